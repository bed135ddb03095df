using System.Runtime.CompilerServices;

namespace Crisis.Sfc.Invariants;

/// <summary>The register of securities, and prices, against the accounts.</summary>
internal static class HoldingRules
{
    private static readonly InstrumentKind[] SecurityKinds =
    [
        InstrumentKind.Bond,
        InstrumentKind.Share,
        InstrumentKind.FundUnit,
    ];

    public static IEnumerable<Rule> All =>
        [
            new Rule("R26", "securities outstanding equal securities held", UnitsMatch)
            {
                Compares = "C, B",
                AppliesTo = books => books.Securities.All.Count > 0,
            },
            Rule.Define("R46", "a fund's units and own funds equal its net assets", "C, B", FundsAreBacked, Roles.Fund),
            new Rule("R51", "each marked holding equals quantity times price", MarksAreExact)
            {
                Compares = "B, C",
                AppliesTo = books => Marked(books).Any(),
            },
        ];

    private static IEnumerable<Asset> Marked(Ledger books) =>
        books.Securities.All.Concat<Asset>(books.Goods.All).Where(asset => asset.Price is not null);

    /// <summary>
    /// Settles nearly every holding without a division: a value within half a minor unit of the product is its
    /// rounding.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsPlainlyValueOf(Price price, long units, long value)
    {
        Int128 error = unchecked(
            Math.BigMul(units, price.Amount.MinorUnits) - Math.BigMul(value, price.Per.MinorUnits)
        );
        long half = (price.Per.MinorUnits - 1) >> 1;
        return unchecked((UInt128)(error + half) <= (ulong)half << 1);
    }

    private static void UnitsMatch(Inspection tick)
    {
        ReadOnlySpan<long> units = tick.Units;
        int registered = 0;
        foreach (Security security in tick.Books.Securities.All)
        {
            Int128 held = 0;
            foreach ((int account, Quantity onRegister) in security.Lines)
            {
                held = unchecked(held + units[account]);
                if (units[account] != onRegister.MinorUnits)
                {
                    tick.FailOn(
                        account,
                        "units in the ledger",
                        units[account],
                        "units in the register",
                        onRegister.MinorUnits,
                        inUnits: true
                    );
                }
            }

            registered += security.Lines.Length;
            tick.Equal(
                new Place(security.Issuer, null, security),
                "units outstanding",
                security.Outstanding.MinorUnits,
                "units held",
                held,
                security.Instrument.Scale
            );
        }

        // An account is on at most one line, so if the counts agree none is left out.
        if (registered != SecurityKinds.Sum(kind => tick.Index.Assets(kind).Length))
        {
            foreach (
                int account in SecurityKinds
                    .SelectMany(kind => tick.Index.Assets(kind).ToArray())
                    .Where(account => tick.Accounts[account].Holding is null)
            )
            {
                tick.EqualOn(account, "units in the ledger", units[account], "units in the register", 0, inUnits: true);
            }
        }
    }

    private static void FundsAreBacked(Inspection tick)
    {
        static bool IsOwners(Account owed) => owed.Instrument.Kind is InstrumentKind.FundUnit or InstrumentKind.Share;

        // Loans are valued by their contracts, below.
        static Int128 ByRegister(Account asset) =>
            asset.Instrument.Kind == InstrumentKind.Loan ? 0
            : asset.Holding is { Asset.Price: { } price } holding ? Rounding.ValueAt(price, holding.Units.MinorUnits)
            : asset.Value;

        LoanRegister loans = tick.Books.Loans;
        foreach (int id in tick.Index.AgentsIn(Roles.Fund))
        {
            Agent fund = tick.Agents[id];
            Int128 owners =
                fund.Liabilities.Total(owed => IsOwners(owed) ? owed.Value : 0) + fund.NetWorthAccount.Value;
            Int128 assets = fund.Assets.Total(ByRegister) + loans.HeldBy(fund).Total(loan => loan.Principal.MinorUnits);
            Int128 debts =
                fund.Liabilities.Total(owed => IsOwners(owed) ? 0 : ByRegister(owed.Mirror!))
                + loans.OwedBy(fund).Total(loan => loan.Principal.MinorUnits);
            tick.Equal(fund, "units and own funds", owners, "net assets by the registers", assets - debts);
        }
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
                    tick.EqualOn(
                        account,
                        "value on the books",
                        value,
                        "quantity times price",
                        Rounding.ValueAt(price, held)
                    );
                }
            }
        }

        tick.HasExamined = anyValue != 0;
    }
}
