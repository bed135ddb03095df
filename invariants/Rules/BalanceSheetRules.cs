namespace Crisis.Sfc.Invariants;

/// <summary>Stocks against stocks.</summary>
internal static class BalanceSheetRules
{
    private const Roles Others = Roles.Any & ~(Roles.Producer | Roles.Bank | Roles.Government | Roles.CentralBank);

    public static IEnumerable<Rule> All =>
    [
        Identity("R01", "firm", Roles.Firm),
        Identity("R02", "capital-goods producer", Roles.CapitalGoodsProducer),
        Identity("R03", "bank", Roles.Bank),
        Identity("R04", "government", Roles.Government),
        Identity("R05", "central bank", Roles.CentralBank),
        Identity("R52", "other agent", Others),
        Rule.Define("R35", "each claim has an equal liability", "B", ClaimsMatch),
        Rule.Define("R39", "total net worth equals real assets", "B", NetWorthIsReal),
    ];

    private static Rule Identity(string id, string noun, Roles roles) => Rule.Define(id, $"each {noun}'s balance sheet balances", "B", tick =>
    {
        foreach (Agent agent in tick.Agents)
        {
            if (agent.Is(roles))
            {
                tick.Equal(agent, "assets", tick.Balances.Assets(agent), "liabilities and net worth", tick.Balances.Liabilities(agent) + agent.NetWorthAccount.Value);
            }
        }
    }, roles);

    private static void ClaimsMatch(Inspection tick)
    {
        foreach (Account account in tick.Accounts)
        {
            if (account is { Side: Side.Asset, Mirror: { } liability })
            {
                tick.Equal(account, "claim held", account.Value, "the issuer's liability", liability.Value);
                tick.Equal(account, "units held", account.Units, "units that the issuer owes", liability.Units, account.Instrument.Scale);
            }
        }
    }

    private static void NetWorthIsReal(Inspection tick)
    {
        (Int128 netWorth, Int128 real) = (0, 0);
        foreach (Account account in tick.Accounts)
        {
            if (account.Counterparty is null)
            {
                tick.HasExamined |= account.Value != 0;
                bool isAllowance = account.Instrument.Kind == InstrumentKind.Allowance;
                (account.Side == Side.NetWorth || isAllowance ? ref netWorth : ref real) += isAllowance ? -(Int128)account.Value : account.Value;
            }
        }

        tick.Equal(Place.Economy, "net worth and allowances", netWorth, "real assets", real);
    }
}
