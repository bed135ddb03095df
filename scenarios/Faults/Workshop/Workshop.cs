using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// An economy with no behaviour: it repeats one of every kind of operation, so that no rule is ever idle. Its figures
/// are arbitrary, and amounts are in the currency, not in minor units.
/// </summary>
internal sealed class Workshop : Economy
{
    /// <summary>The agents that are founded and wound up within a tick.</summary>
    public static readonly Sector Ventures = new("ventures", Roles.OtherFinancial);

    /// <summary>The one step in the life of an agent that is wound up.</summary>
    public static readonly AllowedStep Liquidation = new("operating", "liquidation", "liquidated", AgentStatus.Closed);

    private const int LoafPrice = 2;
    private const int MachinePrice = 20;
    private const int SharePrice = 3;

    /// <summary>What the central bank earns in a tick: 1% on a repo of 100.</summary>
    private const int RepoInterest = 1;

    private static readonly SwitchParameter HasAnnex = new(
        "annex",
        defaultValue: false,
        "Whether it has the agents that give the rules about declared terms something to examine."
    )
    {
        IsFixed = true,
    };

    private static readonly Instrument Bills = new("unpaid-bills", InstrumentKind.Claim);

    private readonly Agent centralBank;
    private readonly Agent government;
    private readonly Agent pool;
    private readonly Agent bank;
    private readonly Agent firm;
    private readonly Agent producer;
    private readonly Agent fund;
    private readonly Agent baker;
    private readonly Agent mechanic;
    private readonly Good bread;
    private readonly Good machines;
    private readonly Security shares;
    private readonly Amount centralBankFloor;
    private readonly TaxBase wages;
    private readonly WorkshopAnnex? annex;

    private Workshop(EconomyContext context)
        : base(context)
    {
        centralBank = Books.AddCentralBank("central-bank");
        government = Books.AddAgent("government", Sector.Government, centralBank);
        pool = Books.AddAgent("stock-exchange", Sector.ClearingPools, centralBank);
        bank = Books.AddBank("bank-1");
        Agent otherBank = Books.AddBank("bank-2");
        firm = Books.AddAgent("firm-1", Sector.Firms, bank);
        producer = Books.AddAgent("producer-1", Sector.CapitalGoodsProducers, otherBank);
        fund = Books.AddAgent("fund-1", Sector.Funds, otherBank);
        baker = Books.AddAgent("household-1", Sector.Households, bank);
        mechanic = Books.AddAgent("household-2", Sector.Households, otherBank);

        bread = Books.Goods.Add(new Instrument("bread", InstrumentKind.Inventory), Each(LoafPrice));
        machines = Books.Goods.Add(new Instrument("machines", InstrumentKind.Capital), Each(MachinePrice));
        shares = Books.Securities.Add(firm, new Instrument("shares", InstrumentKind.Share), Each(SharePrice));
        Security fundUnits = Books.Securities.Add(fund, new Instrument("fund-units", InstrumentKind.FundUnit), Each(1));

        PostOpeningStocks(fundUnits);
        Books.Jobs.SetEndowment(baker, Books.Jobs.Scale.One);
        Books.Jobs.SetEndowment(mechanic, Books.Jobs.Scale.One);
        annex = Parameters[HasAnnex] ? new WorkshopAnnex(Books, bank, saver: baker) : null;
        wages = Books.Terms.AddTaxBase(Flow.Wages);

        // It remits the interest on each repo a tick before that is paid.
        centralBankFloor = centralBank.OwnFunds - Books.Money(RepoInterest);
        DeclareTerms();
    }

    public static ModelDefinition Definition { get; } =
        new("workshop", decimals: 2, [HasAnnex], context => new Workshop(context));

    public override void Step()
    {
        RollOverCredit();
        Employ(firm, baker, wage: 60, tax: 6);
        Employ(producer, mechanic, wage: 20, tax: 2);
        MakeAndSell();
        PayBenefit();
        PayDividends();
        RemitProfit();
        TradeAShare();
        WindUpAVenture();
        Books.Figures.DeclareFirms(active: 1);
        annex?.Step();
    }

    public override void Report(SeriesRow row) =>
        row.Add("gdp", Books.LastTick.Paid(Flow.Consumption) + Books.LastTick.Paid(Flow.Investment));

    private Price Each(int price) => new(Books.Money(price), new Quantity(1));

    private void PostOpeningStocks(Security fundUnits)
    {
        OpeningEntry opening = Books.NewOpeningEntry();
        opening.Units(shares.HeldBy(bank), new Quantity(100));
        opening.Units(shares.HeldBy(fund), new Quantity(100));
        opening.Units(fundUnits.HeldBy(baker), new Quantity(300));
        foreach (Agent agent in Books.Agents.Where(agent => agent != centralBank && agent != pool))
        {
            opening.Money(agent, Books.Money(agent.Is(Roles.Bank) ? 4_000_000 : 1_000_000));
        }

        opening.Post();
    }

    private void DeclareTerms()
    {
        Books.Terms.DeclareLifecycle(Ventures, [Liquidation]);
        Books.Terms.DeclareSolvencyTest(bank, Schedule.EveryTick);
        Books.Terms.DeclareDueDates(Instrument.Loans);
        Books.Terms.DeclareDueDates(Instrument.Repos);
        Books.Terms.DeclareOwners(firm, [bank, fund]);
        Books.Terms.DeclarePassThrough(Sector.ClearingPools, Schedule.EveryTick);
        Books.Terms.DeclareRevaluations();
        Books.Terms.DeclareSeries("gdp", Figure.Gdp);
    }

