using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// An economy with no behaviour: it repeats one of every kind of operation, so that no rule is ever idle.
/// </summary>
internal sealed class Workshop : Economy
{
    public static readonly Sector Ventures = new("ventures", Roles.OtherFinancial);

    private static readonly SwitchParameter HasAnnex = new(
        "annex",
        false,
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
    private readonly Agent[] households;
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
        households =
        [
            Books.AddAgent("household-1", Sector.Households, bank),
            Books.AddAgent("household-2", Sector.Households, otherBank),
        ];
        bread = Books.Goods.Add(
            new Instrument("bread", InstrumentKind.Inventory),
            new Price(Books.Money(2), new Quantity(1))
        );
        machines = Books.Goods.Add(
            new Instrument("machines", InstrumentKind.Capital),
            new Price(Books.Money(20), new Quantity(1))
        );
        shares = Books.Securities.Add(
            firm,
            new Instrument("shares", InstrumentKind.Share),
            new Price(Books.Money(3), new Quantity(1))
        );
        Security units = Books.Securities.Add(
            fund,
            new Instrument("fund-units", InstrumentKind.FundUnit),
            new Price(Books.Money(1), new Quantity(1))
        );

        OpeningEntry opening = Books
            .NewOpeningEntry()
            .Units(shares.HeldBy(bank), new Quantity(100))
            .Units(shares.HeldBy(fund), new Quantity(100))
            .Units(units.HeldBy(households[0]), new Quantity(300));
        foreach (Agent agent in Books.Agents.Where(agent => agent != centralBank && agent != pool))
        {
            opening.Money(agent, Books.Money(agent.Is(Roles.Bank) ? 4_000_000 : 1_000_000));
        }

        opening.Post();
        Array.ForEach(households, household => Books.Jobs.SetEndowment(household, Books.Jobs.Scale.One));
        annex = Parameters[HasAnnex] ? new WorkshopAnnex(Books, bank, households[0]) : null;
        wages = Books.Terms.AddTaxBase(Flow.Wages);

        // It remits the interest on each repo a tick before that is paid.
        centralBankFloor = centralBank.OwnFunds - Books.Money(1);
        DeclareTerms();
    }

    public static ModelDefinition Definition { get; } =
        new("workshop", decimals: 2, [HasAnnex], context => new Workshop(context));

    public override void Step()
    {
        RollOverCredit();
        Employ(firm, households[0], wage: 60, tax: 6);
        Employ(producer, households[1], wage: 20, tax: 2);
        MakeAndSell();
        Declare(Figure.Benefits, households[1], Pay(government, households[1], 8, Flow.Benefits));
        Declare(Figure.Dividends, firm, Pay(firm, bank, 2, Flow.Dividends) + Pay(firm, fund, 2, Flow.Dividends));
        Books.Terms.DeclarePayout(centralBank, Flow.CentralBankProfit, share: 1, keepOwnFunds: centralBankFloor);
        Declare(Figure.CentralBankProfit, centralBank, Pay(centralBank, government, 1, Flow.CentralBankProfit));
        TradeAShare(Books.Tick % 2 == 0 ? (bank, fund) : (fund, bank));
        WindUpAVenture();
        Books.Figures.DeclareFirms(1);
        annex?.Step();
    }

    public override void Report(SeriesRow row) =>
        row.Add("gdp", Books.LastTick.Paid(Flow.Consumption) + Books.LastTick.Paid(Flow.Investment));

