using System.Runtime.CompilerServices;

namespace Crisis.Sfc.Invariants;

/// <summary>The register of securities, and prices, against the accounts.</summary>
internal static class HoldingRules
{
    private const string InLedger = "units in the ledger";
    private const string InRegister = "units in the register";

    private static readonly InstrumentKind[] SecurityKinds =
    [
        InstrumentKind.Bond,
        InstrumentKind.Share,
        InstrumentKind.FundUnit,
    ];

    public static IEnumerable<Rule> All =>
        [
            Rule.Define("R26", "securities outstanding equal securities held", "C, B", UnitsMatch, HasSecurities),
            Rule.Define("R46", "a fund's units and own funds equal its net assets", "C, B", FundsAreBacked, Roles.Fund),
            Rule.Define("R51", "each marked holding equals quantity times price", "B, C", MarksAreExact, HasMarks),
        ];

    private static bool HasSecurities(Ledger books) => books.Securities.All.Count > 0;

    private static bool HasMarks(Ledger books) => Marked(books).Any();

    private static IEnumerable<Asset> Marked(Ledger books) =>
        books.Securities.All.Concat<Asset>(books.Goods.All).Where(asset => asset.Price is not null);

    private static void UnitsMatch(Inspection tick)
    {
        int registered = 0;
        foreach (Security security in tick.Books.Securities.All)
        {
            IssueMatches(tick, security);
            registered += security.Lines.Length;
        }

        // An account is on at most one line, so if the counts agree none is left out.
        int accounts = SecurityKinds.Sum(kind => tick.Index.Assets(kind).Length);
        if (registered != accounts)
        {
            UnregisteredAreEmpty(tick);
        }
    }

    private static void IssueMatches(Inspection tick, Security security)
    {
        ReadOnlySpan<long> units = tick.Units;
        Int128 held = 0;
        foreach ((int account, Quantity onRegister) in security.Lines)
        {
            held = unchecked(held + units[account]);
            if (units[account] != onRegister.MinorUnits)
            {
                tick.FailUnitsOn(account, InLedger, units[account], InRegister, onRegister.MinorUnits);
            }
        }

        var place = new Place(security.Issuer, Note: security);
        long outstanding = security.Outstanding.MinorUnits;
        tick.Equal(place, "units outstanding", outstanding, "units held", held, security.Instrument.Scale);
    }

    private static void UnregisteredAreEmpty(Inspection tick)
    {
        foreach (InstrumentKind kind in SecurityKinds)
        {
            foreach (int account in tick.Index.Assets(kind))
            {
                if (tick.Accounts[account].Holding is null)
                {
                    tick.EqualUnitsOn(account, InLedger, tick.Units[account], InRegister, 0);
                }
            }
        }
    }

    private static void FundsAreBacked(Inspection tick)
    {
        foreach (int id in tick.Index.AgentsIn(Roles.Fund))
        {
            Agent fund = tick.Agents[id];
            Int128 units = fund.Liabilities.Total(owed => IsOwners(owed) ? owed.Value : 0);
            Int128 owners = units + fund.NetWorthAccount.Value;
            Int128 netAssets = NetAssetsByRegisters(fund, tick.Books.Loans);
            tick.Equal(fund, "units and own funds", owners, "net assets by the registers", netAssets);
        }
    }

    private static Int128 NetAssetsByRegisters(Agent fund, LoanRegister loans)
    {
        Int128 lent = loans.HeldBy(fund).Total(loan => loan.Principal.MinorUnits);
        Int128 borrowed = loans.OwedBy(fund).Total(loan => loan.Principal.MinorUnits);
        Int128 otherAssets = fund.Assets.Total(ValueUnlessLoan);
        Int128 otherDebts = fund.Liabilities.Total(owed => IsOwners(owed) ? 0 : ValueUnlessLoan(owed.Mirror!));
        return lent + otherAssets - (borrowed + otherDebts);
    }

    private static bool IsOwners(Account owed) =>
        owed.Instrument.Kind is InstrumentKind.FundUnit or InstrumentKind.Share;

    /// <summary>
    /// By its register where it has a price there. A loan counts as nothing, since its contract is counted.
    /// </summary>
    private static Int128 ValueUnlessLoan(Account asset)
    {
        if (asset.Instrument.Kind == InstrumentKind.Loan)
        {
            return 0;
        }

        return asset.Holding is { Asset.Price: { } price } holding
            ? Rounding.ValueAt(price, holding.Units.MinorUnits)
            : asset.Value;
    }

    private static void MarksAreExact(Inspection tick)
    {
        ReadOnlySpan<long> values = tick.Values;
        ReadOnlySpan<long> units = tick.Units;
        long anyValue = 0;
        foreach (Asset asset in Marked(tick.Books))
        {
            Price price = asset.Price.GetValueOrDefault();
            foreach ((int account, _) in asset.Lines)
            {
                long value = values[account];
                long held = units[account];
                anyValue |= value;
                if ((value | held) != 0 && !IsPlainlyValueOf(price, held, value))
                {
                    Int128 atPrice = Rounding.ValueAt(price, held);
                    tick.EqualOn(account, "value on the books", value, "quantity times price", atPrice);
                }
            }
        }

        tick.HasExamined = anyValue != 0;
    }

    /// <summary>
    /// Settles nearly every holding without a division: a value within half a minor unit of the product is its
    /// rounding.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsPlainlyValueOf(Price price, long units, long value)
    {
        // Both are scaled by the quantity that the price is for. An error of exactly a half is not plain.
        Int128 error = unchecked(
            Math.BigMul(units, price.Amount.MinorUnits) - Math.BigMul(value, price.Per.MinorUnits)
        );
        long underHalf = (price.Per.MinorUnits - 1) >> 1;

        // |error| <= underHalf, in one unsigned comparison.
        return unchecked((UInt128)(error + underHalf) <= (ulong)underHalf << 1);
    }
}
