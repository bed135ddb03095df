namespace Crisis.Sfc.Tests;

/// <summary>A firm borrows 100, pays 80 in wages, makes goods worth 90 and sells two thirds of them for 70.</summary>
public class MatrixTests
{
    private readonly TickAccounts tick;

    public MatrixTests()
    {
        var town = new Town();
        Agent bank = town.Bank("bank", 0);
        Agent firm = town.Customer("firm", Sector.Firms, bank, 0);
        Agent household = town.Customer("household", Sector.Households, bank, 0);
        Holding stock = town.Stock(firm, 0);
        town.Open();
        town.Books.Loans.Lend(bank, firm, new Amount(100), new LoanTerms(0));
        town.Books.Pay(firm, household, new Amount(80), Flow.Wages).OrThrow();
        town.Books.Goods.Produce(stock, new Quantity(90));
        town.Books.Goods.Sell(stock, household, new Quantity(60), new Amount(70), Flow.Consumption).OrThrow();
        town.Books.CloseTick();
        tick = town.Books.LastTick;
    }

    [Fact]
    public void Balance_sheet() =>
        AssertMatrix(
            tick.BalanceSheet(),
            ["banks", "firms", "households", "national wealth"],
            ("goods-of-firm", [0, 30, 0, -30]),
            ("deposits", [-100, 90, 10, 0]),
            ("loans", [100, -100, 0, 0]),
            ("net-worth", [0, -20, -10, 30])
        );

    [Fact]
    public void Transactions() =>
        AssertMatrix(
            tick.Transactions(),
            ["banks", "firms", "firms (capital)", "households"],
            ("consumption", [0, 70, 0, -70]),
            ("wages", [0, -80, 0, 80]),
            ("output", [0, 90, -90, 0]),
            ("cost-of-sales", [0, -60, 60, 0]),
            ("saving", [0, -20, 20, 0]),
            ("change in deposits", [100, 0, -90, -10]),
            ("change in loans", [-100, 0, 100, 0])
        );

    [Fact]
    public void From_whom_to_whom() =>
        AssertMatrix(tick.FromWhomToWhom(Instrument.Deposits), ["banks"], ("firms", [90]), ("households", [10]));

    [Fact]
    public void Social_accounting_matrix()
    {
        Matrix sam = tick.SocialAccountingMatrix();

        Assert.Equal(
            [80, 80, 70, 10, 30],
            new[]
            {
                sam["wages", "firms"],
                sam["households", "wages"],
                sam["consumption", "households"],
                sam["households (capital)", "households"],
                sam["real investment", "firms (capital)"],
            }
        );
        Assert.All(sam.Rows, account => Assert.Equal(sam.RowTotal(account), sam.ColumnTotal(account)));
    }

    private static void AssertMatrix(Matrix actual, string[] columns, params (string Label, decimal[] Cells)[] rows)
    {
        Assert.Equal(columns, actual.Columns);
        Assert.Equal(rows.Select(row => row.Label), actual.Rows);
        Assert.All(rows, row => Assert.Equal(row.Cells, columns.Select(column => actual[row.Label, column])));
    }
}