    private void DeclareTerms()
    {
        Books.Terms.DeclareLifecycle(
            Ventures,
            [new AllowedStep("operating", "liquidation", "liquidated", AgentStatus.Closed)]
        );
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

    private int Pay(Agent payer, Agent payee, int amount, Flow flow)
    {
        Books.Pay(payer, payee, Books.Money(amount), flow).OrThrow();
        return amount;
    }

    private void RollOverCredit()
    {
        // Only a loan that a fault has damaged is refused, in a run that is not verified. It is left standing.
        foreach (Loan loan in Books.Loans.All.Where(loan => loan.DueTick == Books.Tick))
        {
            Books.Collateral.Release(loan);
            Books.Loans.PayInstalment(loan);
        }

        Books.Loans.Lend(bank, firm, Books.Money(100), new LoanTerms(0.02));
        Loan repo = Books.Loans.Lend(
            centralBank,
            bank,
            Books.Money(100),
            new LoanTerms(0.01) { Instrument = Instrument.Repos }
        )!;
        Books.Collateral.Pledge(repo, shares.HeldBy(bank), new Quantity(34)).OrThrow();
    }

    private void Employ(Agent employer, Agent worker, int wage, int tax)
    {
        Job job = Books.Jobs.Hire(employer, worker, Books.Jobs.Scale.One);
        Books.Jobs.SetWage(job, new Price(Books.Money(wage), job.Labour));
        Books.Terms.DeclarePayday(employer);
        Books.Terms.DeclareTax(worker, wages, rate: 0.1);
        Books.Figures.DeclareLabour(employer, Books.Jobs.Scale.One);
        Declare(Figure.Payroll, employer, Pay(employer, worker, wage, Flow.Wages));
        Declare(Figure.Taxes, worker, Pay(worker, government, tax, Flow.IncomeTax));
    }

    /// <summary>Forty loaves at 2 and one machine at 20.</summary>
    private void MakeAndSell()
    {
        Holding loaves = bread.HeldBy(firm);
        Holding built = machines.HeldBy(producer);
        foreach (
            (Holding stock, Quantity quantity, int value) in new[]
            {
                (loaves, new Quantity(40), 80),
                (built, new Quantity(1), 20),
            }
        )
        {
            Books.Goods.Produce(stock, quantity);
            Books.Figures.DeclareProduced(stock, quantity);
            Books.Figures.DeclareSold(stock, quantity);
            Declare(Figure.ValueAdded, stock.Holder, value);
            Declare(Figure.Gdp, stock.Holder, value);
        }

        Books.Goods.Sell(loaves, households[0], new Quantity(27), Books.Money(54), Flow.Consumption).OrThrow();
        Books.Goods.Sell(loaves, households[1], new Quantity(13), Books.Money(26), Flow.Consumption).OrThrow();
        Books.Goods.Sell(built, machines.HeldBy(firm), new Quantity(1), Books.Money(20), Flow.Investment).OrThrow();
        Declare(Figure.ConsumptionTurnover, firm, 80);
        Declare(Figure.CapitalGoodsSales, producer, 20);
        Declare(Figure.Investment, firm, 20);
    }

    private void TradeAShare((Agent Seller, Agent Buyer) parties)
    {
        Books.Securities.Trade(shares, pool, parties.Buyer, new Quantity(1), Books.Money(3)).OrThrow();
        Books.Securities.Trade(shares, parties.Seller, pool, new Quantity(1), Books.Money(3)).OrThrow();
    }

    /// <summary>It borrows 3, gives 1 away, and repays 2.</summary>
    private void WindUpAVenture()
    {
        Agent venture = Books.AddAgent(FormattableString.Invariant($"venture-{Books.Tick}"), Ventures, bank);
        Books.Claims.Advance(Books.AccountOf(bank, Bills, venture), Books.Money(3)).OrThrow();
        Pay(venture, firm, 1, Flow.CapitalTransfer);
        Resolution record = Books.Resolutions.Open(venture, "liquidation", ResolutionTerms.WindUp(Hierarchy.Equal), _ =>
            0
        );
        record.Pay(record.Claims[0], Books.Money(2)).OrThrow();
        record.WriteDown(record.Claims[0], Books.Money(1));
        record.Conclude();
        Books.ChangeState(venture, "liquidated", "liquidation", AgentStatus.Closed);
    }
}
