using System.Globalization;
using System.Text;
using Crisis.Sfc.Invariants;
using static System.FormattableString;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// What the plain-text accounting formats share. An account is CLASS:NAME:AGENT, then the counterparty for a claim, and
/// a tick is a day. Names are cut down to letters, digits and hyphens, so that none can end a line or start a
/// directive.
/// </summary>
/// <param name="path">A new file.</param>
/// <param name="currency">The run's currency.</param>
/// <param name="from">The window's first tick.</param>
/// <param name="to">The window's last tick.</param>
/// <param name="opening">Gives the balances before the window, once all the rows before it have been read.</param>
internal abstract class PlainTextWriter(
    string path,
    Currency currency,
    int from,
    int to,
    Func<List<JournalRow>> opening
) : IRowWriter
{
    private const int BufferChars = 1 << 16;

    /// <summary>In characters, before any number that tells it from another.</summary>
    private const int LongestWord = 60;

    private static readonly DateOnly TickZero = new(2000, 1, 1);

    private readonly StreamWriter file = Create(path);
    private readonly Dictionary<string, string> words = [];
    private readonly HashSet<string> wordsTaken = [];
    private readonly OrderedDictionary<AccountKey, PlainAccount> accounts = [];

    /// <summary>The entry that is being written; null until the file is started.</summary>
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
            string description = Invariant($"entry {row.Entry}, tick {row.Tick}: {Word(row.Flow.Text)}");
            WriteTransaction(Date(row.Tick), description);
            entry = row.Entry;
        }

        Post(row);
    }

    public bool EndTick() => false;

    public void Finish()
    {
        Start();
        Assert(to + 1, "closing balances");
        WriteEnd(Date(from - 1), accounts.Values.Select(account => account.Name));
        file.Flush();
    }

    public void Dispose() => file.Dispose();

    protected string Number(decimal amount) => amount.ToString($"F{currency.Decimals}", CultureInfo.InvariantCulture);

    protected string Money(decimal amount) => $"{Number(amount)} {Commodity}";

    /// <summary>The last touch to a name that holds only letters, digits and hyphens.</summary>
    protected virtual string Styled(string word) => word;

    protected abstract void WriteTransaction(string date, string description);

    /// <summary>States the balances at the start of <paramref name="date"/>.</summary>
    protected abstract void WriteAssertions(string date, string description, IEnumerable<PlainAccount> balances);

    /// <summary>Ends the file, given every account's name and a date before any of them is used.</summary>
    protected virtual void WriteEnd(string firstDate, IEnumerable<string> names) { }

    private static StreamWriter Create(string path)
    {
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return new StreamWriter(new FileStream(path, FileMode.CreateNew), encoding, BufferChars) { NewLine = "\n" };
    }

    private static string Date(long tick)
    {
        if (tick > DateOnly.MaxValue.DayNumber - TickZero.DayNumber)
        {
            throw new InputException(
                new Location("--to"),
                "a tick is a day in this format, and its calendar ends in the year 9999."
            );
        }

        return TickZero.AddDays((int)tick).ToString("O", CultureInfo.InvariantCulture);
    }

    /// <summary>Writes the file's first line and the opening balances, unless that is done already.</summary>
    private void Start()
    {
        if (entry is not null)
        {
            return;
        }

        entry = 0;
        file.WriteLine(
            Invariant($"; Ticks {from} to {to} of a Crisis.Sfc run. Tick 0 is {Date(0)}, and each tick is a day.")
        );
        List<JournalRow> balances = opening();
        if (balances.Count > 0)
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
    }

    private void Post(in JournalRow row)
    {
        bool isPosition = RunningBalances.IsPosition(row.Account);
        var key = new AccountKey(row.Account.Text, row.Agent.Text, isPosition ? row.Counterparty.Text : "");
        if (!accounts.TryGetValue(key, out PlainAccount account))
        {
            account = new PlainAccount(NameOf(key), Balance: 0);
        }

        accounts[key] = account with { Balance = account.Balance + row.Amount };
        string note = NoteOn(row, isPosition);
        file.WriteLine($"    {account.Name}  {Money(row.Amount)}{note}");
    }

    private string NameOf(AccountKey key)
    {
        string[] parts = [.. key.Account.Split(':', 2), key.Agent, key.Counterparty];
        return string.Join(':', parts.Where(part => part.Length > 0).Select(Word));
    }

    /// <summary>A comment with what the posting itself leaves out, if anything.</summary>
    private string NoteOn(in JournalRow row, bool isPosition)
    {
        if (row.Quantity != 0)
        {
            return Invariant($"  ; quantity {row.Quantity:0.##################}");
        }

        return isPosition || row.Counterparty.IsBlank ? "" : $"  ; with {Word(row.Counterparty.Text)}";
    }

    private string Word(string name)
    {
        if (!words.TryGetValue(name, out string? word))
        {
            word = NewWord(name);
            words.Add(name, word);
        }

        return word;
    }

    /// <summary>Two names that come out alike are numbered apart.</summary>
    private string NewWord(string name)
    {
        static char Plain(char character) => char.IsAsciiLetterOrDigit(character) ? character : '-';

        string plain = string.Concat(name.Take(LongestWord).Select(Plain)).Trim('-');
        string stem = Styled(plain.Length > 0 ? plain : "x");
        string word = stem;
        for (int number = 2; wordsTaken.Contains(word); number++)
        {
            word = Invariant($"{stem}--{number}");
        }

        wordsTaken.Add(word);
        return word;
    }

    /// <summary>An account as the file names it, and the sum of its postings so far.</summary>
    protected readonly record struct PlainAccount(string Name, decimal Balance);

    /// <summary>An account as the journal names it. Income and expenses are not kept apart by counterparty.</summary>
    private readonly record struct AccountKey(string Account, string Agent, string Counterparty);
}
