namespace Crisis.Sfc.Invariants;

/// <summary>
/// A journal or a file of balances, with its columns found by their headings or as the user maps them.
/// </summary>
internal sealed class JournalColumns
{
    public static readonly ColumnRole[] AllRoles = Enum.GetValues<ColumnRole>();

    private const int HeadingsNamed = 20;

    private static readonly ColumnRole[] NumericRoles =
    [
        ColumnRole.Amount,
        ColumnRole.Debit,
        ColumnRole.Credit,
        ColumnRole.Quantity,
    ];

    private readonly int?[] columns = new int?[AllRoles.Length];
    private readonly HashSet<ColumnRole> mapped = [];
    private readonly HashSet<ColumnRole> inferred = [];

    /// <summary>
    /// <paramref name="mapping"/> holds the user's <c>ROLE=HEADING</c> pairs, of which those with
    /// <paramref name="prefix"/> apply here.
    /// </summary>
    public JournalColumns(TableSource source, IReadOnlyDictionary<string, string> mapping, string prefix = "")
    {
        bool IsExpected(string heading) =>
            UsualHeadings.IsKnown(heading) || mapping.Values.Contains(heading, StringComparer.OrdinalIgnoreCase);

        Source = source;
        Table = new HeadedTable(source, IsExpected);
        new ColumnHeadings(this, prefix).Assign(mapping);
    }

    public TableSource Source { get; }

    public HeadedTable Table { get; }

    /// <summary>Reads the column of sides, where there is one.</summary>
    public Sides Sides { get; set; } = Sides.Usual;

    public bool HasAmounts => Has(ColumnRole.Amount) || HasTwoColumns;

    public bool HasTwoColumns => this[ColumnRole.Debit] is not null && this[ColumnRole.Credit] is not null;

    public bool HasOwner => Has(ColumnRole.Agent) || Has(ColumnRole.Account);

    /// <summary>Whether it has our own agents and accounts.</summary>
    public bool HasOwnAccounts =>
        Has(ColumnRole.Agent, ColumnRole.Account)
        && 2 * Table.Sample.Count(row => JournalReplay.SideOf(Text(row, ColumnRole.Account)) is not null)
            > Table.Sample.Count;

    /// <summary>The columns that have no role.</summary>
    public IEnumerable<int> Unused => Enumerable.Range(0, Table.Width).Where(IsUnused);

    /// <summary>The first rows that have an amount.</summary>
    public List<Row> Records => Table.Sample.FindAll(row => Numeric.Any(column => row[column].LooksNumeric));

    private int[] Numeric => [.. NumericRoles.Select(role => this[role]).OfType<int>()];

    public int? this[ColumnRole role]
    {
        get => columns[(int)role];
        set => columns[(int)role] = value;
    }

    public static string NameOf(ColumnRole role) => role.ToString().ToLowerInvariant();

    /// <summary>
    /// The records, after a note of which column has which role. Only those and <paramref name="watched"/> are loaded.
    /// </summary>
    public IEnumerable<Row> Rows(IEnumerable<int>? watched = null)
    {
        NoteRoles();
        Source.Keep([0, .. columns.OfType<int>(), .. watched ?? []]);
        return Table.Rows(Numeric);
    }

    public void LearnDecimalMark() =>
        Source.Numbers.Learn(Table.Sample.SelectMany(row => Numeric.Select(column => row[column])));

    public bool Has(params ReadOnlySpan<ColumnRole> roles)
    {
        foreach (ColumnRole role in roles)
        {
            if (this[role] is null)
            {
                return false;
            }
        }

        return true;
    }

    public bool IsUnused(int column) => !columns.Contains(column);

    /// <summary>Whether the user named the role's column, or said that there is none.</summary>
    public bool IsMapped(ColumnRole role) => mapped.Contains(role);

    /// <summary>Whether a column may still be found for the role.</summary>
    public bool IsOpen(ColumnRole role) => !Has(role) && !IsMapped(role);

    /// <summary>Whether the role's column was found from less than a usual heading.</summary>
    public bool IsInferred(ColumnRole role) => inferred.Contains(role);

    /// <summary>Whether the words in a column's heading suggest the role.</summary>
    public bool IsCalled(int column, ColumnRole role) => UsualHeadings.RoleByWords(Table.NameOf(column)) == role;

    /// <summary>Gives a role the column that the user named for it, or none.</summary>
    public void Map(ColumnRole role, int? column)
    {
        this[role] = column;
        mapped.Add(role);
    }

    public void Infer(ColumnRole role, int column)
    {
        this[role] = column;
        inferred.Add(role);
    }

    public string Heading(int column) =>
        Table.NameOf(column) is { Length: > 0 } name ? InputException.Quote(name) : $"number {column + 1}";

    public Cell Cell(Row row, ColumnRole role) => row[this[role] ?? -1];

    public string Text(Row row, ColumnRole role)
    {
        Cell cell = Cell(row, role);
        return cell.Kind == CellKind.Unreadable
            ? throw Source.Numbers.Refuse(cell, Source.At(row, this[role]))
            : JournalRow.Unguarded(cell.Text);
    }

    /// <summary>An agent or account in a file that people may have typed.</summary>
    public string Party(Row row, ColumnRole role) => BalanceKey.Tidy(Text(row, role));

