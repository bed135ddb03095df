namespace Crisis.Sfc.Tests;

/// <summary>
/// Verified books with one of everything. The buyer is rich, but its bank has only the reserves asked for.
/// </summary>
internal sealed class Marketplace
{
    public const long Plenty = 1_000_000;

    public static readonly Instrument Receivables = new("receivables", InstrumentKind.Claim);

    private readonly Town town = new();

    public Marketplace(long reserves = Plenty)
    {
        Bank = town.Bank("bank", reserves);
        OtherBank = town.Bank("other-bank", Plenty);
        Buyer = town.Customer("buyer", Sector.Firms, Bank, Plenty);
        Seller = town.Customer("seller", Sector.Firms, OtherBank, Plenty);
        Pauper = town.Customer("pauper", Sector.Firms, OtherBank, 0);
        Fund = town.Customer("fund", Sector.Funds, OtherBank, 0);
        Stock = town.Stock(Seller, Plenty);
        town.Shares(Pauper, Seller, Plenty);
        town.Loan(OtherBank, Buyer, Plenty);
        town.Loan(OtherBank, Seller, Plenty);
        town.Open();
        Shares = Books.Securities.All[0];
        BuyersDebt = Books.Loans.OwedBy(Buyer)[0];
        SellersDebt = Books.Loans.OwedBy(Seller)[0];
        FundUnits = Books.Securities.Add(Fund, new Instrument("fund-units", InstrumentKind.FundUnit), Price.Par);
    }

    public Ledger Books => town.Books;

    public Agent CentralBank => town.CentralBank;

    public Agent Government => town.Government;

    public Agent Bank { get; }

    public Agent OtherBank { get; }

    public Agent Buyer { get; }

    public Agent Seller { get; }

    /// <summary>It has no money, and is the issuer of the shares.</summary>
    public Agent Pauper { get; }

    public Agent Fund { get; }

    /// <summary>The seller's, at par.</summary>
    public Holding Stock { get; }

    /// <summary>All the seller's, at par.</summary>
    public Security Shares { get; }

    /// <summary>Nobody holds any yet.</summary>
    public Security FundUnits { get; }

    public Loan BuyersDebt { get; }

    public Loan SellersDebt { get; }

    public static Price PriceOf(long amount, long per) => new(new Amount(amount), new Quantity(per));

    /// <summary>A snapshot in which empty accounts and holdings count too.</summary>
    public string Traces() =>
        string.Join(
            '\n',
            (IEnumerable<object>)
                [
                    Books.Snapshot(),
                    .. Books.Agents.SelectMany(agent => agent.Assets.Concat(agent.Liabilities)),
                    .. Books.Securities.All.Concat<Asset>(Books.Goods.All).SelectMany(asset => asset.Holdings),
                ]
        );

    public Settlement PayOne() => Books.Pay(Buyer, Seller, new Amount(1), Flow.CapitalTransfer);

    public void GiveReserves(Agent bank) =>
        Books.Pay(CentralBank, bank, new Amount(Plenty), Flow.CapitalTransfer).OrThrow();
}
