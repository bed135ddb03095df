using Crisis.Sfc.Model.Lifecycles;

namespace Crisis.Sfc.Tests;

public class FailureTermsTests : BankFirmAndSaver
{
    [Theory]
    [InlineData(true, null)]
    [InlineData(false, "R59")]
    public void A_missed_instalment_is_a_failure_where_that_is_declared(bool fails, string? broken)
    {
        Town.Firms.DeclareFor(Sector.Firms, resolvedWithin: 1);
        Books.Terms.DeclareFailureOnDefault(Sector.Firms);
        Books.Loans.Capitalise(Loan);
        if (fails)
        {
            Town.Firms.MissPayment(Firm);
        }

        Assert.Equal(broken, Broken());
    }

    [Theory]
    [InlineData(1500, "R70")]
    [InlineData(1501, null)]
    public void A_bank_is_liquidated_only_if_its_bail_in_was_not_able(long need, string? broken)
    {
        // Own funds of 100 fall to −200, and deposits of 1,500 can be cut.
        Books.Loans.WriteOff(Loan, new Amount(300));
        var bailIn = new BailIn(Books, _ => new Amount(need - 200), Town.Intermediaries, Town.Random);
        Town.Banks.DeclareProcedures(_ => [bailIn, Town.Liquidation]);

        Town.Banks.Resolve(Bank, [Town.Liquidation]);

        Assert.Equal(broken, Broken());
    }

    [Fact]
    public void A_gift_is_no_resolution()
    {
        Books.Loans.WriteOff(Loan, new Amount(300));
        Books.Terms.DeclareProcedures(Bank, ResolutionTerms.BailIn(Hierarchy.Equal, Amount.Zero));
        Books.Pay(Saver, Bank, new Amount(200), Flow.CapitalTransfer).OrThrow();

        Assert.Equal("R70", Broken());
    }

    [Fact]
    public void A_hierarchy_sees_each_debt_as_it_was_filed()
    {
        // The firm's deposit of 1,000 is cut to 800, below the ceiling.
        Books.Loans.WriteOff(Loan, new Amount(300));
        var smallDepositsFirst = new Hierarchy(debt => debt.Amount <= new Amount(900)) { ProtectedRanks = 1 };
        var terms = ResolutionTerms.BailIn(smallDepositsFirst, Amount.Zero);
        Resolution record = Books.Resolutions.Open(Bank, "bail-in", terms, claim => claim.Creditor == Saver ? 0 : 1);
        record.SwapDebtForShares(
            Books.SharesOf(Bank),
            [record.Claims[1]],
            new Amount(200),
            Town.Intermediaries,
            Town.Random
        );

        Assert.Null(Broken());
    }

    [Fact]
    public void In_a_record_with_no_terms_creditors_may_spend_and_sell_as_in_the_first_release()
    {
        Resolution ofBank = Books.Resolutions.Open(Bank, "standstill", _ => 0);
        Resolution ofFirm = Books.Resolutions.Open(Firm, "standstill", _ => 0);
        Books.Loans.Sell(Loan, Saver, new Amount(100)).OrThrow();
        ofBank.RetainTheRest();
        ofFirm.RetainTheRest();

        Assert.Null(Broken());
    }

    [Fact]
    public void A_failure_may_wait_only_as_long_as_declared()
    {
        var states = new RestructuringLifecycle(Books, Town.Random);
        states.DeclareFor(Sector.Firms, resolvedWithin: 1);
        states.MissPayment(Firm);

        Assert.Null(Broken());
        Assert.Equal("R57", Broken());
    }

    [Fact]
    public void A_bail_in_of_the_wrong_size_names_both_figures()
    {
        // Own funds of 100 fall to −200, so the terms give a loss of 200.
        Books.Loans.WriteOff(Loan, new Amount(300));
        Resolution record = Books.Resolutions.Open(
            Bank,
            "bail-in",
            ResolutionTerms.BailIn(Hierarchy.Equal, Amount.Zero),
            _ => 0
        );
        record.Absorb(new Amount(500), record.Debts(), Town.Random);
        record.RetainTheRest();
        record.Conclude();

        Violation violation = Assert.Throws<InconsistencyException>(Books.CloseTick).Violations[0];

        Assert.Equal(("R53", "bank", 500, 200), (violation.Rule.Id, violation.Agent, violation.Left, violation.Right));
    }
}
