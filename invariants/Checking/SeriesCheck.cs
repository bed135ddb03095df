namespace Crisis.Sfc.Invariants;

internal static class SeriesCheck
{
    public static CheckResult Run(TableSource source, string rulesPath, Findings findings)
    {
        List<Identity> identities = ReadIdentities(rulesPath, source);
        Dictionary<string, int> lags = identities.SelectMany(identity => identity.Left.Names.Concat(identity.Right.Names)).GroupBy(name => name.Key, name => name.Value)
            .ToDictionary(group => group.Key, group => group.Max());
        var table = new HeadedTable(source, heading => lags.Keys.Any(name => Headings.Plain(name) == Headings.Plain(heading)));
        Dictionary<string, int> columns = [];
        foreach (Identity identity in identities)
        {
            foreach (string name in identity.Left.Names.Keys.Concat(identity.Right.Names.Keys))
            {
                columns[name] = table.Find(name) ?? throw InputException.Unknown(identity.Location, $"column of {source.Name}", name, table.Names);
            }
        }

        List<Row> recent = [];
        int longestLag = lags.Values.DefaultIfEmpty().Max();
        foreach (Row row in table.Rows([.. columns.Values]))
        {
            recent.Insert(0, row);
            recent.RemoveRange(Math.Min(longestLag + 1, recent.Count), Math.Max(recent.Count - longestLag - 1, 0));
            identities.ForEach(identity => Test(identity, recent, columns, source, findings));
        }

        CheckResult result = findings.Result(source.Notes);
        return result.Checked > 0 ? result : throw source.Refuse($"nothing in it could be checked{(result.Unchecked is [var first, ..] ? $": {first.Why}" : "; it has no rows")}.");
    }

    private static void Test(Identity identity, List<Row> recent, Dictionary<string, int> columns, TableSource source, Findings findings)
    {
        string? missing = null;
        decimal? Value(string name, int lag)
        {
            if (lag < recent.Count && recent[lag][columns[name]] is var cell && !NumberReader.IsMissing(cell))
            {
                return source.Numbers.Read(cell, source.At(recent[lag], columns[name]));
            }

            missing ??= lag < recent.Count ? $"{name} has no value on line {recent[lag].Line}" : $"there is no earlier row for the lag of {name}";
            return null;
        }

        Row row = recent[0];
        try
        {
            (Terms left, Terms right) = (Terms.Of(identity.Left.Terms(Value).OfType<decimal>()), Terms.Of(identity.Right.Terms(Value).OfType<decimal>()));
            Terms both = left;
            both.Add(right, negated: true);
            if (missing is null && findings.Fails(both))
            {
                decimal? doubled = identity.Left.Terms(Value).Concat(identity.Right.Terms(Value).Select(term => -term)).FirstOrDefault(term => Math.Round((2 * term!.Value) - both.Sum, 6) == 0 && Math.Round(term.Value, 6) != 0);
                findings.Add(new Finding(identity.Name, row[0].Text, left.Sum, right.Sum)
                {
                    Location = source.At(row),
                    Hint = doubled is { } term ? FormattableString.Invariant($"a swapped sign: the gap is twice the term of {Math.Abs(term)}") : null,
                });
            }
        }
        catch (ArithmeticException)
        {
            missing = "the formula has no value there: a division by zero, or a result out of range";
        }

        if (missing is not null)
        {
            findings.Omit(identity.Name, row[0].Text, missing);
        }
    }

    private static List<Identity> ReadIdentities(string path, TableSource source)
    {
        List<Identity> identities = [];
        foreach ((int index, string raw) in InputFiles.ReadText(path, note => source.Note($"{path}: {note}")).Split('\n').Index())
        {
            var location = new Location(TableSource.NameOf(path), index + 1);
            string line = raw.Split('#')[0].Trim();
            if (line.Length == 0)
            {
                continue;
            }

            int colon = line.IndexOfAny([':', '[', '=']) is >= 0 and var first && line[first] == ':' ? first : -1;
            identities.Add(line[(colon + 1)..].Replace("==", "=", StringComparison.Ordinal).Split('=') is [string left, string right]
                ? new Identity(colon > 0 ? line[..colon].Trim() : line, new Formula(left, location), new Formula(right, location), location)
                : throw new InputException(location, $"write each identity as name: left = right, with one equals sign, not {InputException.Quote(line)}."));
        }

        return identities.Count > 0 ? identities : throw new InputException(new Location(path), "it holds no identity. Write one to a line, as name: left = right.");
    }

    private sealed record Identity(string Name, Formula Left, Formula Right, Location Location);
}
