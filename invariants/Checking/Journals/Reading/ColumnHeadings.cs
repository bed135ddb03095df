namespace Crisis.Sfc.Invariants;

/// <summary>Gives columns their roles by their headings: the user's choices first, then the usual names.</summary>
/// <param name="columns">Whose roles to set.</param>
/// <param name="file">Which file of balances it is; empty for a journal.</param>
internal sealed class ColumnHeadings(JournalColumns columns, string file)
{
    private readonly HeadedTable table = columns.Table;

    /// <summary>
    /// <paramref name="mapping"/> holds the user's <c>ROLE=HEADING</c> pairs, for this file and others.
    /// </summary>
    public void Assign(IReadOnlyDictionary<string, string> mapping)
    {
        // A pair for one file comes last, and so overrides one for all.
        foreach (
            (string key, string heading) in mapping.OrderBy(pair => pair.Key.Contains('.', StringComparison.Ordinal))
        )
        {
            Map(key, heading);
        }

        foreach (ColumnRole role in JournalColumns.AllRoles.Where(columns.IsOpen))
        {
            columns[role] = UsuallyHeaded(role);
        }

        FindByWords();
        FindAccountsUnderDebitAndCredit();
    }

    private static ColumnRole? RoleNamed(string name)
    {
        bool IsNamed(ColumnRole role) => JournalColumns.NameOf(role).Equals(name, StringComparison.OrdinalIgnoreCase);
        return Array.FindAll(JournalColumns.AllRoles, IsNamed) is [ColumnRole named] ? named : null;
    }

    private static InputException UnknownRole(string key)
    {
        IEnumerable<string> ofJournal = JournalColumns.AllRoles.Select(JournalColumns.NameOf);
        IEnumerable<string> ofBalances = BalanceFile.Files.SelectMany(each =>
            new[] { $"{each}.amount", $"{each}.agent" }
        );
        return InputException.Unknown(new Location("--column"), "role", key, ofJournal.Concat(ofBalances));
    }

    private void Map(string key, string heading)
    {
        string[] parts = key.Split('.', 2);
        string? prefix = parts.Length == 2 ? parts[0] : null;
        if (RoleNamed(parts[^1]) is not { } role || (prefix is not null && !BalanceFile.Files.Contains(prefix)))
        {
            throw UnknownRole(key);
        }

        // A role with no prefix is the journal's, and serves a file of balances too if that has the heading.
        bool applies = prefix is null ? file.Length == 0 || table.Find(heading) is not null : prefix == file;
        if (applies)
        {
            columns.Map(role, heading.Length == 0 ? null : Require(heading));
        }
    }

    private int Require(string heading) =>
        table.Find(heading) ?? throw InputException.Unknown(table.Location, "heading", heading, table.Names);

    /// <summary>Of several candidates, one that is blank in most rows gives way.</summary>
    private int? UsuallyHeaded(ColumnRole role)
    {
        bool IsMostlyFilled(int column) => 2 * table.Sample.Count(row => !row[column].IsBlank) >= table.Sample.Count;

        int[] found = [.. UsualHeadings.Of(role, file).Select(table.Find).OfType<int>().Where(columns.IsUnused)];
        return found.Length > 0 ? found.MaxBy(IsMostlyFilled) : null;
    }

    /// <summary>Fills the roles that a layout still lacks from the words in the other headings.</summary>
    private void FindByWords()
    {
        // Of two columns of amounts, neither is taken unasked.
        if (
            !columns.HasAmounts
            && Numbers(ColumnRole.Debit) is [int debits]
            && Numbers(ColumnRole.Credit) is [int credits]
        )
        {
            columns.Infer(ColumnRole.Debit, debits);
            columns.Infer(ColumnRole.Credit, credits);
        }

        if (!columns.HasAmounts && Numbers(ColumnRole.Amount) is [int amounts])
        {
            columns.Infer(ColumnRole.Amount, amounts);
        }

        if (!columns.HasOwner)
        {
            TakeFirstCalled(ColumnRole.Payer);
            TakeFirstCalled(ColumnRole.Payee);
            TakeFirstCalled(ColumnRole.Agent);
            TakeFirstCalled(ColumnRole.Account);
        }

        TakeFirstCalled(ColumnRole.Tick);
        TakeFirstCalled(ColumnRole.Currency);
    }

    private int[] Called(ColumnRole role) =>
        columns.IsOpen(role) ? [.. columns.Unused.Where(column => columns.IsCalled(column, role))] : [];

    private int[] Numbers(ColumnRole role) =>
        Array.FindAll(Called(role), column => 2 * table.Sample.Count(row => row[column].IsWord) < table.Sample.Count);

    private void TakeFirstCalled(ColumnRole role)
    {
        if (Called(role) is [int first, ..])
        {
            columns.Infer(role, first);
        }
    }

    /// <summary>Some journals name the accounts debited and credited, beside one amount.</summary>
    private void FindAccountsUnderDebitAndCredit()
    {
        bool Names(Row row, ColumnRole role) => columns.Cell(row, role).Text is not ("" or "0");

        int namingBoth = table.Sample.Count(row => Names(row, ColumnRole.Debit) && Names(row, ColumnRole.Credit));
        bool lacksParties = !columns.Has(ColumnRole.Payer) && !columns.HasOwner;
        if (
            columns.Has(ColumnRole.Amount)
            && columns.HasTwoColumns
            && lacksParties
            && 2 * namingBoth >= table.Sample.Count
        )
        {
            columns[ColumnRole.Payee] = columns[ColumnRole.Debit];
            columns[ColumnRole.Payer] = columns[ColumnRole.Credit];
            columns[ColumnRole.Debit] = null;
            columns[ColumnRole.Credit] = null;
        }
    }
}
