using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Reads the files that a scenario's parameters name. Each method takes the parameter, the file's path, and the place
/// that named it.
/// </summary>
internal sealed class ParameterFiles(TableOptions? tableOptions, ScenarioInputs inputs)
{
    private const int LongestFile = 50_000_000;

    /// <summary>How each was read, where there was a choice.</summary>
    public List<string> Notes { get; } = [];

    public List<decimal> Column(Parameter parameter, string path, Location namedAt, string? heading)
    {
        List<decimal> Read() => ReadTable(parameter, path, namedAt, source => InputTable.Column(source, heading));

        return inputs.Once(path, part: ("column", heading), Notes, Read);
    }

    public List<object> Rows(RowsParameter parameter, string path, Location namedAt)
    {
        List<object> Read() => ReadTable(parameter, path, namedAt, source => InputTable.Rows(source, parameter));

        return inputs.Once(path, part: parameter, Notes, Read);
    }

    public double[,] Block(TableParameter parameter, string path, Location namedAt, int size, bool sizeIsStated)
    {
        double[,] BlockOf(TableSource source) =>
            new InputOutputTable(source, parameter.Size, size).TopLeftBlock(sizeIsStated);
        Fit FitOf(TableSource sheet) => InputOutputTable.FitOf(sheet, size);
        double[,] Read() => ReadTable(parameter, path, namedAt, BlockOf, FitOf);

        return inputs.Once(path, part: (parameter, size, sizeIsStated), Notes, Read);
    }

    public LoadedFile Load(FileParameter parameter, string path, Location namedAt)
    {
        LoadedFile Read()
        {
            string text = InputFiles.ReadText(path, note => Notes.Add($"{parameter}: {note}"), namedAt, LongestFile);
            return parameter.Load(path, text);
        }

        try
        {
            return inputs.Once(path, part: parameter, Notes, Read);
        }
        catch (InvalidDataException bad)
        {
            throw new InputException(new Location(path), bad.Message, bad);
        }
    }

    private T ReadTable<T>(
        Parameter parameter,
        string path,
        Location namedAt,
        Func<TableSource, T> read,
        Func<TableSource, Fit>? fitOf = null
    )
    {
        var request = new TableRequest { NamedAt = namedAt, FitOf = fitOf ?? (_ => Fit.None) };
        using var source = TableSource.Open(path, tableOptions, request);
        T content = read(source);
        IEnumerable<string> unread = source.Omissions.Select(omission => $"{omission.Where} left out: {omission.Why}");
        Notes.Add($"{parameter}: {string.Join("; ", source.Notes.Concat(unread))}");
        return content;
    }
}
