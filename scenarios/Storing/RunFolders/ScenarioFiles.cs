using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

internal static class ScenarioFiles
{
    /// <summary>
    /// Writes a new scenario file with its input tables and files beside it, as they were read, so that it repeats the
    /// run wherever the folder is taken.
    /// </summary>
    public static void Save(Scenario scenario, string path, bool everyParameter = true)
    {
        string folder = Path.GetDirectoryName(path) ?? "";
        ParameterValues values = scenario.Parameters.Copy();
        foreach (TableParameter parameter in scenario.Model.Parameters.OfType<TableParameter>())
        {
            if (values[parameter] is { } table)
            {
                string name = $"{Path.GetFileNameWithoutExtension(path)}.{parameter.Key}.csv";
                CsvFile.WriteMatrix(Path.Combine(folder, name), "", Labels(table), Labels(table), (i, j) =>
                    table[i, j]
                );
                values.Set(parameter, name);
            }
        }

        foreach (FileParameter parameter in scenario.Model.Parameters.OfType<FileParameter>())
        {
            if (values[parameter] is { } loaded)
            {
                string name =
                    $"{Path.GetFileNameWithoutExtension(path)}.{parameter.Key}{Path.GetExtension(loaded.Path)}";
                OutputFolder.WriteNew(Path.Combine(folder, name), loaded.Text);
                values.Set(parameter, loaded with { Path = name });
            }
        }

        OutputFolder.WriteNew(path, ScenarioWriter.Write(scenario with { Parameters = values }, everyParameter));
    }

    private static string[] Labels(double[,] table) =>
        [.. Enumerable.Range(1, table.GetLength(0)).Select(number => FormattableString.Invariant($"sector-{number}"))];
}
