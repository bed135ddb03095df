namespace Crisis.Sfc.Invariants;

/// <summary>Stocks against stocks.</summary>
internal static class BalanceSheetRules
{
    public static IEnumerable<Rule> All =>
        [
            Identity("R01", "firm", Roles.Firm),
            Identity("R02", "capital-goods producer", Roles.CapitalGoodsProducer),
            Identity("R03", "bank", Roles.Bank),
            Identity("R04", "government", Roles.Government),
            Identity("R05", "central bank", Roles.CentralBank),
            Identity(
                "R52",
                "other agent",
                Roles.Any & ~(Roles.Producer | Roles.Bank | Roles.Government | Roles.CentralBank)
            ),
            Rule.Define("R35", "each claim has an equal liability", "B", ClaimsMatch),
            Rule.Define("R39", "total net worth equals real assets", "B", NetWorthIsReal),
        ];

    private static Rule Identity(string id, string noun, Roles roles)
    {
        Roles[] each = [.. Enum.GetValues<Roles>().Where(role => int.IsPow2((int)role) && roles.HasFlag(role))];
        return Rule.Define(
            id,
            $"each {noun}'s balance sheet balances",
            "B",
            tick => Array.ForEach(each, role => SheetsBalance(tick, role)),
            roles
        );
    }

    private static void SheetsBalance(Inspection tick, Roles role)
    {
        BalanceSums sums = tick.Closing;
        foreach (int agent in tick.Index.AgentsIn(role))
        {
            // A government with debts and no assets has zero on both sides.
            tick.HasExamined = tick.HasExamined || sums.Of(agent, Side.Liability) != 0;
            tick.EqualFor(
                agent,
                "assets",
                sums.Of(agent, Side.Asset),
                "liabilities and net worth",
                unchecked(sums.Of(agent, Side.Liability) + sums.Of(agent, Side.NetWorth))
            );
        }
    }

    private static void ClaimsMatch(Inspection tick)
    {
        ReadOnlySpan<long> values = tick.Values;
        ReadOnlySpan<long> units = tick.Units;
        long anyHeld = 0;
        foreach ((int claim, int liability) in tick.Index.Claims)
        {
            anyHeld |= values[claim] | units[claim];
            if (values[claim] != values[liability] || units[claim] != units[liability])
            {
                tick.EqualOn(claim, "claim held", values[claim], "the issuer's liability", values[liability]);
                tick.EqualOn(
                    claim,
                    "units held",
                    units[claim],
                    "units that the issuer owes",
                    units[liability],
                    inUnits: true
                );
            }
        }

        tick.HasExamined = anyHeld != 0;
    }

    private static void NetWorthIsReal(Inspection tick)
    {
        Int128 netWorth = 0;
        Int128 real = 0;
        for (int i = 0; i < tick.Index.Classes.Count; i++)
        {
            if (tick.Index.Classes[i] is { HasCounterparty: false } accounts)
            {
                Int128 sum = tick.Closing.ByClass[i];
                tick.HasExamined |= sum != 0;
                bool isAllowance = accounts.Instrument.Kind == InstrumentKind.Allowance;
                (accounts.Side == Side.NetWorth || isAllowance ? ref netWorth : ref real) += isAllowance ? -sum : sum;
            }
        }

        tick.Equal(Place.Economy, "net worth and allowances", netWorth, "real assets", real);
    }
}
