using System.Globalization;
using System.Text;
using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// What the plain-text accounting formats share. An account is CLASS:NAME:AGENT, then the counterparty for a claim, and
/// a tick is a day. Names are cut down to letters, digits and hyphens, so that none can end a line or start a
/// directive.
/// </summary>
internal abstract class PlainTextWriter(
    string path,
    Currency currency,
    int from,
    int to,
    Func<List<JournalRow>> opening
) : IRowWriter
{
    private static readonly DateOnly TickZero = new(2000, 1, 1);

    private readonly StreamWriter file = new(new FileStream(path, FileMode.CreateNew), new UTF8Encoding(false), 1 << 16)
    {
        NewLine = "\n",
    };
    private readonly Dictionary<string, string> words = [];
    private readonly HashSet<string> wordsTaken = [];
    private readonly OrderedDictionary<
        (string Account, string Agent, string Counterparty),
        (string Name, decimal Balance)
    > accounts = [];
    private long? entry;

    protected TextWriter File => file;

    /// <summary>Capital letters only, which every format takes without quotes.</summary>
    protected string Commodity { get; } =
        currency.Code.Length > 1 && currency.Code.All(char.IsAsciiLetterUpper) ? currency.Code : "MONEY";

    public void Write(in JournalRow row)
    {
        if (row.Entry != entry)
        {
            Start();
            file.WriteLine();
            WriteTransaction(
                Date(row.Tick),
                FormattableString.Invariant($"entry {row.Entry}, tick {row.Tick}: {Word(row.Flow.Text)}")
            );
            entry = row.Entry;
        }

        Post(row);
    }

    public bool EndTick() => false;

    public void Finish()
    {
        Start();
        Assert(to + 1, "closing balances");
        file.Flush();
    }

    public void Dispose() => file.Dispose();

    protected string Money(decimal amount) =>
        $"{amount.ToString($"F{currency.Decimals}", CultureInfo.InvariantCulture)} {Commodity}";

    /// <summary>The last touch to a name that holds only letters, digits and hyphens.</summary>
    protected virtual string Styled(string word) => word;

    protected abstract void WriteTransaction(string date, string description);

    /// <summary>States the balances at the start of <paramref name="date"/>.</summary>
    protected abstract void WriteAssertions(
        string date,
        string description,
        IEnumerable<(string Name, decimal Balance)> balances
    );

    protected virtual void WriteEnd(string firstDate, IEnumerable<string> names) { }

    private static string Date(long tick) =>
        tick <= DateOnly.MaxValue.DayNumber - TickZero.DayNumber
            ? TickZero.AddDays((int)tick).ToString("O", CultureInfo.InvariantCulture)
            : throw new InputException(
                new Location("--to"),
                "a tick is a day in this format, and its calendar ends in the year 9999."
            );

    private void Start()
    {
        if (entry is not null)
        {
            return;
        }

        entry = 0;
        file.WriteLine(
            FormattableString.Invariant(
                $"; Ticks {from} to {to} of a Crisis.Sfc run. Tick 0 is {Date(0)}, and each tick is a day."
            )
        );
        if (opening() is { Count: > 0 } balances)
        {
            file.WriteLine();
            WriteTransaction(Date(from - 1), "opening balances");
            balances.ForEach(balance => Post(balance));
            Assert(from, "opening balances");
        }
    }

    private void Assert(int tick, string description)
    {
        file.WriteLine();
        WriteAssertions(Date(tick), description, accounts.Values);
        if (tick > to)
        {
            WriteEnd(Date(from - 1), accounts.Values.Select(account => account.Name));
        }
    }

    private void Post(in JournalRow row)
    {
        bool isPosition = RunningBalances.IsPosition(row.Account);
        (string Account, string Agent, string Counterparty) key = (
            row.Account.Text,
            row.Agent.Text,
            isPosition ? row.Counterparty.Text : ""
        );
        if (!accounts.TryGetValue(key, out (string Name, decimal Balance) account))
        {
            account.Name = string.Join(
                ':',
                key.Account.Split(':', 2)
                    .Append(key.Agent)
                    .Append(key.Counterparty)
                    .Where(part => part.Length > 0)
                    .Select(Word)
            );
        }

        accounts[key] = account with { Balance = account.Balance + row.Amount };
        string note =
            row.Quantity != 0 ? FormattableString.Invariant($"  ; quantity {row.Quantity:0.##################}")
            : isPosition || row.Counterparty.IsBlank ? ""
            : $"  ; with {Word(row.Counterparty.Text)}";
        file.WriteLine($"    {account.Name}  {Money(row.Amount)}{note}");
    }

    /// <summary>Two names that come out alike are numbered apart.</summary>
    private string Word(string name)
    {
        if (!words.TryGetValue(name, out string? word))
        {
            string plain = string.Concat(name.Take(60).Select(c => char.IsAsciiLetterOrDigit(c) ? c : '-')).Trim('-');
            string stem = word = Styled(plain.Length > 0 ? plain : "x");
            for (int number = 2; !wordsTaken.Add(word); number++)
            {
                word = FormattableString.Invariant($"{stem}--{number}");
            }

            words[name] = word;
        }

        return word;
    }
}

/// <summary>The format of ledger and hledger.</summary>
internal sealed class LedgerWriter(string path, Currency currency, int from, int to, Func<List<JournalRow>> opening)
    : PlainTextWriter(path, currency, from, to, opening)
{
    protected override void WriteTransaction(string date, string description) =>
        File.WriteLine($"{date} {description}");

    protected override void WriteAssertions(
        string date,
        string description,
        IEnumerable<(string Name, decimal Balance)> balances
    )
    {
        // One to a transaction, since ledger's time for a transaction grows with the square of its assertions.
        foreach ((string name, decimal balance) in balances)
        {
            File.WriteLine($"{date} {description}\n    {name}  {Money(0)} = {Money(balance)}\n");
        }
    }
}

internal sealed class BeancountWriter(string path, Currency currency, int from, int to, Func<List<JournalRow>> opening)
    : PlainTextWriter(path, currency, from, to, opening)
{
    protected override string Styled(string word) => char.ToUpperInvariant(word[0]) + word[1..];

    protected override void WriteTransaction(string date, string description) =>
        File.WriteLine($"{date} * \"{description}\"");

    protected override void WriteAssertions(
        string date,
        string description,
        IEnumerable<(string Name, decimal Balance)> balances
    )
    {
        File.WriteLine($"; The {description}, with no tolerance.");
        foreach ((string name, decimal balance) in balances)
        {
            File.WriteLine($"{date} balance {name} {Money(balance).Replace(" ", " ~ 0 ", StringComparison.Ordinal)}");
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
