using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>The format of ledger and hledger.</summary>
internal sealed class LedgerWriter(string path, Currency currency, int from, int to, Func<List<JournalRow>> opening)
    : PlainTextWriter(path, currency, from, to, opening)
{
    protected override void WriteTransaction(string date, string description) =>
        File.WriteLine($"{date} {description}");

    protected override void WriteAssertions(string date, string description, IEnumerable<PlainAccount> balances)
    {
        // One to a transaction, since ledger's time for a transaction grows with the square of its assertions.
        foreach ((string name, decimal balance) in balances)
        {
            File.WriteLine($"{date} {description}\n    {name}  {Money(0)} = {Money(balance)}\n");
        }
    }
}
