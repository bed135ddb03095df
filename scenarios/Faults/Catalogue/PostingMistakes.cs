namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Faults that pass the ledger's own checks, and leave the accounts at odds with a register or a limit.
/// </summary>
internal static class PostingMistakes
{
    public static IEnumerable<Fault> All =>
        [
            Fault.Mistake(
                "R12",
                "write-off-skips-contract",
                "A write-off reaches the accounts and not the contract.",
                site => WriteOffInAccounts(site, site.Loan())
            ),
            Fault.Mistake(
                "R14",
                "repayment-skips-contract",
                "A repayment reaches the accounts and not the contract.",
                RepayInAccounts
            ),
            Fault.Mistake(
                "R15",
                "interest-computed-twice",
                "A borrower works out its own interest, and pays more than the contract says.",
                site => Overpay(site, site.Loan(), Flow.LoanInterest)
            ),
            Fault.Mistake(
                "R26",
                "shares-skip-register",
                "New units reach the accounts and not the register.",
                IssueInAccounts
            ),
            Fault.Mistake(
                "R29",
                "repo-write-off-skips-contract",
                "The central bank writes off a loan in the accounts and not in the contract.",
                site => WriteOffInAccounts(site, site.Loan(ofCentralBank: true))
            ),
            Fault.Mistake(
                "R30",
                "repo-interest-computed-twice",
                "A bank pays the central bank more interest than the contract says.",
                site => Overpay(site, site.Loan(ofCentralBank: true), Flow.CentralBankInterest)
            ),
            Fault.Mistake(
                "R35",
                "credit-to-wrong-customer",
                "A customer books a deposit that its bank books as someone else's.",
                CreditWrongCustomer
            ),
            Fault.Mistake(
                "R37",
                "wage-paid-backwards",
                "Payer and payee are swapped, and a household pays a firm's wage.",
                PayWageBackwards
            ),
            Fault.Mistake("R42", "goods-from-nowhere", "A stock grows with nothing produced or bought.", ConjureGoods),
            Fault.Mistake("R43", "labour-sold-twice", "A household sells more labour than it has.", OversellLabour),
            Fault.Mistake(
                "R44",
                "overdraft-withdrawn",
                "An overdraft is cancelled while it is drawn.",
                CancelOverdraft
            ),
            Fault.Mistake(
                "R46",
                "fund-keeps-repo-claim",
                "A fund takes the proceeds of a repo's collateral and keeps its claim too.",
                KeepRepoClaim
            ),
            Fault.Mistake(
                "R47",
                "money-left-in-pool",
                "A buyer pays a clearing pool, and nobody takes the money out.",
                site => site.Funded(site.Any(Roles.ClearingPool))
            ),
            Fault.Mistake(
                "R51",
                "holding-marked-apart",
                "One holder values a security by its own rounding.",
                MarkOneHolding
            ),
        ];

    private static Agent WriteOffInAccounts(Site site, Loan loan)
    {
        site.Books.NewEntry(Flow.WriteOff).Gain(loan.Account, -Site.One).Post().OrThrow();
        return loan.Lender;
    }

    private static Agent RepayInAccounts(Site site)
    {
        Loan loan = site.Loan();
        site.Funded(loan.Borrower);
        site.Books.NewEntry(Flow.Repayment)
            .Claim(loan.Account, -Site.One)
            .Settle(loan.Borrower, loan.Lender, Site.One)
            .Post()
            .OrThrow();
        return loan.Lender;
    }

    private static Agent Overpay(Site site, Loan loan, Flow interest)
    {
        site.Pay(loan.Borrower, loan.Lender, interest);
        return loan.Borrower;
    }

    private static Agent? IssueInAccounts(Site site)
    {
        Account holding = site.Security().Account;
        site.Books.NewEntry(Flow.AssetSale).Claim(holding, Amount.Zero, Site.OneUnit).Post().OrThrow();
        return holding.Counterparty;
    }

    private static Agent CreditWrongCustomer(Site site)
    {
        Account deposit = site.Deposit();
        Agent namesake = site.Newcomer("namesake", deposit.Counterparty);
        Account owedToNamesake = namesake.MoneyAccount!.Mirror!;
        site.Books.NewEntry(Flow.CapitalTransfer)
            .Leg(deposit, Site.One)
            .NetWorth(deposit.Owner, Site.One)
            .Leg(owedToNamesake, Site.One)
            .NetWorth(owedToNamesake.Owner, -Site.One)
            .Post()
            .OrThrow();
        return deposit.Owner;
    }

    private static Agent PayWageBackwards(Site site)
    {
        Agent household = site.Any(Roles.Household);
        site.Pay(household, site.Any(Roles.Firm), Flow.Wages);
        return household;
    }

    private static Agent ConjureGoods(Site site)
    {
        Holding stock = site.Stock();
        site.Books.NewEntry(Flow.Revaluation).Leg(stock.Account, Amount.Zero, Site.OneUnit).Post().OrThrow();
        return stock.Holder;
    }

    private static Agent OversellLabour(Site site)
    {
        JobRegister jobs = site.Books.Jobs;
        Agent worker = site.Any(Roles.Household);
        Agent employer = site.Any(Roles.Firm);
        Quantity sold = jobs.All.Where(job => job.Worker == worker).Sum(job => job.Labour);
        Quantity spare = jobs.EndowmentOf(worker) - sold;
        jobs.Hire(employer, worker, spare + Site.OneUnit);
        return worker;
    }

    private static Agent CancelOverdraft(Site site)
    {
        Agent customer = site.Newcomer("customer");
        site.Books.SetCreditLimits(customer, overdraft: Site.One);
        site.Books.Pay(customer, site.Newcomer("payee"), Site.One, Flow.CapitalTransfer).OrThrow();
        site.Books.SetCreditLimits(customer, overdraft: Amount.Zero);
        return customer;
    }

    private static Agent KeepRepoClaim(Site site)
    {
        Agent fund = site.Any(Roles.Fund);
        Agent dealer = site.Newcomer("dealer");
        site.Funded(fund);
        var terms = new LoanTerms(Rate: 0) { Instrument = Instrument.Repos };
        Loan repo = site.Books.Loans.Lend(fund, dealer, Site.One, terms)!;
        site.Books.Loans.Repay(repo, Site.One).OrThrow();
        site.Books.NewEntry(Flow.Revaluation).Gain(repo.Account, Site.One).Post().OrThrow();
        return fund;
    }

    private static Agent MarkOneHolding(Site site)
    {
        Holding holding = site.Security();
        site.Books.NewEntry(Flow.Revaluation).Gain(holding.Account, Site.One).Post().OrThrow();
        return holding.Holder;
    }
}
