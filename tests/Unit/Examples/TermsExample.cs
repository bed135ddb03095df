namespace Crisis.Sfc.Tests.Examples;

public class TermsExample
{
    [Fact]
    public void A_payroll_paid_to_one_worker_is_caught()
    {
        #region terms
        var books = new Ledger(new Currency("EUR", decimals: 2));
        Verifier.Watch(books);
        Agent mint = books.AddCentralBank("mint");
        Agent firm = books.AddAgent("firm", Sector.Firms, mint);
        Agent ann = books.AddAgent("ann", Sector.Households, mint);
        Agent bob = books.AddAgent("bob", Sector.Households, mint);
        books.NewOpeningEntry().Money(firm, books.Money(100)).Post();

        Quantity fullTime = books.Jobs.Scale.One;
        foreach (Agent worker in new[] { ann, bob })
        {
            books.Jobs.SetEndowment(worker, fullTime);
            Job job = books.Jobs.Hire(firm, worker, fullTime);
            books.Jobs.SetWage(job, new Price(books.Money(40), fullTime));
        }

        books.Terms.DeclarePayday(firm);
        books.Pay(firm, ann, books.Money(80), Flow.Wages).OrThrow();   // the books balance, but half of this is Bob's

        Violation found = Assert.Throws<InconsistencyException>(books.CloseTick).Violations[0];
        Assert.Equal(("R60", "ann", 40), (found.Rule.Id, found.Agent, found.Gap));
        #endregion
    }
}
