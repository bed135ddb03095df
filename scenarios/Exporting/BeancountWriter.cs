using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>The format of Beancount, in which names start with a capital and every account is opened.</summary>
internal sealed class BeancountWriter(string path, Currency currency, int from, int to, Func<List<JournalRow>> opening)
    : PlainTextWriter(path, currency, from, to, opening)
{
    protected override string Styled(string word) => char.ToUpperInvariant(word[0]) + word[1..];

    protected override void WriteTransaction(string date, string description) =>
        File.WriteLine($"{date} * \"{description}\"");

    protected override void WriteAssertions(string date, string description, IEnumerable<PlainAccount> balances)
    {
        File.WriteLine($"; The {description}, with no tolerance.");
        foreach ((string name, decimal balance) in balances)
        {
            File.WriteLine($"{date} balance {name} {Number(balance)} ~ 0 {Commodity}");
        }
    }

    // Beancount sorts by date, so accounts can be opened at the end of the file.
    protected override void WriteEnd(string firstDate, IEnumerable<string> names)
    {
        File.WriteLine();
        foreach (string name in names)
        {
            File.WriteLine($"{firstDate} open {name} {Commodity}");
        }
    }
}
