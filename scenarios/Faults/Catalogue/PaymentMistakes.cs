namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Payments to the wrong agent, of the wrong size or in the wrong class, each posted so that the books balance.
/// </summary>
internal static class PaymentMistakes
{
    private static readonly Flow Fees = new("staged-fees", FlowClass.Current);
    private static readonly Instrument Grain = new("staged-grain", InstrumentKind.CommodityMoney);

    public static IEnumerable<Fault> All =>
        [
            Fault.Mistake(
                "R60",
                "payroll-to-one-worker",
                "A firm's whole payroll goes to one of its workers.",
                PayOneWorker
            ),
            Fault.Mistake(
                "R61",
                "dividend-split-equally",
                "A dividend is split equally, and not by shares.",
                SplitEqually
            ),
            Fault.Mistake(
                "R62",
                "money-stays-with-carrier",
                "An agent that should pass money on keeps some.",
                KeepMoney
            ),
            Fault.Mistake("R63", "tax-on-net-pay", "A tax is worked out on the pay that is left after it.", TaxNetPay),
            Fault.Mistake("R64", "holder-skipped", "A run of interest payments leaves out one holder.", SkipHolder),
            Fault.Mistake(
                "R65",
                "profit-never-earned",
                "An agent pays out more profit than it has made.",
                PayUnearnedProfit
            ),
            Fault.Mistake(
                "R66",
                "commodity-from-nowhere",
                "More commodity money appears than was produced.",
                ConjureGrain
            ),
            Fault.Mistake("R67", "write-off-as-revaluation", "A write-off is booked as a revaluation.", RevalueAClaim),
            Fault.Corruption(
                "R68",
                "published-cell-drifts",
                "A published matrix shows a holding gain that no entry made.",
                DriftACell
            ),
            Fault.Mistake(
                "R69",
                "series-unlike-figure",
                "A sale is in the GDP that is checked, and not in the series.",
                LeaveOutOfSeries
            ),
        ];

    private static Agent PayOneWorker(Site site)
    {
        Ledger books = site.Books;
        Agent employer = site.Funded(site.Newcomer("employer"), minorUnits: 2);
        Agent[] workers =
        [
            site.Newcomer("worker-1", sector: Sector.Households),
            site.Newcomer("worker-2", sector: Sector.Households),
        ];
        foreach (Agent worker in workers)
        {
            books.Jobs.SetEndowment(worker, Site.OneUnit);
            Job job = books.Jobs.Hire(employer, worker, Site.OneUnit);
            books.Jobs.SetWage(job, Price.Par);
        }

        var payroll = new Amount(workers.Length);
        books.Terms.DeclarePayday(employer);
        books.Figures.DeclareLabour(employer, new Quantity(workers.Length));
        books.Figures.Declare(Figure.Payroll, employer, payroll);
        books.Pay(employer, workers[0], payroll, Flow.Wages).OrThrow();
        return workers[0];
    }

    /// <summary>Of a dividend of 4, the holders are owed 3 and 1, and get 2 each.</summary>
    private static Agent SplitEqually(Site site)
    {
        Security shares = site.Company(holdings: [3, 1]);
        site.Books.Terms.DeclareDividend(shares);
        site.Books.Figures.Declare(Figure.Dividends, shares.Issuer, new Amount(4));
        foreach (Holding holding in shares.Holdings)
        {
            site.Books.Pay(shares.Issuer, holding.Holder, new Amount(2), Flow.Dividends).OrThrow();
        }

        return shares.Issuer;
    }

    private static Agent KeepMoney(Site site)
    {
        Agent carrier = site.Funded(site.Newcomer("carrier"));
        site.Books.Terms.DeclarePassThrough(carrier.Sector, Schedule.EveryTick);
        return carrier;
    }

    /// <summary>A quarter of 20 is 5, and a quarter of the 16 that is left is 4.</summary>
    private static Agent TaxNetPay(Site site)
    {
        Agent payee = site.Newcomer("payee");
        var tax = new Withholding(site.Any(Roles.Government), new Amount(4), Flow.IncomeTax);
        site.Books.Terms.DeclareWithholding(Fees, Flow.IncomeTax, rate: 0.25);
        site.Books.Figures.Declare(Figure.Taxes, payee, tax.Amount);
        var gross = new Amount(20);
        Agent payer = site.Funded(site.Newcomer("payer"), gross.MinorUnits);
        site.Books.Pay(payer, payee, gross, Fees, tax).OrThrow();
        return payee;
    }

    private static Agent SkipHolder(Site site)
    {
        Agent debtor = site.Debtor(cash: 2, debts: [100, 100]);
        Account served = debtor.Liabilities[0];
        Account skipped = debtor.Liabilities[1];
        site.Books.Terms.DeclareInterest(debtor, served.Instrument, Fees, rate: 0.01);
        site.Books.Pay(debtor, served.Counterparty!, Site.One, Fees).OrThrow();
        return skipped.Counterparty!;
    }

    /// <summary>Its own funds are 1, and it pays out 2.</summary>
    private static Agent PayUnearnedProfit(Site site)
    {
        Agent payer = site.Debtor(cash: 3, debts: [2]);
        site.Books.Terms.DeclarePayout(payer, Fees, share: 1, keepOwnFunds: Amount.Zero);
        site.Books.Pay(payer, site.Newcomer("owner"), new Amount(2), Fees).OrThrow();
        return payer;
    }

    private static Agent ConjureGrain(Site site)
    {
        Agent farmer = site.Books.AddAgent("planted-farmer", Sector.Households, Grain);
        site.Books.Figures.Declare(Figure.CommodityProduced, farmer, Site.One);
        site.Books.NewEntry(Flow.Output).Gain(farmer.MoneyAccount!, new Amount(2)).Post().OrThrow();
        return farmer;
    }

    private static Agent RevalueAClaim(Site site)
    {
        Agent debtor = site.Debtor(cash: 0, debts: [1]);
        Account claim = debtor.Liabilities[0].Mirror!;
        site.Books.Terms.DeclareRevaluations();
        site.Books.NewEntry(Flow.Revaluation).Gain(claim, -Site.One).Post().OrThrow();
        return claim.Owner;
    }

    private static Agent? DriftACell(Site site)
    {
        Account money = site.MoneyOf(Roles.Household);
        int cell = site.Books.Table.Cells[money.Id];
        site.Books.Cells.AddAdjustment(cell, FlowClass.Revaluation, Site.One.MinorUnits);
        return null;
    }

    private static Agent? LeaveOutOfSeries(Site site)
    {
        site.Need(site.Books.Terms.Series.GetValueOrDefault("gdp"), "declared series for GDP");
        site.NeedDeclared(Figure.Gdp);
        Agent firm = site.Any(Roles.Firm);
        site.Pay(site.Any(Roles.Government), firm, Flow.PublicPurchases);
        site.Books.Figures.Declare(Figure.ValueAdded, firm, Site.One);
        site.Books.Figures.Declare(Figure.Gdp, Site.One);
        return null;
    }
}
