namespace Crisis.Sfc.Invariants;

/// <summary>
/// Loans against the verifier's own copies of them, which it moves on from their terms and opening principal.
/// </summary>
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
                declare: "which loans keep their due dates, with books.Terms.DeclareDueDates"
            ),
        ];

    private static void InstalmentsFollowTerms(Inspection tick)
    {
        LoanBook book = tick.Timeline.Loans;
        book.Instalments.ReportTo(tick);
        foreach (Contract own in book.Active)
        {
            RegisterMatches(tick, own);
        }
    }

    private static void RegisterMatches(Inspection tick, Contract own)
    {
        const string byTerms = "by its terms and history";
        Loan loan = own.Loan;
        Place place = own.Place;
        tick.Equal(place, "principal in the register", loan.Principal.MinorUnits, byTerms, own.Principal);
        if (own.Principal == 0)
        {
            return;
        }

        Amount nextDue = loan.PrincipalDue;
        int securedInRegister = loan.Pledges.Length > 0 ? 1 : 0;
        int securedByHistory = own.IsSecured ? 1 : 0;
        tick.EqualCounts(place, "instalments left in the register", loan.InstalmentsLeft, byTerms, own.InstalmentsLeft);
        tick.Equal(place, "principal next due in the register", nextDue.MinorUnits, byTerms, own.PrincipalDue);
        tick.EqualCounts(place, "due tick in the register", loan.DueTick, byTerms, own.DueTick);
        tick.EqualCounts(place, "secured in the register", securedInRegister, byTerms, securedByHistory);
    }

    private static void DueDatesAreKept(Inspection tick)
    {
        LoanBook book = tick.Timeline.Loans;
        DefaultersFail(tick, book.Missed);
        if (tick.Books.Terms.DueDates.Count == 0)
        {
            tick.LacksDeclaration = book.All.Count > 0;
            return;
        }

        NoneIsOverdue(tick, book);
        NoneIsChargedEarly(tick, book);
    }

    /// <summary>
    /// Where a sector fails on default, a missed instalment must bring down the borrower or its bank.
    /// </summary>
    private static void DefaultersFail(Inspection tick, List<MissedInstalmentNotice> missed)
    {
        DeclaredTerms terms = tick.Books.Terms;
        HashSet<Agent> leftFailure =
        [
            .. tick.Books.Transitions.Where(step => terms.IsFailure(step.Agent, step.From)).Select(step => step.Agent),
        ];
        foreach ((Loan loan, Agent? bank) in missed)
        {
            if (terms.FailOnDefault.ContainsKey(loan.Borrower.Sector))
            {
                var place = new Place(loan.Borrower, loan.Account.Mirror, loan);
                int failures = HasFailed(loan.Borrower) || HasFailed(bank) ? 1 : 0;
                tick.EqualCounts(place, "instalments missed", 1, "failures of it or its bank", failures);
            }
        }

        bool HasFailed(Agent? agent) =>
            agent is not null && (leftFailure.Contains(agent) || terms.IsFailure(agent, agent.State));
    }

    private static void NoneIsOverdue(Inspection tick, LoanBook book)
    {
        int now = tick.Books.Tick;
        foreach (Contract own in book.All)
        {
            if (own.DueTick > now || own.Principal == 0)
            {
                continue;
            }

            tick.LacksDeclaration |= !tick.Books.Terms.DueDates.ContainsKey(own.Loan.Terms.Instrument);
            if (KeepsDueDates(tick, own.Loan))
            {
                long ticksOverdue = now - own.DueTick + 1;
                tick.FailCounts(own.Place, "ticks closed with an instalment due and unpaid", ticksOverdue, "none", 0);
            }
        }
    }

    private static void NoneIsChargedEarly(Inspection tick, LoanBook book)
    {
        int now = tick.Books.Tick;
        foreach (Contract own in book.Active)
        {
            if (!KeepsDueDates(tick, own.Loan))
            {
                continue;
            }

            ContractActivity activity = own.Activity!;
            tick.HasExamined = true;
            if (activity.PaidAheadOf is { } due)
            {
                tick.FailCounts(own.Place, "tick in which an instalment was charged", now, "its due tick", due);
            }

            if (!activity.IsExcused && !tick.Resolved.Contains(own.Loan.Borrower))
            {
                ExtraInterestIsDue(tick, own, activity);
            }
        }
    }

    /// <summary>
    /// A loan that is repaid as it falls due still owes that instalment's interest. What is repaid sooner may pay a
    /// part of it.
    /// </summary>
    private static void ExtraInterestIsDue(Inspection tick, Contract own, ContractActivity activity)
    {
        const string paid = "interest paid outside instalments";
        double rate = own.Loan.Terms.Rate;
        if (own.Principal == 0 && own.DueTick <= tick.Books.Tick)
        {
            Int128 due = Rounding.QuickTimes(activity.OpeningPrincipal, rate);
            tick.Equal(own.Place, paid, activity.ExtraInterest, "interest that fell due", due);
        }
        else
        {
            Int128 most = Rounding.QuickTimes(activity.ExtraPrincipal, rate);
            tick.AtMost(own.Place, paid, activity.ExtraInterest, "an instalment's on what was repaid", most);
        }
    }

    private static bool KeepsDueDates(Inspection tick, Loan loan)
    {
        Roles punctualLenders = tick.Books.Terms.DueDates.GetValueOrDefault(loan.Terms.Instrument);
        return loan.Lender.Is(punctualLenders);
    }
}
