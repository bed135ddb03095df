namespace Crisis.Sfc.Invariants;

/// <summary>An identity with a column for each of its names.</summary>
internal sealed class BoundIdentity
{
    private readonly Identity identity;
    private readonly TableSource source;

    public BoundIdentity(Identity identity, HeadedTable table, TableSource source)
    {
        this.identity = identity;
        this.source = source;
        foreach (string name in identity.Names)
        {
            Columns[name] = ColumnOf(name, table);
        }

        var trials = new IdentityTrials(identity, Columns);
        RefuseOneColumnTakenTwice(table, trials);
        CanFail = !trials.AlwaysHolds();
        IsLinear = trials.IsLinear();
    }

    public string Name => identity.Name;

    public int LongestLag => identity.LongestLag;

    public Dictionary<string, int> Columns { get; } = [];

    /// <summary>False for one such as <c>diff(x) = x - x(-1)</c>, which holds whatever the table says.</summary>
    public bool CanFail { get; }

    /// <summary>Whether it holds for the sum of any rows that it holds for.</summary>
    public bool IsLinear { get; }

    /// <summary>Each side's terms on the first of some rows, the latest first; or why there are none.</summary>
    public (decimal[] Left, decimal[] Right, string? Missing) Evaluate(IReadOnlyList<Row> recent)
    {
        string? missing = null;
        decimal? Value(string name, int lag)
        {
            if (lag >= recent.Count)
            {
                missing ??= $"there is no earlier row for the lag of {name}";
                return null;
            }

            Cell cell = recent[lag][Columns[name]];
            Location place = source.At(recent[lag], Columns[name]);
            if (NumberReader.IsMissing(cell) || NumberReader.IsDots(cell))
            {
                missing ??= $"{name} has no value on line {place.Line}";
                return null;
            }

            return source.Numbers.Read(cell, place);
        }

        try
        {
            long underflows = source.Numbers.Underflows;
            decimal[] left = [.. identity.Left.Terms(Value).OfType<decimal>()];
            decimal[] right = [.. identity.Right.Terms(Value).OfType<decimal>()];
            bool hasVanished = source.Numbers.Underflows > underflows && left.Concat(right).All(term => term == 0);
            return (left, right, missing ?? (hasVanished ? "its numbers are below 1e-28" : null));
        }
        catch (ArithmeticException)
        {
            return ([], [], "the formula has no value there: a division by zero, or a result out of range");
        }
    }

    private int ColumnOf(string name, HeadedTable table)
    {
        int column = table.Find(name)
            ?? throw InputException.Unknown(identity.Location, $"column of {source.Name}", name, table.Names);
        string heading = table.NameOf(column);
        if (Headings.Tidy(heading) != Headings.Tidy(name))
        {
            source.Note($"{InputException.Quote(name)} taken for the column {InputException.Quote(heading)}");
        }

        return column;
    }

    private void RefuseOneColumnTakenTwice(HeadedTable table, IdentityTrials trials)
    {
        HashSet<(string Name, int Lag)> left = IdentityTrials.Uses(identity.Left);
        HashSet<(string Name, int Lag)> right = IdentityTrials.Uses(identity.Right);
        foreach (var same in left.Union(right).GroupBy(use => (Column: Columns[use.Name], use.Lag)))
        {
            string column = InputException.Quote(table.NameOf(same.Key.Column));
            if (same.Select(use => Headings.Tidy(use.Name)).Distinct().ToArray() is [string one, string other, ..])
            {
                string names = $"{InputException.Quote(one)} and {InputException.Quote(other)}";
                throw new InputException(
                    identity.Location,
                    $"{names} are both the column {column}, so the rule cannot fail where they differ. "
                        + "Is a column missing?"
                );
            }

            (string name, int lag) = same.First();
            if (left.Count == 1 && right.Count == 1 && trials.AreBothSides(name, lag))
            {
                throw new InputException(
                    identity.Location,
                    $"both sides are the column {column} at the same lag, so the rule cannot fail."
                );
            }
        }
    }
}
