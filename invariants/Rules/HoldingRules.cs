namespace Crisis.Sfc.Invariants;

/// <summary>The register of securities, and prices, against the accounts.</summary>
internal static class HoldingRules
{
    public static IEnumerable<Rule> All =>
    [
        new Rule("R26", "securities outstanding equal securities held", UnitsMatch) { Compares = "C, B", AppliesTo = books => books.Securities.All.Count > 0 },
        Rule.Define("R46", "a fund's units and own funds equal its net assets", "C, B", FundsAreBacked, Roles.Fund),
        new Rule("R51", "each marked holding equals quantity times price", MarksAreExact) { Compares = "B, C", AppliesTo = books => Marked(books).Any() },
    ];

    private static IEnumerable<Asset> Marked(Ledger books) => books.Securities.All.Concat<Asset>(books.Goods.All).Where(asset => asset.Price is not null);

    /// <summary>The ledger's rounding rule, written a second time: half to even.</summary>
    private static Int128 ValueAt(Price price, long units)
    {
        long per = price.Per.MinorUnits;
        (Int128 whole, Int128 rest) = Int128.DivRem(Math.BigMul(units, price.Amount.MinorUnits), per);
        Int128 beyondHalf = (2 * Int128.Abs(rest)) - per;
        return beyondHalf > 0 || (beyondHalf == 0 && Int128.IsOddInteger(whole)) ? whole + Int128.Sign(rest) : whole;
    }

    private static void UnitsMatch(Inspection tick)
    {
        Dictionary<(Agent Issuer, Instrument Instrument), Int128> held = [];
        foreach (Account account in tick.Accounts)
        {
            if (account is { Side: Side.Asset, Instrument.Kind: InstrumentKind.Share or InstrumentKind.Bond or InstrumentKind.FundUnit })
            {
                held.Accumulate((account.Counterparty!, account.Instrument), account.Units);
                tick.Equal(account, "units in the ledger", account.Units, "units in the register", account.Holding?.Units.MinorUnits ?? 0, account.Instrument.Scale);
            }
        }

        foreach (Security security in tick.Books.Securities.All)
        {
            Int128 units = held.GetValueOrDefault((security.Issuer, security.Instrument));
            tick.Equal(new Place(security.Issuer, null, security), "units outstanding", security.Outstanding.MinorUnits, "units held", units, security.Instrument.Scale);
        }
    }

    private static void FundsAreBacked(Inspection tick)
    {
        static bool IsOwners(Account owed) => owed.Instrument.Kind is InstrumentKind.FundUnit or InstrumentKind.Share;

        // Loans are valued by their contracts, below.
        static Int128 ByRegister(Account asset) => asset.Instrument.Kind == InstrumentKind.Loan
            ? 0
            : asset.Holding is { Asset.Price: { } price } holding ? ValueAt(price, holding.Units.MinorUnits) : asset.Value;

        LoanRegister loans = tick.Books.Loans;
        foreach (Agent fund in tick.Books.Agents.Where(agent => agent.Is(Roles.Fund)))
        {
            Int128 owners = fund.Liabilities.Total(owed => IsOwners(owed) ? owed.Value : 0) + fund.NetWorthAccount.Value;
            Int128 assets = fund.Assets.Total(ByRegister) + loans.HeldBy(fund).Total(loan => loan.Principal.MinorUnits);
            Int128 debts = fund.Liabilities.Total(owed => IsOwners(owed) ? 0 : ByRegister(owed.Mirror!)) + loans.OwedBy(fund).Total(loan => loan.Principal.MinorUnits);
            tick.Equal(fund, "units and own funds", owners, "net assets by the registers", assets - debts);
        }
    }

    private static void MarksAreExact(Inspection tick)
    {
        foreach (Asset asset in Marked(tick.Books))
        {
            foreach (Holding holding in asset.Holdings)
            {
                tick.Equal(holding.Account, "value on the books", holding.Account.Value, "quantity times price", ValueAt(asset.Price.GetValueOrDefault(), holding.Account.Units));
            }
        }
    }
}