    /// <summary>Whether a row's amount is its debit or credit again, with either sign.</summary>
    public bool RepeatsAmount(Row row) =>
        Source.Numbers.TryRead(Cell(row, ColumnRole.Amount), out decimal amount)
        && Math.Abs(amount) == Math.Abs(RoughAmount(row));

    /// <summary>As its column says, or else the sign in the amount; empty if neither does.</summary>
    public string Currency(Row row)
    {
        if (Has(ColumnRole.Currency) || IsMapped(ColumnRole.Currency))
        {
            return Party(row, ColumnRole.Currency).ToUpperInvariant() switch
            {
                "$" => "USD",
                "€" => "EUR",
                "£" => "GBP",
                var name => name,
            };
        }

        char? sign = NumberReader.SignOf(Cell(row, ColumnRole.Amount))
            ?? NumberReader.SignOf(Cell(row, ColumnRole.Debit))
            ?? NumberReader.SignOf(Cell(row, ColumnRole.Credit));
        return sign?.ToString() ?? "";
    }

    public InputException Lacks(string what)
    {
        string headings = string.Join(", ", Table.Names.Take(HeadingsNamed).Select(InputException.Quote));
        return new InputException(
            Table.Location,
            $"it needs {what}. Its headings are {headings}; map them with --column ROLE=HEADING."
        );
    }

    public decimal Number(Row row, ColumnRole role) => Source.Numbers.Read(Cell(row, role), Source.At(row, this[role]));

    /// <summary>Debits positive. Of a debit and a credit column, one may be empty.</summary>
    public decimal Amount(Row row)
    {
        if (HasTwoColumns)
        {
            bool areBothBlank = Cell(row, ColumnRole.Credit).IsBlank && Cell(row, ColumnRole.Debit).IsBlank;
            decimal debit = areBothBlank ? Number(row, ColumnRole.Debit) : NumberOrZero(row, ColumnRole.Debit);
            return debit - NumberOrZero(row, ColumnRole.Credit);
        }

        decimal amount = Number(row, ColumnRole.Amount);
        if (!Has(ColumnRole.Side) || amount == 0)
        {
            return amount;
        }

        string side = Text(row, ColumnRole.Side);
        if (Sides.SignOf(side) is not { } sign)
        {
            throw new InputException(
                Source.At(row, this[ColumnRole.Side]),
                $"{InputException.Quote(side)} is neither debit nor credit."
            );
        }

        return amount * sign;
    }

    /// <summary>The amount for judging the layout, which takes one that cannot be read for zero.</summary>
    public decimal RoughAmount(Row row)
    {
        decimal Rough(ColumnRole role) =>
            Cell(row, role).LooksNumeric && Source.Numbers.TryRead(Cell(row, role), out decimal value) ? value : 0;

        if (HasTwoColumns)
        {
            return Rough(ColumnRole.Debit) - Rough(ColumnRole.Credit);
        }

        int sign = Has(ColumnRole.Side) ? Sides.SignOf(Cell(row, ColumnRole.Side).Text) ?? 0 : 1;
        return Rough(ColumnRole.Amount) * sign;
    }

    /// <summary>
    /// Our own journals keep names as the ledger had them. In a user's, <paramref name="tidy"/> brings them to one
    /// form.
    /// </summary>
    public JournalRow ToJournalRow(Row row, NamePool names, bool tidy = false)
    {
        Name Named(ColumnRole role) => names[tidy ? Party(row, role) : Text(row, role)];
        decimal quantity = NumberReader.IsMissing(Cell(row, ColumnRole.Quantity))
            ? 0
            : Number(row, ColumnRole.Quantity);
        return new JournalRow(
            Whole(row, ColumnRole.Tick),
            Whole(row, ColumnRole.Entry),
            Named(ColumnRole.Flow),
            Named(ColumnRole.Agent),
            Named(ColumnRole.Sector),
            Named(ColumnRole.Account),
            Named(ColumnRole.Counterparty),
            Amount(row),
            quantity
        )
        {
            Line = row.Line,
        };
    }

    /// <summary>Zero for a role with no column, and null for a cell that is no whole number.</summary>
    public long? TryWhole(Row row, ColumnRole role) => this[role] is null ? 0 : Cell(row, role).Whole;

    private long Whole(Row row, ColumnRole role) =>
        TryWhole(row, role)
        ?? throw new InputException(
            Source.At(row, this[role]),
            $"the {NameOf(role)} must be a whole number, not {InputException.Quote(Text(row, role))}."
        );

    private decimal NumberOrZero(Row row, ColumnRole role) =>
        Source.Numbers.ReadOrZero(Cell(row, role), Source.At(row, this[role]));

    private void NoteRoles()
    {
        string Described(ColumnRole role) => $"{NameOf(role)}={Table.NameOf(this[role]!.Value)}";
        Source.Note($"columns {string.Join(", ", AllRoles.Where(role => Has(role)).Select(Described))}");

        string[] unused = [.. Unused.Select(Table.NameOf).Where(name => name.Length > 0).Select(InputException.Quote)];
        if (unused.Length > 0)
        {
            string more = unused.Length > HeadingsNamed ? " and others" : "";
            Source.Note($"not used: {string.Join(", ", unused.Take(HeadingsNamed))}{more}");
        }
    }
}
