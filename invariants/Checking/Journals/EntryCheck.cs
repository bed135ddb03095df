namespace Crisis.Sfc.Invariants;

/// <summary>
/// Checks that each entry's legs sum to zero in each currency. An entry's legs need not be together: only entries that
/// do not yet balance are remembered.
/// </summary>
internal sealed class EntryCheck(JournalColumns columns, JournalLayout layout, bool isOneEntry, Findings findings)
{
    public const string Name = "entry-balance";

    private readonly Dictionary<EntryKey, OpenEntry> waiting = [];
    private EntryKey key = new(Run: "", Tick: "", Entry: "");
    private OpenEntry? current;
    private string firstSign = "";
    private bool hasUnnamedEntry;
    private bool hasJudgedAny;

    /// <summary>Journals often give the date and number on an entry's first line only.</summary>
    public EntryKey KeyOf(Row row)
    {
        if (isOneEntry)
        {
            return key;
        }

        string run = columns.Text(row, ColumnRole.Run) is { Length: > 0 } stated ? stated : key.Run;
        string tick = layout.TickPartsEntries ? columns.Text(row, ColumnRole.Tick) : "";
        var own = new EntryKey(run, tick, columns.Party(row, ColumnRole.Entry));
        bool continues =
            own.Run == key.Run
            && own switch
            {
                { Tick: "" } => own.Entry.Length == 0 || own.Entry == key.Entry,
                { Entry: "" } => own.Tick == key.Tick && key.Entry.Length > 0 && current is not null && IsOff(current),
                _ => false,
            };
        return continues ? key : own;
    }

    public void Add(Row row, EntryKey of, string tick, in BalanceKey owner, decimal amount)
    {
        if (current is null || of != key)
        {
            Leave();
            key = of;
            current = waiting.Remove(of, out OpenEntry? earlier)
                ? earlier
                : new OpenEntry(columns.Source.At(row), isOneEntry ? "" : tick);
        }

        if (firstSign.Length == 0 && !columns.Has(ColumnRole.Currency))
        {
            firstSign = owner.Currency;
        }

        // Spreadsheets often show the sign of a currency on the first line only, and journals its code on an entry's
        // first leg.
        string inherited = current.Currency.Length > 0 ? current.Currency : firstSign;
        current.Add(owner, owner.Currency.Length > 0 ? owner.Currency : inherited, amount);
    }

    /// <summary>
    /// Reports the entries so far that do not balance, taking it that no more of their legs will come.
    /// </summary>
    public void Close()
    {
        Leave();
        foreach ((EntryKey of, OpenEntry entry) in waiting.OrderBy(open => open.Value.Location.Line))
        {
            Judge(of, entry);
        }

        waiting.Clear();
    }

    public void Finish()
    {
        Close();
        findings.ExplainOpposites(Name, (over, under) =>
            over.Where == under.Where
                ? $"two equal and opposite gaps: the legs of {over.Where} have different ticks"
                : $"two equal and opposite gaps: a leg in {over.Where} may belong in {under.Where}"
        );
        if (hasUnnamedEntry && !isOneEntry)
        {
            findings.Omit(
                Name,
                "every entry",
                "no column tells the entries apart; "
                    + "name one with --column entry=HEADING, or add --one-entry if the file is one entry"
            );
        }
    }

    private bool IsOff(OpenEntry entry)
    {
        foreach (ref OpenEntry.Part part in entry.Parts)
        {
            if (findings.Exceeds(part.Sum))
            {
                return true;
            }
        }

        return false;
    }

    private void Leave()
    {
        if (current is not null && IsOff(current))
        {
            waiting[key] = current;
        }
        else if (current is not null)
        {
            Judge(key, current);
        }

        current = null;
    }

    private void Judge(EntryKey of, OpenEntry entry)
    {
        bool isNamed = of.Entry.Length > 0 || of.Tick.Length > 0;
        hasUnnamedEntry |= !isNamed;

        // A single tick is the whole file, which says little if it has entries that are not told apart.
        bool isToldApart = isNamed && (hasJudgedAny || !layout.Unused!.HidesEntries);
        hasJudgedAny = true;
        if (entry.Parts.Length > 1 && IsExchange(entry))
        {
            string source = columns[ColumnRole.Currency] is { } column
                ? $"in the column {columns.Heading(column)}"
                : "by their signs";
            findings.Omit(
                Name,
                of.ToString(),
                $"it exchanges one currency or commodity for another, {source}, and no price is read"
            );
            return;
        }

        foreach (ref OpenEntry.Part part in entry.Parts)
        {
            if (findings.Fails(part.Sum, couldFail: (isToldApart || isOneEntry) && !part.Sum.IsEmpty))
            {
                Report(of, entry, part);
            }
        }
    }

    private void Report(EntryKey of, OpenEntry entry, OpenEntry.Part part)
    {
        bool isMixed = entry.Parts.Length > 1;
        string where = isMixed ? $"{of}, in {part.Currency}" : of.ToString();
        List<(string Account, decimal Amount)> legs = entry.First.ConvertAll(leg => (leg.Owner.ToString(), leg.Amount));
        var finding = new Finding(Name, where, part.Sum.Above, part.Sum.Below)
        {
            Location = entry.Location,
            Hint = isMixed ? MixedHint() : EntryHints.For(part.Sum.Sum, legs),
        };
        findings.Add(Moment.Stamp(finding, entry.Tick));
    }

    private string MixedHint() =>
        columns[ColumnRole.Currency] is { } column
            ? $"each currency in the column {columns.Heading(column)} must balance by itself; "
                + "if all amounts are in one, add --column currency="
            : "each currency must balance by itself";

    /// <summary>
    /// One currency is left over and another is short. If by the very same number, a leg has the wrong currency.
    /// </summary>
    private bool IsExchange(OpenEntry entry)
    {
        Terms[] off = [.. entry.Parts.ToArray().Select(part => part.Sum).Where(sum => findings.Exceeds(sum))];
        return off.Any(sum => sum.Sum > 0) && off.Any(sum => sum.Sum < 0) && off.Sum(sum => sum.Sum) != 0;
    }
}
