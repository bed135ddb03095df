namespace Crisis.Sfc.Tests.Examples;

public class LedgerExample
{
    [Fact]
    public void A_loan_pays_a_wage()
    {
        #region ledger
        var books = new Ledger(new Currency("EUR", decimals: 2));
        Verifier.Watch(books);
        books.AddCentralBank("central-bank");
        Agent bank = books.AddBank("bank-1");
        Agent firm = books.AddAgent("firm-1", Sector.Firms, bank);
        Agent worker = books.AddAgent("household-1", Sector.Households, bank);

        books.Loans.Lend(bank, firm, books.Money(100), new LoanTerms(Rate: 0.01, Instalments: 4));
        books.Pay(firm, worker, books.Money(80), Flow.Wages).OrThrow();
        books.CloseTick(); // every rule runs here

        Assert.Equal(80, books.LastTick.BalanceSheet()["deposits", "households"]);
        Assert.Equal(SettlementStatus.PayerShort, books.Pay(firm, worker, books.Money(21), Flow.Wages).Status);
        #endregion
    }

    [Fact]
    public void A_rule_of_your_own()
    {
        #region own-rule
        var deficitLimit = new Rule("U1", "the deficit is at most 12", tick =>
        {
            Agent government = tick.Books.FindAgent("government")!;
            decimal deficit = tick.Paid(government, Flow.PublicPurchases) - tick.Received(government, Flow.IncomeTax);
            tick.RequireAtMost(government, "deficit", deficit, "limit", 12);
        });

        RunResult result = Simulation.Run(
            Scenario.Load("textbook/sim"),
            new RunOptions { ExtraRules = [deficitLimit] }
        );

        Assert.Equal(0.3077m, result.Violations.Single().Gap, precision: 4);
        #endregion
    }
}
