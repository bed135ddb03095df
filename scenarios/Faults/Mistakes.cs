namespace Crisis.Sfc.Scenarios;

/// <summary>Faults that a modeller could make through the public API.</summary>
internal static class Mistakes
{
    public static IEnumerable<Fault> All =>
        [
            Define("R12", "write-off-skips-contract", "A write-off reaches the accounts and not the contract.", site =>
                WriteOffInAccounts(site, site.Loan())
            ),
            Define("R14", "repayment-skips-contract", "A repayment reaches the accounts and not the contract.", site =>
            {
                Loan loan = site.Loan();
                site.Books.NewEntry(Flow.Repayment)
                    .Claim(loan.Account, -Site.One)
                    .Settle(site.Funded(loan.Borrower), loan.Lender, Site.One)
                    .Post()
                    .OrThrow();
                return loan.Lender;
            }),
            Define(
                "R15",
                "interest-computed-twice",
                "A borrower works out its own interest, and pays more than the contract says.",
                site => Overpay(site, site.Loan(), Flow.LoanInterest)
            ),
            Undeclared(
                "R16",
                "dividend-undeclared",
                "A firm pays a dividend that it never declared.",
                Figure.Dividends,
                Flow.Dividends,
                Roles.Firm,
                Roles.Household,
                blamePayer: true
            ),
            Undeclared(
                "R17",
                "capital-sale-unreported",
                "A producer is paid for a sale that it does not report.",
                Figure.CapitalGoodsSales,
                Flow.Investment,
                Roles.Firm,
                Roles.CapitalGoodsProducer,
                blamePayer: false
            ),
            Undeclared(
                "R18",
                "wage-off-payroll",
                "A wage is paid that is not on the payroll.",
                Figure.Payroll,
                Flow.Wages,
                Roles.Firm,
                Roles.Household,
                blamePayer: true
            ),
            Undeclared(
                "R19",
                "sale-off-market",
                "A household pays a firm outside the market's turnover.",
                Figure.ConsumptionTurnover,
                Flow.Consumption,
                Roles.Household,
                Roles.Firm,
                blamePayer: false
            ),
            Define(
                "R20",
                "income-left-out-of-gdp",
                "A rare kind of income, a public bonus, is paid but left out of published GDP.",
                site =>
                {
                    Agent government = site.Declaring(Figure.Gdp).Any(Roles.Government);
                    site.Pay(government, site.Any(Roles.Household), Flow.Wages.Variant("bonus"));
                    site.Books.Figures.Declare(Figure.Payroll, government, Site.One);
                    site.Books.Figures.Declare(Figure.ValueAdded, government, Site.One);
                    return null;
                }
            ),
            Define("R21", "firm-counted-twice", "The published count has one firm too many.", site =>
            {
                site.Declaring(site.Books.Figures.Firms, "the number of firms").Books.Figures.DeclareFirms(1);
                return null;
            }),
            Define("R22", "sale-counted-twice", "The published quantity sold is more than left the stock.", site =>
            {
                site.Declaring(site.Books.Figures.Sold, "quantities sold")
                    .Books.Figures.DeclareSold(site.Stock(), Site.OneUnit);
                return site.Stock().Holder;
            }),
            Overstated(
                "R23",
                "investment-overstated",
                "Published investment is more than was spent.",
                Figure.Investment,
                Roles.Firm
            ),
            Undeclared(
                "R24",
                "tax-unassessed",
                "A household pays tax that was never assessed.",
                Figure.Taxes,
                Flow.IncomeTax,
                Roles.Household,
                Roles.Government,
                blamePayer: true
            ),
            Overstated(
                "R25",
                "benefit-computed-twice",
                "A household and the government each work out a benefit, and they differ.",
                Figure.Benefits,
                Roles.Household
            ),
            Define("R26", "shares-skip-register", "New units reach the accounts and not the register.", site =>
            {
                Account holding = site.Security().Account;
                site.Books.NewEntry(Flow.AssetSale).Claim(holding, Amount.Zero, Site.OneUnit).Post().OrThrow();
                return holding.Counterparty;
            }),
            Define(
                "R29",
                "repo-write-off-skips-contract",
                "The central bank writes off a loan in the accounts and not in the contract.",
                site => WriteOffInAccounts(site, site.Loan(ofCentralBank: true))
            ),
            Define(
                "R30",
                "repo-interest-computed-twice",
                "A bank pays the central bank more interest than the contract says.",
                site => Overpay(site, site.Loan(ofCentralBank: true), Flow.CentralBankInterest)
            ),
            Undeclared(
                "R31",
                "remittance-undeclared",
                "The central bank remits more than the profit it declared.",
                Figure.CentralBankProfit,
                Flow.CentralBankProfit,
                Roles.CentralBank,
                Roles.Government,
                blamePayer: true
            ),
            Define(
                "R35",
                "credit-to-wrong-customer",
                "A customer books a deposit that its bank books as someone else's.",
                site =>
                {
                    Account deposit = site.Deposit();
                    Account other = site.Newcomer("namesake", deposit.Counterparty).MoneyAccount!.Mirror!;
                    site.Books.NewEntry(Flow.CapitalTransfer)
                        .Leg(deposit, Site.One)
                        .NetWorth(deposit.Owner, Site.One)
                        .Leg(other, Site.One)
                        .NetWorth(other.Owner, -Site.One)
                        .Post()
                        .OrThrow();
                    return deposit.Owner;
                }
            ),
            Define(
                "R37",
                "wage-paid-backwards",
                "Payer and payee are swapped, and a household pays a firm's wage.",
                site =>
                {
                    site.Pay(site.Any(Roles.Household), site.Any(Roles.Firm), Flow.Wages);
                    return site.Any(Roles.Household);
                }
            ),
            Overstated(
                "R41",
                "value-added-overstated",
                "A firm's declared value added is more than its sales and stocks show.",
                Figure.ValueAdded,
                Roles.Firm
            ),
            Define("R42", "goods-from-nowhere", "A stock grows with nothing produced or bought.", site =>
            {
                site.Books.NewEntry(Flow.Revaluation)
                    .Leg(site.Stock().Account, Amount.Zero, Site.OneUnit)
                    .Post()
                    .OrThrow();
                return site.Stock().Holder;
            }),
            Define("R43", "labour-sold-twice", "A household sells more labour than it has.", site =>
            {
                Agent worker = site.Any(Roles.Household);
                JobRegister jobs = site.Books.Jobs;
                jobs.Hire(
                    site.Any(Roles.Firm),
                    worker,
                    jobs.EndowmentOf(worker)
                        - jobs.All.Where(job => job.Worker == worker).Sum(job => job.Labour)
                        + Site.OneUnit
                );
                return worker;
            }),
            Define("R44", "overdraft-withdrawn", "An overdraft is cancelled while it is drawn.", site =>
            {
                Agent customer = site.Newcomer("customer");
                site.Books.SetCreditLimits(customer, overdraft: Site.One);
                site.Books.Pay(customer, site.Newcomer("payee"), Site.One, Flow.CapitalTransfer).OrThrow();
                site.Books.SetCreditLimits(customer);
                return customer;
            }),
            Define(
                "R46",
                "fund-keeps-repo-claim",
                "A fund takes the proceeds of a repo's collateral and keeps its claim too.",
                site =>
                {
                    Agent fund = site.Any(Roles.Fund);
                    Agent dealer = site.Newcomer("dealer");
                    Loan repo = site.Books.Loans.Lend(
                        site.Funded(fund),
                        dealer,
                        Site.One,
                        new LoanTerms(0) { Instrument = Instrument.Repos }
                    )!;
                    site.Books.Loans.Repay(repo, Site.One).OrThrow();
                    site.Books.NewEntry(Flow.Revaluation).Gain(repo.Account, Site.One).Post().OrThrow();
                    return fund;
                }
            ),
            Define("R47", "money-left-in-pool", "A buyer pays a clearing pool, and nobody takes the money out.", site =>
                site.Funded(site.Any(Roles.ClearingPool))
            ),
            Define("R51", "holding-marked-apart", "One holder values a security by its own rounding.", site =>
            {
                site.Books.NewEntry(Flow.Revaluation).Gain(site.Security().Account, Site.One).Post().OrThrow();
                return site.Security().Holder;
            }),
        ];

    public static Fault Define(string rule, string name, string description, Func<Site, Agent?> act) =>
        new(rule, name, description, isCorruption: false, act);

    private static Fault Undeclared(
        string rule,
        string name,
        string description,
        Figure figure,
        Flow flow,
        Roles payers,
        Roles payees,
        bool blamePayer
    ) => Define(rule, name, description, site =>
        {
            Agent payer = site.Declaring(figure, flow).Any(payers);
            Agent payee = site.Any(payees);
            site.Pay(payer, payee, flow);
            return blamePayer ? payer : payee;
        });

    private static Fault Overstated(string rule, string name, string description, Figure figure, Roles role) =>
        Define(rule, name, description, site =>
        {
            site.Declaring(figure).Books.Figures.Declare(figure, site.Any(role), Site.One);
            return site.Any(role);
        });

    private static Agent WriteOffInAccounts(Site site, Loan loan)
    {
        site.Books.NewEntry(Flow.WriteOff).Gain(loan.Account, -Site.One).Post().OrThrow();
        return loan.Lender;
    }

    private static Agent Overpay(Site site, Loan loan, Flow interest)
    {
        site.Pay(loan.Borrower, loan.Lender, interest);
        return loan.Borrower;
    }
}
