namespace Crisis.Sfc.Tests;

/// <summary>A bank with reserves of 1,000 owes a firm 1,000 and a saver 500, and has lent the firm 600.</summary>
public abstract class BankFirmAndSaver : Scratch
{
    protected BankFirmAndSaver()
    {
        Bank = Town.Bank("bank", 1000);
        Firm = Town.Customer("firm", Sector.Firms, Bank, 1000);
        Saver = Town.Customer("saver", Sector.Households, Bank, 500);
        Town.Loan(Bank, Firm, 600);
        Town.Open();
    }

    private protected Town Town { get; } = new();

    protected Agent Bank { get; }

    protected Agent Firm { get; }

    protected Agent Saver { get; }

    protected Ledger Books => Town.Books;

    protected Loan Loan => Books.Loans.Contracts[0];

    /// <summary>Closes the tick, and returns the ids of the rules that it broke.</summary>
    protected string? Broken() =>
        Record.Exception(Books.CloseTick) switch
        {
            null => null,
            InconsistencyException found => string.Join(
                ' ',
                found.Violations.Select(violation => violation.Rule.Id).Distinct()
            ),
            Exception other => other.ToString(),
        };
}
