namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Faults for the rules that guard the ledger's own workings, which no use of the public API can break.
/// </summary>
internal static class Corruptions
{
    public static IEnumerable<Fault> All =>
        [
            NetWorth("R01", "firm", Roles.Firm),
            NetWorth("R02", "producer", Roles.CapitalGoodsProducer),
            NetWorth("R03", "bank", Roles.Bank),
            NetWorth("R04", "government", Roles.Government),
            NetWorth("R05", "central-bank", Roles.CentralBank),
            NetWorth("R52", "household", Roles.Household),
            Windfall("R06", "firm", Roles.Firm),
            Windfall("R07", "producer", Roles.CapitalGoodsProducer),
            Windfall("R08", "household", Roles.Household),
            Windfall("R09", "bank", Roles.Bank),
            Windfall("R10", "government", Roles.Government),
            Define("R11", "deposit-total-drifts", "A bank's total of deposits moves and no deposit does.", site =>
                Drift(site.Deposit())
            ),
            Define("R13", "deposit-unrecorded", "A deposit grows on both parties' books with no entry.", site =>
                Unrecorded(site, site.Deposit()).Counterparty
            ),
            Define(
                "R27",
                "reserve-total-drifts",
                "The central bank's total of base money moves and no account does.",
                site => Drift(BaseMoney(site))
            ),
            Define(
                "R28",
                "central-bank-claim-drifts",
                "A claim of the central bank grows, backing no new money.",
                site =>
                    Nudge(
                        site.Need(
                            site.Any(Roles.CentralBank).AssetAccounts.FirstOrDefault(),
                            "claim of the central bank"
                        )
                    )
            ),
            Define("R32", "money-from-nowhere", "A deposit grows on its holder's books alone.", site =>
                Everyone(Nudge(site.Deposit()))
            ),
            Define("R33", "base-money-unrecorded", "Base money grows on both parties' books with no entry.", site =>
                Unrecorded(site, BaseMoney(site)).Counterparty
            ),
            Define("R34", "one-legged-entry", "An entry has a debit and no credit.", site =>
            {
                Account money = site.MoneyOf(Roles.Household);
                site.PostUnchecked(site.Books.NewEntry(Flow.CapitalTransfer).Leg(money, Site.One));
                return money.Owner;
            }),
            Define("R36", "holding-unrecorded", "A security gains value on both parties' books with no entry.", site =>
                Unrecorded(site, site.Security().Account).Owner
            ),
            Define("R38", "saving-unrecorded", "A household's money grows with no saving behind it.", site =>
                Everyone(Unrecorded(site, site.MoneyOf(Roles.Household)).Owner)
            ),
            Define("R39", "wealth-from-nowhere", "A household's net worth grows and no real asset does.", site =>
                Everyone(Nudge(site.Any(Roles.Household).NetWorthAccount))
            ),
            Define("R40", "matrix-cell-drifts", "A cell of the ledger's own flow matrix moves with no entry.", site =>
            {
                site.Books.Cells.AddFlow(site.Any(Roles.Household).SectorIndex, Flow.Wages.Slot, fell: false, 1);
                return null;
            }),
            Define(
                "R45",
                "collateral-pledged-twice",
                "A holding is pledged again, to one unit more than there is.",
                site =>
                {
                    Loan repo = site.Need(
                        site.Books.Loans.All.FirstOrDefault(loan =>
                            loan.Collateral.Any(pledge => pledge.Holding is not null)
                        ),
                        "loan secured on a holding"
                    );
                    Holding holding = repo.Collateral.First(pledge => pledge.Holding is not null).Holding!;
                    repo.Pledges =
                    [
                        .. repo.Collateral,
                        new Pledge(holding, holding.Units - holding.Pledged + Site.OneUnit, null),
                    ];
                    return holding.Holder;
                }
            ),
        ];

    public static Fault Define(string rule, string name, string description, Func<Site, Agent?> act) =>
        new(rule, name, description, isCorruption: true, act);

    public static Agent Nudge(Account account, long by = 1)
    {
        account.Value += by;
        return account.Owner;
    }

    private static Fault NetWorth(string rule, string noun, Roles role) =>
        Define(
            rule,
            $"{noun}-net-worth-drifts",
            $"A {noun.Replace('-', ' ')}'s stored net worth moves with no entry.",
            site => Nudge(site.Any(role).NetWorthAccount)
        );

    private static Fault Windfall(string rule, string noun, Roles role) =>
        Define(
            rule,
            $"{noun}-receipt-unrecorded",
            $"A {noun}'s money grows with no entry, and every balance sheet still balances.",
            site => Unrecorded(site, site.MoneyOf(role)).Owner
        );

    private static Account BaseMoney(Site site) =>
        site.Need(
            site.Any(Roles.CentralBank).LiabilityAccounts.Find(owed => owed.Instrument.IsMoney)?.Mirror,
            "base money"
        );

    private static Account Unrecorded(Site site, Account asset)
    {
        site.ApplyUnrecorded(site.Books.NewEntry(Flow.CapitalTransfer).Gain(asset, Site.One));
        return asset;
    }

    private static Agent Drift(Account money)
    {
        money.Mirror!.Total!.Value++;
        return money.Counterparty!;
    }

    /// <summary>The rule is an identity of the whole economy, and names nobody.</summary>
    private static Agent? Everyone(Agent _) => null;
}
