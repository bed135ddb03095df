namespace Crisis.Sfc.Model.Lifecycles;

/// <summary>
/// Turns all that a closing bank has into reserves. Claims on others are sold at their book value, and the rest is
/// written off.
/// </summary>
internal static class AssetSale
{
    /// <summary>What the buyers will pay.</summary>
    public static Amount Proceeds(Agent bank) =>
        AllButReserves(bank).Where(asset => asset.Instrument.HasIssuer).Sum(asset => asset.Balance);

    /// <summary>What the goods and provisions, for which nobody pays, add to its own funds.</summary>
    public static Amount Unsaleable(Agent bank) => bank.TotalAssets - bank.Cash - Proceeds(bank);

    /// <summary>Splits each asset among the buyers by their weights.</summary>
    public static void SellAll(Ledger books, Agent bank, Stake[] buyers, Random random)
    {
        foreach (Loan loan in books.Loans.HeldBy(bank))
        {
            SellLoan(books, loan, buyers, random);
        }

        foreach (Account asset in AllButReserves(bank).ToList())
        {
            bool isPlainClaim = asset.Instrument.Kind is InstrumentKind.Claim or InstrumentKind.Money;
            if (asset.Holding is { Asset: Security, Units.IsPositive: true } holding)
            {
                SellSecurity(books, holding, buyers, random);
            }
            else if (isPlainClaim && asset.Balance.IsPositive)
            {
                SellClaim(books, asset, buyers, random);
            }
            else if (!asset.Instrument.HasIssuer)
            {
                WriteOff(books, asset);
            }
        }
    }

    /// <summary>
    /// Sells a receivable, or an account with another bank. A buyer that is itself the debtor just pays.
    /// </summary>
    public static void SellClaim(Ledger books, Account claim, Stake[] buyers, Random random)
    {
        Agent debtor = claim.Counterparty!;
        Amount[] parts = ProRata.Split(claim.Balance, buyers, random);
        foreach ((Stake buyer, Amount part) in buyers.Zip(parts))
        {
            Entry sale = books.NewEntry(Flow.AssetSale).Claim(claim, -part).Settle(buyer.Agent, claim.Owner, part);
            if (buyer.Agent != debtor)
            {
                sale.Claim(books.AccountOf(buyer.Agent, claim.Instrument, debtor), part);
            }

            sale.Post().OrThrow();
        }
    }

    private static IEnumerable<Account> AllButReserves(Agent bank) =>
        bank.Assets.Where(asset => asset != bank.MoneyAccount);

    private static void SellLoan(Ledger books, Loan loan, Stake[] buyers, Random random)
    {
        Amount[] parts = ProRata.Split(loan.Principal, buyers, random);
        foreach ((Stake buyer, Amount part) in buyers.Zip(parts))
        {
            if (part.IsPositive)
            {
                books.Loans.Sell(loan, buyer.Agent, part).OrThrow();
            }
        }
    }

    private static void SellSecurity(Ledger books, Holding holding, Stake[] buyers, Random random)
    {
        var security = (Security)holding.Asset;

        // A peer that bought its own shares would be paying out capital.
        Stake[] takers = buyers.Length > 1 ? [.. buyers.Where(buyer => buyer.Agent != security.Issuer)] : buyers;
        Quantity[] units = ProRata.Split(holding.Units, takers, random);
        Amount[] values = ProRata.Split(holding.Value, takers, random);
        for (int i = 0; i < takers.Length; i++)
        {
            books.Securities.Trade(security, holding.Holder, takers[i].Agent, units[i], values[i]).OrThrow();
        }
    }

    /// <summary>Goods are lost, and a provision is released with the loans that it stood against.</summary>
    private static void WriteOff(Ledger books, Account asset)
    {
        if (asset.Holding is { } stock)
        {
            books.Goods.Destroy(stock, stock.Units).OrThrow();
        }

        Flow flow = asset.Instrument.Kind == InstrumentKind.Allowance ? Flow.WriteOff : Flow.Destruction;
        books.NewEntry(flow).Gain(asset, -asset.Balance).Post().OrThrow();
    }
}
