namespace Crisis.Sfc.Invariants;

/// <summary>The words of a column that says whether an amount is a debit or a credit.</summary>
internal sealed class Sides(IEnumerable<string> debits, IEnumerable<string> credits)
{
    public const int Debit = 1;
    public const int Credit = -1;

    private readonly HashSet<string> debits = new(debits, StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> credits = new(credits, StringComparer.OrdinalIgnoreCase);

    public static Sides Usual { get; } =
        new(
            debits: "D DR DB DEBIT DÉBIT DÉBITO DEBET DEBE DARE S SOLL + 1 +1 IN 借 借方".Split(' '),
            credits: "C CR CREDIT CRÉDIT CRÉDITO K KREDIT HABER AVERE H HABEN - − -1 OUT 贷 貸 贷方 貸方".Split(' ')
        );

    /// <summary>1 for a debit, −1 for a credit, and null for anything else.</summary>
    public int? SignOf(string text)
    {
        string word = Headings.Tidy(text).TrimEnd('.');
        if (debits.Contains(word))
        {
            return Debit;
        }

        return credits.Contains(word) ? Credit : null;
    }
}