    private void Declare(Figure figure, Agent agent, int amount) =>
        Books.Figures.Declare(figure, agent, Books.Money(amount));

    private void Pay(Agent payer, Agent payee, int amount, Flow flow) =>
        Books.Pay(payer, payee, Books.Money(amount), flow).OrThrow();

    private void RollOverCredit()
    {
        // Only a loan that a fault has damaged is refused, in a run that is not verified. It is left standing.
        foreach (Loan loan in Books.Loans.All.Where(loan => loan.DueTick == Books.Tick))
        {
            Books.Collateral.Release(loan);
            Books.Loans.PayInstalment(loan);
        }

        Books.Loans.Lend(bank, firm, Books.Money(100), new LoanTerms(Rate: 0.02));
        var repoTerms = new LoanTerms(Rate: 0.01) { Instrument = Instrument.Repos };
        Loan repo = Books.Loans.Lend(centralBank, bank, Books.Money(100), repoTerms)!;

        // The fewest shares that cover the repo.
        Books.Collateral.Pledge(repo, shares.HeldBy(bank), new Quantity(34)).OrThrow();
    }

    private void Employ(Agent employer, Agent worker, int wage, int tax)
    {
        Job job = Books.Jobs.Hire(employer, worker, Books.Jobs.Scale.One);
        Books.Jobs.SetWage(job, new Price(Books.Money(wage), job.Labour));
        Books.Terms.DeclarePayday(employer);
        Books.Terms.DeclareTax(worker, wages, rate: 0.1);
        Books.Figures.DeclareLabour(employer, Books.Jobs.Scale.One);
        Pay(employer, worker, wage, Flow.Wages);
        Declare(Figure.Payroll, employer, wage);
        Pay(worker, government, tax, Flow.IncomeTax);
        Declare(Figure.Taxes, worker, tax);
    }

    /// <summary>The households buy all the bread, and the firm buys the one machine.</summary>
    private void MakeAndSell()
    {
        const int baked = 40;
        const int bakersLoaves = 27;
        Holding loaves = bread.HeldBy(firm);
        Holding built = machines.HeldBy(producer);
        Make(loaves, baked, LoafPrice);
        Make(built, units: 1, MachinePrice);

        SellBread(loaves, baker, bakersLoaves);
        SellBread(loaves, mechanic, baked - bakersLoaves);
        Holding installed = machines.HeldBy(firm);
        Books.Goods.Sell(built, installed, new Quantity(1), Books.Money(MachinePrice), Flow.Investment).OrThrow();
        Declare(Figure.ConsumptionTurnover, firm, baked * LoafPrice);
        Declare(Figure.CapitalGoodsSales, producer, MachinePrice);
        Declare(Figure.Investment, firm, MachinePrice);
    }

    /// <summary>Produces goods, and declares them as they will stand once all are sold.</summary>
    private void Make(Holding stock, int units, int price)
    {
        var quantity = new Quantity(units);
        Books.Goods.Produce(stock, quantity);
        Books.Figures.DeclareProduced(stock, quantity);
        Books.Figures.DeclareSold(stock, quantity);
        Declare(Figure.ValueAdded, stock.Holder, units * price);
        Declare(Figure.Gdp, stock.Holder, units * price);
    }

    private void SellBread(Holding stock, Agent buyer, int loaves) =>
        Books
            .Goods.Sell(stock, buyer, new Quantity(loaves), Books.Money(loaves * LoafPrice), Flow.Consumption)
            .OrThrow();

    private void PayBenefit()
    {
        const int benefit = 8;
        Pay(government, mechanic, benefit, Flow.Benefits);
        Declare(Figure.Benefits, mechanic, benefit);
    }

    private void PayDividends()
    {
        const int perOwner = 2;
        Pay(firm, bank, perOwner, Flow.Dividends);
        Pay(firm, fund, perOwner, Flow.Dividends);
        Declare(Figure.Dividends, firm, 2 * perOwner);
    }

    private void RemitProfit()
    {
        Books.Terms.DeclarePayout(centralBank, Flow.CentralBankProfit, share: 1, keepOwnFunds: centralBankFloor);
        Pay(centralBank, government, RepoInterest, Flow.CentralBankProfit);
        Declare(Figure.CentralBankProfit, centralBank, RepoInterest);
    }

    /// <summary>It goes from the fund to the bank and back in turn, through the pool.</summary>
    private void TradeAShare()
    {
        bool bankSells = Books.Tick % 2 == 0;
        Agent seller = bankSells ? bank : fund;
        Agent buyer = bankSells ? fund : bank;
        Books.Securities.Trade(shares, pool, buyer, new Quantity(1), Books.Money(SharePrice)).OrThrow();
        Books.Securities.Trade(shares, seller, pool, new Quantity(1), Books.Money(SharePrice)).OrThrow();
    }

    /// <summary>It borrows 3, gives 1 away, and repays 2.</summary>
    private void WindUpAVenture()
    {
        Agent venture = Books.AddAgent(FormattableString.Invariant($"venture-{Books.Tick}"), Ventures, bank);
        Books.Claims.Advance(Books.AccountOf(bank, Bills, venture), Books.Money(3)).OrThrow();
        Pay(venture, firm, 1, Flow.CapitalTransfer);

        var terms = ResolutionTerms.WindUp(Hierarchy.Equal);
        Resolution record = Books.Resolutions.Open(venture, "liquidation", terms, rank: _ => 0);
        Claim bill = record.Claims[0];
        record.Pay(bill, Books.Money(2)).OrThrow();
        record.WriteDown(bill, Books.Money(1));
        record.Conclude();
        Books.ChangeState(venture, "liquidated", "liquidation", AgentStatus.Closed);
    }
}
