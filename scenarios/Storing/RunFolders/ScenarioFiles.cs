using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>Stores a scenario together with all that it read.</summary>
internal static class ScenarioFiles
{
    /// <summary>
    /// Writes a new scenario file with its input tables and files beside it, as they were read, so that it repeats the
    /// run wherever the folder is taken.
    /// </summary>
    public static void Save(Scenario scenario, string path, bool everyParameter = true)
    {
        string folder = Path.GetDirectoryName(path) ?? "";
        string stem = Path.GetFileNameWithoutExtension(path);
        ParameterValues values = scenario.Parameters.Copy();
        foreach (TableParameter parameter in scenario.Model.Parameters.OfType<TableParameter>())
        {
            if (values[parameter] is { } table)
            {
                string name = $"{stem}.{parameter.Key}.csv";
                WriteTable(Path.Combine(folder, name), table);
                values.Set(parameter, name);
            }
        }

        foreach (FileParameter parameter in scenario.Model.Parameters.OfType<FileParameter>())
        {
            if (values[parameter] is { } loaded)
            {
                string name = $"{stem}.{parameter.Key}{Path.GetExtension(loaded.Path)}";
                OutputFolder.WriteNew(Path.Combine(folder, name), loaded.Text);
                values.Set(parameter, loaded with { Path = name });
            }
        }

        Scenario portable = scenario with { Parameters = values };
        OutputFolder.WriteNew(path, ScenarioWriter.Write(portable, everyParameter));
    }

    private static void WriteTable(string path, double[,] table)
    {
        IEnumerable<int> numbers = Enumerable.Range(1, table.GetLength(0));
        string[] sectors = [.. numbers.Select(number => FormattableString.Invariant($"sector-{number}"))];
        CsvFile.WriteMatrix(path, corner: "", sectors, sectors, (row, column) => table[row, column]);
    }
}
