using Crisis.Sfc.Model.Lifecycles;

namespace Crisis.Sfc.Tests;

/// <summary>
/// Verified books with a central bank and a government, in a currency with no decimals, for worked cases.
/// </summary>
internal sealed class Town
{
    private readonly OpeningEntry opening;

    public Town()
    {
        Verifier = Verifier.Watch(Books);
        CentralBank = Books.AddCentralBank("central-bank");
        Government = Books.AddAgent("government", Sector.Government, CentralBank);
        BadBank = new BadBank(Books, new Treasury(Books, Government));
        Intermediaries = new Intermediaries(Books, CentralBank);
        Firms = new FirmLifecycle(Books, Intermediaries, Random);
        Banks = new BankLifecycle(Books);
        opening = Books.NewOpeningEntry();
    }

    public Ledger Books { get; } = new(new Currency("EUR", 0));

    public Random Random { get; } = new(1);

    public Verifier Verifier { get; }

    public Agent CentralBank { get; }

    public Agent Government { get; }

    public BadBank BadBank { get; }

    public Intermediaries Intermediaries { get; }

    public FirmLifecycle Firms { get; }

    public BankLifecycle Banks { get; }

    public Liquidation Liquidation => new(Books, BadBank, Random);

    public Agent Bank(string name, long reserves) => Give(Books.AddBank(name), reserves);

    public Agent Customer(string name, Sector sector, Agent bank, long deposit) =>
        Give(Books.AddAgent(name, sector, bank), deposit);

    public Agent Give(Agent agent, long money)
    {
        opening.Money(agent, new Amount(money));
        return agent;
    }

    public void Loan(Agent lender, Agent borrower, long principal, Instrument? instrument = null) =>
        opening.Loan(
            lender,
            borrower,
            new Amount(principal),
            new LoanTerms(0.1) { Instrument = instrument ?? Instrument.Loans }
        );

    /// <summary>Shares at a price of one for each minor unit.</summary>
    public void Shares(Agent issuer, Agent holder, long value) =>
        opening.Units(
            (
                Books.Securities.Find(issuer, Instrument.Shares)
                ?? Books.Securities.Add(issuer, Instrument.Shares, Price.Par)
            ).HeldBy(holder),
            new Quantity(value)
        );

    public Holding Stock(Agent firm, long value)
    {
        Holding stock = Books
            .Goods.Add(new Instrument($"goods-of-{firm}", InstrumentKind.Inventory), Price.Par)
            .HeldBy(firm);
        opening.Units(stock, new Quantity(value));
        return stock;
    }

    public void Open()
    {
        opening.Post();
        Books.CloseTick();
    }
}

internal static class BooksExtensions
{
    public static void ShouldBe(this Amount actual, long expected) => Assert.Equal(expected, actual.MinorUnits);

    /// <summary>Everything that a transaction must restore, as text. Empty accounts are no trace.</summary>
    public static string Snapshot(this Ledger books) =>
        string.Join(
            '\n',
            (IEnumerable<string>)
                [
                    $"{books.Digest} {books.EntryCount} {books.Transitions.Count} {books.Resolutions.ThisTick.Count} {books.Notices.All.Count} {books.Jobs.All.Count()}",
                    .. books.Agents.Select(agent =>
                        $"{agent} {agent.State} {agent.Status} {agent.MoneyAccount} {string.Join(' ', agent.Totals.Where(total => total.Value != 0).Select(total => total.Value))}"
                    ),
                    .. books
                        .Directory.Accounts.Select(account =>
                            (
                                account,
                                Figures: (
                                    account.Value,
                                    account.Units,
                                    account.Reserved,
                                    account.Overdraft,
                                    account.IntradayCredit
                                )
                            )
                        )
                        .Where(item => item.Figures != default)
                        .Select(item => $"{item.account} {item.Figures}"),
                    .. books.Loans.All.Select(loan =>
                        $"{loan} {loan.Principal} {loan.DueTick} {loan.InstalmentsLeft} {loan.Collateral.Count} {loan.PledgedFor}"
                    ),
                    .. books
                        .Securities.All.Concat<Asset>(books.Goods.All)
                        .Select(asset => $"{asset} {asset.Price} {asset.Outstanding}"),
                    .. books
                        .Directory.Accounts.Select(account => account.Holding)
                        .Where(holding => holding?.Units.IsZero == false)
                        .Select(holding => $"{holding} {holding!.Units} {holding.Reserved} {holding.Pledged}"),
                    .. Enum.GetValues<Figure>()
                        .Select(figure => $"{books.Figures[figure].IsInUse} {books.Figures[figure].Total}"),
                ]
        );
}
