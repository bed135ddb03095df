namespace Crisis.Sfc.Invariants;

/// <summary>The stored balances against each other: within a balance sheet, between two, and over all.</summary>
internal static class BalanceSheetRules
{
    private const Roles OtherAgents = Roles.Any & ~(Roles.Producer | Roles.Bank | Roles.Government | Roles.CentralBank);

    public static IEnumerable<Rule> All =>
        [
            Identity("R01", "firm", Roles.Firm),
            Identity("R02", "capital-goods producer", Roles.CapitalGoodsProducer),
            Identity("R03", "bank", Roles.Bank),
            Identity("R04", "government", Roles.Government),
            Identity("R05", "central bank", Roles.CentralBank),
            Identity("R52", "other agent", OtherAgents),
            Rule.Define("R35", "each claim has an equal liability", "B", ClaimsMatch),
            Rule.Define("R39", "total net worth equals real assets", "B", NetWorthIsReal),
        ];

    private static Rule Identity(string id, string noun, Roles roles)
    {
        Roles[] singleRoles = [.. Enum.GetValues<Roles>().Where(role => int.IsPow2((int)role) && roles.HasFlag(role))];
        return Rule.Define(id, $"each {noun}'s balance sheet balances", "B", Check, roles);

        void Check(Inspection tick)
        {
            foreach (Roles role in singleRoles)
            {
                SheetsBalance(tick, role);
            }
        }
    }

    private static void SheetsBalance(Inspection tick, Roles role)
    {
        BalanceSums sums = tick.Closing;
        foreach (int agent in tick.Index.AgentsIn(role))
        {
            Int128 assets = sums.Of(agent, Side.Asset);
            Int128 liabilities = sums.Of(agent, Side.Liability);
            Int128 netWorth = sums.Of(agent, Side.NetWorth);

            // A government with debts and no assets has zero on both sides.
            tick.HasExamined = tick.HasExamined || liabilities != 0;
            tick.EqualFor(agent, "assets", assets, "liabilities and net worth", unchecked(liabilities + netWorth));
        }
    }

    private static void ClaimsMatch(Inspection tick)
    {
        ReadOnlySpan<long> values = tick.Values;
        ReadOnlySpan<long> units = tick.Units;
        long anyHeld = 0;
        foreach ((int claim, int debt) in tick.Index.Claims)
        {
            anyHeld |= values[claim] | units[claim];
            if (values[claim] != values[debt] || units[claim] != units[debt])
            {
                tick.EqualOn(claim, "claim held", values[claim], "the issuer's liability", values[debt]);
                tick.EqualUnitsOn(claim, "units held", units[claim], "units that the issuer owes", units[debt]);
            }
        }

        tick.HasExamined = anyHeld != 0;
    }

    private static void NetWorthIsReal(Inspection tick)
    {
        Int128 netWorth = 0;
        Int128 realAssets = 0;
        for (int i = 0; i < tick.Index.Classes.Count; i++)
        {
            AccountClass accounts = tick.Index.Classes[i];
            if (accounts.HasCounterparty)
            {
                continue;
            }

            Int128 sum = tick.Closing.ByClass[i];
            tick.HasExamined |= sum != 0;
            if (accounts.Instrument.Kind == InstrumentKind.Allowance)
            {
                // An allowance is a negative asset that lowers its owner's net worth and raises nobody else's.
                netWorth -= sum;
            }
            else if (accounts.Side == Side.NetWorth)
            {
                netWorth += sum;
            }
            else
            {
                realAssets += sum;
            }
        }

        tick.Equal(Place.Economy, "net worth and allowances", netWorth, "real assets", realAssets);
    }
}
