namespace Crisis.Sfc.Invariants;

/// <summary>Loans against the verifier's own copies of them, which it moves on from their terms and opening principal.</summary>
internal static class ContractRules
{
    public static IEnumerable<Rule> All =>
    [
        Rule.Define("R58", "each instalment is what its contract's terms give", "C, P", InstalmentsFollowTerms),
        Rule.Define(
            "R59",
            "what falls due is paid, rescheduled or defaulted on",
            "C, P",
            DueDatesAreKept,
            declare: "which loans keep their due dates, with books.Terms.DeclareDueDates"),
    ];

    private static void InstalmentsFollowTerms(Inspection tick)
    {
        LoanBook book = tick.Timeline.Loans;
        book.Instalments.ReportTo(tick);
        foreach (Contract own in book.Active)
        {
            const string byTerms = "by its terms and history";
            Loan loan = own.Loan;
            tick.Equal(own.Place, "principal in the register", loan.Principal.MinorUnits, byTerms, own.Principal);
            if (own.Principal != 0)
            {
                tick.Equal(own.Place, "instalments left in the register", loan.InstalmentsLeft, byTerms, own.InstalmentsLeft, Rounding.Whole);
                tick.Equal(own.Place, "due tick in the register", loan.DueTick, byTerms, own.DueTick, Rounding.Whole);
                tick.Equal(own.Place, "secured in the register", loan.Pledges.Length > 0 ? 1 : 0, byTerms, own.IsSecured ? 1 : 0, Rounding.Whole);
            }
        }
    }

    private static void DueDatesAreKept(Inspection tick)
    {
        LoanBook book = tick.Timeline.Loans;
        int now = tick.Books.Tick;
        if (tick.Books.Terms.DueDates.Count == 0)
        {
            tick.LacksDeclaration = book.All.Count > 0;
            return;
        }

        foreach (Contract own in book.All)
        {
            if (own.DueTick <= now && own.Principal != 0 && KeepsDueDates(tick, own.Loan))
            {
                tick.Fail(own.Place, "tick of an instalment still unpaid", own.DueTick, "the next tick", now + 1L, Rounding.Whole);
            }
        }

        HashSet<Agent> resolved = tick.Resolved;
        foreach (Contract own in book.Active.Where(own => KeepsDueDates(tick, own.Loan)))
        {
            ContractActivity activity = own.Activity!;
            tick.HasExamined = true;
            if (activity.PaidAheadOf is { } due)
            {
                tick.Fail(own.Place, "tick in which an instalment was charged", now, "its due tick", due, Rounding.Whole);
            }

            // A loan that is repaid as it falls due, and not by an instalment, still owes that instalment's interest.
            if (!activity.IsExcused && !resolved.Contains(own.Loan.Borrower))
            {
                bool endedWhenDue = own.Principal == 0 && own.DueTick <= now;
                Int128 interest = endedWhenDue ? Rounding.QuickTimes(activity.OpeningPrincipal, own.Loan.Terms.Rate) : 0;
                tick.Equal(own.Place, "interest paid outside instalments", activity.ExtraInterest, "interest that fell due", interest);
            }
        }
    }

    private static bool KeepsDueDates(Inspection tick, Loan loan) => loan.Lender.Is(tick.Books.Terms.DueDates.GetValueOrDefault(loan.Terms.Instrument));
}
