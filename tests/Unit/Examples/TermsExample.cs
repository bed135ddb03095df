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
        books.Pay(firm, ann, books.Money(80), Flow.Wages).OrThrow(); // the books balance, but half of this is Bob's

        Violation found = Assert.Throws<InconsistencyException>(books.CloseTick).Violations[0];
        Assert.Equal(("R60", "ann", 40), (found.Rule.Id, found.Agent, found.Gap));
        #endregion
    }

    [Fact]
    public void A_procedure_of_ones_own_is_held_to_its_terms()
    {
        var books = new Ledger(new Currency("EUR", decimals: 2));
        var verifier = Verifier.Watch(books);
        Agent mint = books.AddCentralBank("mint");
        Agent firm = books.AddAgent("firm", Sector.Firms, mint);
        Agent lender = books.AddAgent("lender", Sector.Households, mint);
        books
            .NewOpeningEntry()
            .Money(firm, books.Money(100))
            .Loan(lender, firm, books.Money(150), new LoanTerms(0))
            .Post();

        #region own-resolution
        // The firm has assets of 100 and owes 150. By the terms, its debts are cut to 80% of its assets.
        var terms = ResolutionTerms.WriteDown(Hierarchy.Equal, shareKept: 0.8);
        Resolution record = books.Resolutions.Open(firm, "write-down", terms, rank: claim => claim.IsShare ? 1 : 0);
        record.WriteDown(record.Claims[0], books.Money(70));
        record.RetainTheRest(); // the other 80 stand
        record.Conclude();
        books.CloseTick(); // any loss but 70 would break R53
        #endregion

        Assert.Equal(RuleStatus.Held, verifier.StatusOf(Rule.Standard.Single(rule => rule.Id == "R53")));
    }
}
