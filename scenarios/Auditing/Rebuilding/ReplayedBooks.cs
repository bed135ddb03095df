using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// A ledger rebuilt from a run folder, for the verifier's own rules to inspect. Nothing is posted to it: its balances
/// are the sums of the journal's rows, and of its registers it has only what the folder stores.
/// </summary>
internal sealed class ReplayedBooks
{
    private readonly Dictionary<Instrument, Good> priced = [];

    public ReplayedBooks(JournalChart chart)
    {
        Chart = new ReplayedChart(chart);
        Ledger = new Ledger(chart.Currency!);
        Ledger.Notices.IsRead = true;
        Records = new Records(Ledger);
    }

    public ReplayedChart Chart { get; }

    public Ledger Ledger { get; }

    public Records Records { get; }

    public Agent AddAgent(string name, string sector) => Ledger.Directory.AddAgent(name, Chart.SectorNamed(sector));

    /// <summary>Opens the account if it is new, and registers a stock of a priced good as a holding of it.</summary>
    public Account AccountOf(Agent holder, Instrument instrument, Agent? issuer)
    {
        Account account = Ledger.AccountOf(holder, instrument, issuer);
        priced.GetValueOrDefault(instrument)?.HeldBy(holder);
        return account;
    }

    /// <summary>R67 asks whether a good has a price, and never what it is.</summary>
    public void GivePrice(Instrument instrument)
    {
        var good = new Good(Ledger, instrument, Price.Par);
        priced.Add(instrument, good);
        foreach (Account stock in Ledger.Directory.Accounts.FindAll(account => account.Instrument == instrument))
        {
            good.HeldBy(stock.Owner);
        }
    }

    public Agent ReadAgent(StoredLine line) =>
        Ledger.FindAgent(line.Text()) ?? throw line.Refuse("an agent of this run");

    public Agent? ReadAgentOrNone(StoredLine line) => line.SkipBlank() ? null : ReadAgent(line);

    public Sector ReadSector(StoredLine line) => Chart.SectorNamed(line.Text());

    public Instrument ReadInstrument(StoredLine line) => Chart.InstrumentNamed(line.Text());

    public Flow ReadFlow(StoredLine line) => Chart.FlowNamed(line.Text());

    /// <summary>From a holder, an instrument and an issuer.</summary>
    public Account ReadAccount(StoredLine line) =>
        AccountOf(ReadAgent(line), ReadInstrument(line), ReadAgentOrNone(line));

    /// <summary>From an issuer and an instrument. The rules take its holdings from the entries.</summary>
    public Security ReadSecurity(StoredLine line)
    {
        Agent issuer = ReadAgent(line);
        return new Security(Ledger, ReadInstrument(line), issuer, Price.Par);
    }

    public void StartNextTick()
    {
        Records.StartTick();
        Ledger.CloseTick();
    }
}
