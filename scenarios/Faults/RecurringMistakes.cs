namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Mistakes that recur in published models and ledgers, beyond those that serve as a rule's own fault.
/// </summary>
internal static class RecurringMistakes
{
    public static IEnumerable<Fault> All =>
        [
            Corruptions.Define(
                "R35",
                "dead-agent-deposit-vanishes",
                "A closed agent's deposit is set to zero, while its bank still owes it.",
                site =>
                {
                    Agent dead = ResolutionMistakes.Close(site, Depositor(site));
                    Corruptions.Nudge(dead.MoneyAccount!, -1);
                    return Corruptions.Nudge(dead.NetWorthAccount, -1);
                }
            ),
            Corruptions.Define(
                "R11",
                "dead-agent-stays-in-total",
                "A closed agent's deposit is gone from both books, and stays in its bank's total.",
                site =>
                {
                    Agent dead = Depositor(site);
                    site.Books.NewEntry(Flow.WriteOff).Gain(dead.MoneyAccount!, -Site.One).Post().OrThrow();
                    dead.MoneyAccount!.Mirror!.Total!.Value++;
                    return ResolutionMistakes.Close(site, dead).Bank;
                }
            ),
            Corruptions.Define(
                "R03",
                "reserves-stay-behind",
                "A depositor moves to a new bank, and the reserves stay behind.",
                site =>
                {
                    Agent mover = Depositor(site);
                    Agent newBank = site.Any(Roles.Bank, skip: mover.Bank == site.Any(Roles.Bank) ? 1 : 0);
                    site.PostUnchecked(
                        site.Books.NewEntry(Flow.AccountMove)
                            .Claim(mover.MoneyAccount!, -Site.One)
                            .Claim(site.Books.AccountOf(mover, Instrument.Deposits, newBank), Site.One)
                    );
                    return newBank;
                }
            ),
            Corruptions.Define(
                "R12",
                "write-off-skips-account",
                "A write-off reaches the contract and not the accounts.",
                site =>
                {
                    Loan loan = site.Loan();
                    site.Books.Loans.Reduce(loan, Site.One);
                    return loan.Lender;
                }
            ),
            Corruptions.Define(
                "R11",
                "deposit-interest-charged-twice",
                "Deposit interest is charged to the bank twice, and credited once.",
                site =>
                {
                    Account deposit = site.Deposit();
                    Agent bank = deposit.Counterparty!;
                    site.Pay(bank, deposit.Owner, Flow.DepositInterest);
                    site.PostUnchecked(
                        site.Books.NewEntry(Flow.DepositInterest)
                            .NetWorth(bank, -Site.One)
                            .Leg(deposit.Mirror!, Site.One)
                    );
                    return bank;
                }
            ),
            Corruptions.Define(
                "R16",
                "dividends-in-transit",
                "A declared dividend leaves the firm, and belongs to nobody on its way.",
                site =>
                {
                    Account money = site.MoneyOf(Roles.Firm);
                    site.Books.Figures.Declare(Figure.Dividends, site.Funded(money.Owner), Site.One);
                    site.PostUnchecked(
                        site.Books.NewEntry(Flow.Dividends).NetWorth(money.Owner, -Site.One).Claim(money, -Site.One)
                    );
                    return null;
                }
            ),
            Mistakes.Define(
                "R48",
                "split-loses-remainder",
                "A split rounds each creditor's share down, and the remainder stays with the dead debtor.",
                site => ResolutionMistakes.PayOut(site, site.Insolvency(cash: 5, debts: [5, 5]), 2, 2)
            ),
            Mistakes.Define(
                "R50",
                "split-reweights",
                "A split gives each creditor a third of what is left, so the first gets most.",
                site => ResolutionMistakes.PayOut(site, site.Insolvency(cash: 9, debts: [9, 9, 9]), 3, 2, 1)
            ),
            Mistakes.Define("R50", "owners-paid-first", "An owner is paid ahead of a creditor.", site =>
            {
                Agent debtor = site.Newcomer("company");
                Security shares = site.Books.Securities.Add(
                    debtor,
                    new Instrument("staged-shares", InstrumentKind.Share),
                    Price.Par
                );
                site.Books.Securities.Trade(shares, debtor, site.Funded(site.Newcomer("owner")), Site.OneUnit, Site.One)
                    .OrThrow();
                site.Books.Claims.Accrue(
                    site.Books.AccountOf(
                        site.Newcomer("creditor"),
                        new Instrument("staged-bills", InstrumentKind.Claim),
                        debtor
                    ),
                    Site.One,
                    Flow.CapitalTransfer
                );
                return ResolutionMistakes.PayOut(
                    site,
                    site.Books.Resolutions.Open(debtor, "liquidation", claim => claim.IsShare ? 1 : 0),
                    0,
                    1
                );
            }),
            Corruptions.Define(
                "R52",
                "opposite-errors",
                "Two households err by opposite amounts, so every sector total still agrees.",
                site =>
                {
                    Corruptions.Nudge(site.Any(Roles.Household, skip: 1).NetWorthAccount, -1);
                    return Corruptions.Nudge(site.Any(Roles.Household).NetWorthAccount);
                }
            ),
        ];

    private static Agent Depositor(Site site) => site.Funded(site.Newcomer("depositor", site.Deposit().Counterparty));
}
