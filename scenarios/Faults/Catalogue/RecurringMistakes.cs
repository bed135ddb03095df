namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Mistakes that recur in published models and ledgers, beyond those that serve as a rule's own fault.
/// </summary>
internal static class RecurringMistakes
{
    public static IEnumerable<Fault> All =>
        [
            Fault.Corruption(
                "R35",
                "dead-agent-deposit-vanishes",
                "A closed agent's deposit is set to zero, while its bank still owes it.",
                ZeroDeadDeposit
            ),
            Fault.Corruption(
                "R11",
                "dead-agent-stays-in-total",
                "A closed agent's deposit is gone from both books, and stays in its bank's total.",
                LeaveDeadDepositInTotal
            ),
            Fault.Corruption(
                "R03",
                "reserves-stay-behind",
                "A depositor moves to a new bank, and the reserves stay behind.",
                MoveWithoutReserves
            ),
            Fault.Corruption(
                "R12",
                "write-off-skips-account",
                "A write-off reaches the contract and not the accounts.",
                WriteOffInContract
            ),
            Fault.Corruption(
                "R11",
                "deposit-interest-charged-twice",
                "Deposit interest is charged to the bank twice, and credited once.",
                ChargeInterestTwice
            ),
            Fault.Corruption(
                "R16",
                "dividends-in-transit",
                "A declared dividend leaves the firm, and belongs to nobody on its way.",
                LoseDividendInTransit
            ),
            Fault.Mistake(
                "R48",
                "split-loses-remainder",
                "A split rounds each creditor's share down, and the remainder stays with the dead debtor.",
                site => ResolutionMistakes.PayOut(site, site.Insolvency(cash: 5, debts: [5, 5]), payouts: [2, 2])
            ),
            Fault.Mistake(
                "R50",
                "split-reweights",
                "A split gives each creditor a third of what is left, so the first gets most.",
                site => ResolutionMistakes.PayOut(site, site.Insolvency(cash: 9, debts: [9, 9, 9]), payouts: [3, 2, 1])
            ),
            Fault.Mistake("R50", "owners-paid-first", "An owner is paid ahead of a creditor.", PayOwnerFirst),
            Fault.Corruption(
                "R52",
                "opposite-errors",
                "Two households err by opposite amounts, so every sector total still agrees.",
                ErrInOppositeWays
            ),
        ];

    /// <summary>A new customer of a bank, with one minor unit.</summary>
    private static Agent Depositor(Site site) => site.Funded(site.Newcomer("depositor", site.Deposit().Counterparty));

    private static Agent ZeroDeadDeposit(Site site)
    {
        Agent dead = Depositor(site);
        site.Close(dead);
        Corruptions.Nudge(dead.MoneyAccount!, by: -1);
        Corruptions.Nudge(dead.NetWorthAccount, by: -1);
        return dead;
    }

    private static Agent? LeaveDeadDepositInTotal(Site site)
    {
        Agent dead = Depositor(site);
        site.Books.NewEntry(Flow.WriteOff).Gain(dead.MoneyAccount!, -Site.One).Post().OrThrow();
        Corruptions.NudgeIssuersTotal(dead.MoneyAccount!);
        site.Close(dead);
        return dead.Bank;
    }

    private static Agent MoveWithoutReserves(Site site)
    {
        Agent mover = Depositor(site);
        Agent firstBank = site.Any(Roles.Bank);
        Agent newBank = mover.Bank == firstBank ? site.Any(Roles.Bank, skip: 1) : firstBank;
        Account from = mover.MoneyAccount!;
        Account to = site.Books.AccountOf(mover, Instrument.Deposits, newBank);
        site.PostUnchecked(site.Books.NewEntry(Flow.AccountMove).Claim(from, -Site.One).Claim(to, Site.One));
        return newBank;
    }

    private static Agent WriteOffInContract(Site site)
    {
        Loan loan = site.Loan();
        site.Books.Loans.Reduce(loan, Site.One);
        return loan.Lender;
    }

    private static Agent ChargeInterestTwice(Site site)
    {
        Account deposit = site.Deposit();
        Agent bank = deposit.Counterparty!;
        site.Pay(bank, deposit.Owner, Flow.DepositInterest);
        Entry again = site
            .Books.NewEntry(Flow.DepositInterest)
            .NetWorth(bank, -Site.One)
            .Leg(deposit.Mirror!, Site.One);
        site.PostUnchecked(again);
        return bank;
    }

    private static Agent? LoseDividendInTransit(Site site)
    {
        Account money = site.MoneyOf(Roles.Firm);
        Agent firm = site.Funded(money.Owner);
        site.Books.Figures.Declare(Figure.Dividends, firm, Site.One);
        site.PostUnchecked(site.Books.NewEntry(Flow.Dividends).NetWorth(firm, -Site.One).Claim(money, -Site.One));
        return null;
    }

    /// <summary>The company has one minor unit, and one creditor and one owner who each claim that much.</summary>
    private static Agent PayOwnerFirst(Site site)
    {
        Ledger books = site.Books;
        Agent company = site.Newcomer("company");
        Security shares = books.Securities.Add(
            company,
            new Instrument("staged-shares", InstrumentKind.Share),
            Price.Par
        );
        Agent owner = site.Funded(site.Newcomer("owner"));
        books.Securities.Trade(shares, company, owner, Site.OneUnit, Site.One).OrThrow();

        Agent creditor = site.Newcomer("creditor");
        Account bill = books.AccountOf(creditor, new Instrument("staged-bills", InstrumentKind.Claim), company);
        books.Claims.Accrue(bill, Site.One, Flow.CapitalTransfer);

        Resolution record = books.Resolutions.Open(company, "liquidation", rank: claim => claim.IsShare ? 1 : 0);
        return ResolutionMistakes.PayOut(site, record, payouts: [0, 1]);
    }

    private static Agent ErrInOppositeWays(Site site)
    {
        Corruptions.Nudge(site.Any(Roles.Household, skip: 1).NetWorthAccount, by: -1);
        return Corruptions.Nudge(site.Any(Roles.Household).NetWorthAccount, by: 1);
    }
}
