namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Faults for the rules that guard the ledger's own workings, which no use of the public API can break. One that
/// returns null breaks an identity of the whole economy, which names nobody.
/// </summary>
internal static class Corruptions
{
    public static IEnumerable<Fault> All =>
        [
            NetWorthDrifts("R01", "firm", Roles.Firm),
            NetWorthDrifts("R02", "producer", Roles.CapitalGoodsProducer),
            NetWorthDrifts("R03", "bank", Roles.Bank),
            NetWorthDrifts("R04", "government", Roles.Government),
            NetWorthDrifts("R05", "central-bank", Roles.CentralBank),
            NetWorthDrifts("R52", "household", Roles.Household),
            Windfall("R06", "firm", Roles.Firm),
            Windfall("R07", "producer", Roles.CapitalGoodsProducer),
            Windfall("R08", "household", Roles.Household),
            Windfall("R09", "bank", Roles.Bank),
            Windfall("R10", "government", Roles.Government),
            Fault.Corruption(
                "R11",
                "deposit-total-drifts",
                "A bank's total of deposits moves and no deposit does.",
                site => NudgeIssuersTotal(site.Deposit())
            ),
            Fault.Corruption(
                "R13",
                "deposit-unrecorded",
                "A deposit grows on both parties' books with no entry.",
                site => GrowUnrecorded(site, site.Deposit()).Counterparty
            ),
            Fault.Corruption(
                "R27",
                "reserve-total-drifts",
                "The central bank's total of base money moves and no account does.",
                site => NudgeIssuersTotal(BaseMoney(site))
            ),
            Fault.Corruption(
                "R28",
                "central-bank-claim-drifts",
                "A claim of the central bank grows, backing no new money.",
                NudgeCentralBanksClaim
            ),
            Fault.Corruption("R32", "money-from-nowhere", "A deposit grows on its holder's books alone.", ConjureMoney),
            Fault.Corruption(
                "R33",
                "base-money-unrecorded",
                "Base money grows on both parties' books with no entry.",
                site => GrowUnrecorded(site, BaseMoney(site)).Counterparty
            ),
            Fault.Corruption("R34", "one-legged-entry", "An entry has a debit and no credit.", PostOneLeg),
            Fault.Corruption(
                "R36",
                "holding-unrecorded",
                "A security gains value on both parties' books with no entry.",
                site => GrowUnrecorded(site, site.Security().Account).Owner
            ),
            Fault.Corruption(
                "R38",
                "saving-unrecorded",
                "A household's money grows with no saving behind it.",
                SaveUnrecorded
            ),
            Fault.Corruption(
                "R39",
                "wealth-from-nowhere",
                "A household's net worth grows and no real asset does.",
                ConjureWealth
            ),
            Fault.Corruption(
                "R40",
                "matrix-cell-drifts",
                "A cell of the ledger's own flow matrix moves with no entry.",
                NudgeFlowCell
            ),
            Fault.Corruption(
                "R45",
                "collateral-pledged-twice",
                "A holding is pledged again, to one unit more than there is.",
                PledgeTwice
            ),
        ];

    /// <summary>Moves a stored balance by some minor units, and nothing else. Returns its owner.</summary>
    public static Agent Nudge(Account account, long by = 1)
    {
        account.Value += by;
        return account.Owner;
    }

    /// <summary>Adds a minor unit to the control total that some money counts in. Returns its issuer.</summary>
    public static Agent NudgeIssuersTotal(Account money)
    {
        money.Mirror!.Total!.Value++;
        return money.Counterparty!;
    }

    private static Fault NetWorthDrifts(string rule, string noun, Roles role) =>
        Fault.Corruption(
            rule,
            $"{noun}-net-worth-drifts",
            $"A {noun.Replace('-', ' ')}'s stored net worth moves with no entry.",
            site => Nudge(site.Any(role).NetWorthAccount)
        );

    private static Fault Windfall(string rule, string noun, Roles role) =>
        Fault.Corruption(
            rule,
            $"{noun}-receipt-unrecorded",
            $"A {noun}'s money grows with no entry, and every balance sheet still balances.",
            site => GrowUnrecorded(site, site.MoneyOf(role)).Owner
        );

    /// <summary>Some holder's account with the central bank.</summary>
    private static Account BaseMoney(Site site)
    {
        Account? owed = site.Any(Roles.CentralBank).LiabilityAccounts.Find(account => account.Instrument.IsMoney);
        return site.Need(owed?.Mirror, "base money");
    }

    /// <summary>Gives an asset a gain on both parties' books, with no entry. Returns the asset.</summary>
    private static Account GrowUnrecorded(Site site, Account asset)
    {
        site.ApplyUnrecorded(site.Books.NewEntry(Flow.CapitalTransfer).Gain(asset, Site.One));
        return asset;
    }

    private static Agent NudgeCentralBanksClaim(Site site)
    {
        Account? claim = site.Any(Roles.CentralBank).AssetAccounts.FirstOrDefault();
        return Nudge(site.Need(claim, "claim of the central bank"));
    }

    private static Agent? ConjureMoney(Site site)
    {
        Nudge(site.Deposit());
        return null;
    }

    private static Agent PostOneLeg(Site site)
    {
        Account money = site.MoneyOf(Roles.Household);
        site.PostUnchecked(site.Books.NewEntry(Flow.CapitalTransfer).Leg(money, Site.One));
        return money.Owner;
    }

    private static Agent? SaveUnrecorded(Site site)
    {
        GrowUnrecorded(site, site.MoneyOf(Roles.Household));
        return null;
    }

    private static Agent? ConjureWealth(Site site)
    {
        Nudge(site.Any(Roles.Household).NetWorthAccount);
        return null;
    }

    private static Agent? NudgeFlowCell(Site site)
    {
        int households = site.Any(Roles.Household).SectorIndex;
        site.Books.Cells.AddFlow(households, Flow.Wages.Slot, fell: false, Site.One.MinorUnits);
        return null;
    }

    private static Agent PledgeTwice(Site site)
    {
        Loan? secured = site.Books.Loans.All.FirstOrDefault(loan => loan.Collateral.Any(IsOfHolding));
        Loan repo = site.Need(secured, "loan secured on a holding");
        Holding holding = repo.Collateral.First(IsOfHolding).Holding!;
        Quantity free = holding.Units - holding.Pledged;
        repo.Pledges = [.. repo.Collateral, new Pledge(holding, free + Site.OneUnit, loan: null)];
        return holding.Holder;

        static bool IsOfHolding(Pledge pledge) => pledge.Holding is not null;
    }
}
