namespace Crisis.Sfc.Invariants;

/// <summary>One line of a rules file.</summary>
internal sealed record Identity(string Name, Formula Left, Formula Right, Location Location)
{
    public IEnumerable<string> Names => Left.Names.Keys.Union(Right.Names.Keys);

    public int LongestLag { get; } = Left.Names.Values.Concat(Right.Names.Values).DefaultIfEmpty().Max();
}

/// <summary>A file of identities, one to a line, as <c>name: left = right</c>.</summary>
internal sealed class SeriesRules
{
    private readonly HashSet<string> plainNames;

    public SeriesRules(string path)
    {
        string text = InputFiles.ReadText(path, note => Notes.Add($"{path}: {note}"));
        foreach ((int index, string raw) in text.Split('\n').Index())
        {
            string line = raw.Split('#')[0].Trim();
            if (line.Length > 0)
            {
                Identities.Add(Parse(line, new Location(TableSource.NameOf(path), index + 1)));
            }
        }

        if (Identities.Count == 0)
        {
            throw new InputException(
                new Location(path),
                "it holds no identity. Write one to a line, as name: left = right."
            );
        }

        plainNames = [.. Identities.SelectMany(identity => identity.Names).Select(name => Headings.Plain(name))];
    }

    public List<Identity> Identities { get; } = [];

    /// <summary>How the file was read.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>How many variables the identities name.</summary>
    public int Variables => plainNames.Count;

    /// <summary>The variable that a heading or label stands for, if any.</summary>
    public string? VariableOf(string text) =>
        plainNames.TryGetValue(Headings.Plain(text), out string? name)
        || plainNames.TryGetValue(Headings.Bare(text), out name)
            ? name
            : null;

    /// <summary>How many of the variables some cells name.</summary>
    public int CountIn(IEnumerable<Cell> cells) =>
        cells.Where(cell => !cell.IsBlank).Select(cell => VariableOf(cell.Text)).OfType<string>().Distinct().Count();

    private static Identity Parse(string line, Location location)
    {
        // A colon ends the name only if it comes before any bracketed name or equals sign.
        int first = line.IndexOfAny([':', '[', '=']);
        int colon = first >= 0 && line[first] == ':' ? first : -1;
        string equation = line[(colon + 1)..].Replace("==", "=", StringComparison.Ordinal);
        if (equation.Split('=') is not [string left, string right])
        {
            throw new InputException(
                location,
                $"write each identity as name: left = right, with one equals sign, not {InputException.Quote(line)}."
            );
        }

        string name = colon > 0 ? line[..colon].Trim() : line;
        return new Identity(name, new Formula(left, location), new Formula(right, location), location);
    }
}
