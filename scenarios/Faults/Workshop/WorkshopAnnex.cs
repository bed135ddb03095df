namespace Crisis.Sfc.Scenarios;

/// <summary>The agents and operations that the workshop needs for the rules about declared terms.</summary>
internal sealed class WorkshopAnnex
{
    private static readonly Sector Stalls = new("stalls", Roles.Firm);
    private static readonly Sector Trusts = new("trusts", Roles.OtherFinancial);
    private static readonly Sector Branches = new("branches", Roles.Bank);
    private static readonly Instrument Grain = new("grain", InstrumentKind.CommodityMoney);
    private static readonly Instrument Stakes = new("stakes", InstrumentKind.Share);

    private readonly Ledger books;
    private readonly Agent bank;
    private readonly Agent saver;
    private readonly Agent stall;
    private readonly Agent trust;
    private readonly Agent farmer;
    private readonly Agent depositor;

    public WorkshopAnnex(Ledger books, Agent bank, Agent saver)
    {
        this.books = books;
        this.bank = bank;
        this.saver = saver;
        stall = books.AddAgent("stall", Stalls, bank);
        trust = books.AddAgent("trust", Trusts, bank);
        farmer = books.AddAgent("farmer", Sector.Households, Grain);
        depositor = books.AddAgent("depositor", Sector.Households, bank);
        books.Terms.DeclareLifecycle(Branches, [Workshop.Liquidation]);
        books.Terms.DeclareHolders(Instrument.Deposits, Roles.Any & ~Roles.CentralBank);
        books.Terms.DeclareLifecycle(
            Stalls,
            [new("operating", "pause", "paused", AgentStatus.Idle), new("paused", "resume", "operating")]
        );
        books.Terms.DeclareOwners(trust, [saver]);
    }

    public void Step()
    {
        PauseOrResumeTheStall();
        PayInterest();
        PayOutHalfTheTrust();
        HarvestAndEat();
        WindUpACompany();
        WindUpABank();
    }

    private void PauseOrResumeTheStall()
    {
        if (books.Tick % 2 == 1)
        {
            books.ChangeState(stall, "paused", "pause", AgentStatus.Idle);
            books.Figures.DeclareFirms(active: 0, idle: 1);
        }
        else
        {
            books.ChangeState(stall, "operating", "resume", AgentStatus.Active);
            books.Figures.DeclareFirms(active: 1, idle: 0);
        }
    }

    private void PayInterest()
    {
        // A tick's interest is then about one unit of the currency, on the saver's million.
        const double rate = 1e-6;
        books.Terms.DeclareInterest(saver.MoneyAccount!, Flow.DepositInterest, rate);
        books.Pay(bank, saver, saver.Cash.Times(rate), Flow.DepositInterest).OrThrow();
    }

    private void PayOutHalfTheTrust()
    {
        books.Pay(saver, trust, books.Money(4), Flow.CapitalTransfer).OrThrow();
        books.Terms.DeclarePayout(trust, Flow.Dividends, share: 0.5, keepOwnFunds: Amount.Zero);
        books.Pay(trust, saver, trust.Cash.Times(0.5), Flow.Dividends).OrThrow();
    }

    private void HarvestAndEat()
    {
        Amount harvest = books.Money(5);
        Amount eaten = books.Money(4);
        books.NewEntry(Flow.Output).Gain(farmer.MoneyAccount!, harvest).Post().OrThrow();
        books.Figures.Declare(Figure.CommodityProduced, farmer, harvest);
        books.NewEntry(Flow.StockUsed).Gain(farmer.MoneyAccount!, -eaten).Post().OrThrow();
    }

    /// <summary>Its one depositor goes back to the bank that it came from.</summary>
    private void WindUpABank()
    {
        string name = FormattableString.Invariant($"branch-{books.Tick}");
        Agent branch = books.AddAgent(name, Branches, books.CentralBank!);
        books.Pay(saver, depositor, books.Money(1), Flow.CapitalTransfer).OrThrow();
        books.MoveAccount(depositor, branch).OrThrow();

        var terms = ResolutionTerms.WindUp(Hierarchy.Equal, toSoundBanks: true);
        books.Terms.DeclareProcedures(branch, terms);
        Resolution record = books.Resolutions.Open(branch, "closure", terms, rank: _ => 0);
        record.Transfer(record.Claims[0], bank).OrThrow();
        record.Conclude();
        books.ChangeState(branch, "liquidated", "liquidation", AgentStatus.Closed);
    }

    /// <summary>Its owner buys its one share, and gets the price back.</summary>
    private void WindUpACompany()
    {
        Amount capital = books.Money(2);
        var oneShare = new Quantity(1);
        Agent company = books.AddAgent(FormattableString.Invariant($"company-{books.Tick}"), Workshop.Ventures, bank);
        Security stakes = books.Securities.Add(company, Stakes, new Price(capital, oneShare));
        books.Securities.Trade(stakes, company, saver, oneShare, capital).OrThrow();

        var terms = ResolutionTerms.WindUp(Hierarchy.Equal);
        Resolution record = books.Resolutions.Open(company, "dissolution", terms, rank: _ => 0);
        record.Pay(record.Claims[0], capital, oneShare).OrThrow();
        record.Conclude();
        books.ChangeState(company, "liquidated", "liquidation", AgentStatus.Closed);
    }
}
