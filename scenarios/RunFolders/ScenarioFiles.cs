using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

internal static class ScenarioFiles
{
    /// <summary>Writes a new scenario file with its input tables beside it, as they were read, so that it repeats the run wherever the folder is taken.</summary>
    public static void Save(Scenario scenario, string path, bool everyParameter = true)
    {
        string folder = Path.GetDirectoryName(path) ?? "";
        ParameterValues values = scenario.Parameters.Copy();
        foreach (TableParameter parameter in scenario.Model.Parameters.OfType<TableParameter>())
        {
            if (values[parameter] is { } table)
            {
                string name = $"{Path.GetFileNameWithoutExtension(path)}.{parameter.Key}.csv";
                Write(table, Path.Combine(folder, name));
                values.Set(parameter, name);
            }
        }

        using var file = new StreamWriter(new FileStream(path, FileMode.CreateNew));
        file.Write(ScenarioWriter.Write(scenario with { Parameters = values }, everyParameter));
    }

    private static void Write(double[,] table, string path)
    {
        int[] indices = [.. Enumerable.Range(0, table.GetLength(0))];
        using var file = new CsvFile(path, ["", .. indices.Select(j => FormattableString.Invariant($"column-{j + 1}"))]);
        foreach (int i in indices)
        {
            indices.Aggregate(file.Text(FormattableString.Invariant($"row-{i + 1}")), (row, j) => row.Number(table[i, j])).EndRow();
        }
    }
}
