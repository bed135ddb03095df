namespace Crisis.Sfc.Invariants;

/// <summary>An identity with a column for each of its names.</summary>
internal sealed class BoundIdentity
{
    private const int Trials = 60;

    private readonly Identity identity;
    private readonly TableSource source;

    public BoundIdentity(Identity identity, HeadedTable table, TableSource source)
    {
        this.identity = identity;
        this.source = source;
        foreach (string name in identity.Names)
        {
            Columns[name] = table.Find(name)
                ?? throw InputException.Unknown(identity.Location, $"column of {source.Name}", name, table.Names);
            if (Headings.Tidy(table.NameOf(Columns[name])) != Headings.Tidy(name))
            {
                source.Note(
                    $"{InputException.Quote(name)} taken for the column {InputException.Quote(table.NameOf(Columns[name]))}"
                );
            }
        }

        RefuseOneColumnTakenTwice(table);
        CanFail = !HoldsForAnyValues(identity.Left.Terms, identity.Right.Terms);
        IsLinear = HoldsForAnyValues(
            values => Gap(values).Concat(Gap(Shifted(values))),
            values => Gap((name, lag) => values(name, lag) + Shifted(values)(name, lag))
        );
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

    /// <summary>The names that a side reads, each with its lag.</summary>
    private static HashSet<(string Name, int Lag)> Uses(Formula side)
    {
        HashSet<(string, int)> uses = [];
        try
        {
            _ = side.Terms(
                    (name, lag) =>
                    {
                        uses.Add((name, lag));
                        return 1 + (1m / (2 + uses.Count));
                    }
                )
                .ToList();
        }
        catch (ArithmeticException)
        {
            // The names read so far are enough: this only looks for slips.
        }

        return uses;
    }

    /// <summary>Other made-up values for the same names.</summary>
    private static Formula.Values Shifted(Formula.Values values) => (name, lag) => values(name, -1 - lag);

    private IEnumerable<decimal?> Gap(Formula.Values values) =>
        identity.Left.Terms(values).Concat(identity.Right.Terms(values).Select(term => -term));

    private void RefuseOneColumnTakenTwice(HeadedTable table)
    {
        HashSet<(string Name, int Lag)> left = Uses(identity.Left);
        HashSet<(string Name, int Lag)> right = Uses(identity.Right);
        foreach (var same in left.Union(right).GroupBy(use => (Column: Columns[use.Name], use.Lag)))
        {
            string column = InputException.Quote(table.NameOf(same.Key.Column));
            if (same.Select(use => Headings.Tidy(use.Name)).Distinct().ToArray() is [string one, string other, ..])
            {
                string names = $"{InputException.Quote(one)} and {InputException.Quote(other)}";
                throw new InputException(
                    identity.Location,
                    $"{names} are both the column {column}, so the rule cannot fail where they differ. Is a column missing?"
                );
            }

            (string name, int lag) = same.First();
            IEnumerable<decimal?> Itself(Formula.Values values) => [values(name, lag)];
            if (
                left.Count == 1
                && right.Count == 1
                && HoldsForAnyValues(identity.Left.Terms, Itself)
                && HoldsForAnyValues(identity.Right.Terms, Itself)
            )
            {
                throw new InputException(
                    identity.Location,
                    $"both sides are the column {column} at the same lag, so the rule cannot fail."
                );
            }
        }
    }

    /// <summary>Tries two sides on made-up values of both signs and of every size from 1e-6 to 1e13.</summary>
    private bool HoldsForAnyValues(
        Func<Formula.Values, IEnumerable<decimal?>> left,
        Func<Formula.Values, IEnumerable<decimal?>> right
    )
    {
        var random = new Random(1);
        bool wasEvaluated = false;
        for (int trial = 0; trial < Trials; trial++)
        {
            double size = Math.Pow(10, (trial % 20) - 6);
            Dictionary<(int, int), decimal> drawn = [];
            decimal? Value(string name, int lag)
            {
                drawn.TryAdd(
                    (Columns[name], lag),
                    (decimal)(size * (1 + random.NextDouble()) * (trial < 20 || random.Next(2) == 0 ? 1 : -1))
                );
                return drawn[(Columns[name], lag)];
            }

            try
            {
                Terms gap = Terms.Of(left(Value).OfType<decimal>()).Less(Terms.Of(right(Value).OfType<decimal>()));
                if (Math.Abs(gap.Sum) > 1e-12m * (gap.Above + gap.Below))
                {
                    return false;
                }

                wasEvaluated = true;
            }
            catch (ArithmeticException)
            {
                // Outside the formula's domain, which shows nothing either way.
            }
        }

        return wasEvaluated;
    }
}
