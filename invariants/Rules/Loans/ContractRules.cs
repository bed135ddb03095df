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
            const string byTerms = "by its terms and history";
            Loan loan = own.Loan;
            tick.Equal(own.Place, "principal in the register", loan.Principal.MinorUnits, byTerms, own.Principal);
            if (own.Principal != 0)
            {
                tick.Equal(
                    own.Place,
                    "instalments left in the register",
                    loan.InstalmentsLeft,
                    byTerms,
                    own.InstalmentsLeft,
                    Rounding.Whole
                );
                tick.Equal(
                    own.Place,
                    "principal next due in the register",
                    loan.PrincipalDue.MinorUnits,
                    byTerms,
                    own.PrincipalDue
                );
                tick.Equal(own.Place, "due tick in the register", loan.DueTick, byTerms, own.DueTick, Rounding.Whole);
                tick.Equal(
                    own.Place,
                    "secured in the register",
                    loan.Pledges.Length > 0 ? 1 : 0,
                    byTerms,
                    own.IsSecured ? 1 : 0,
                    Rounding.Whole
                );
            }
        }
    }

    private static void DueDatesAreKept(Inspection tick)
    {
        LoanBook book = tick.Timeline.Loans;
        int now = tick.Books.Tick;
        DefaultersFail(tick, book.Missed);
        if (tick.Books.Terms.DueDates.Count == 0)
        {
            tick.LacksDeclaration = book.All.Count > 0;
            return;
        }

        foreach (Contract own in book.All)
        {
            if (own.DueTick > now || own.Principal == 0)
            {
                continue;
            }

            tick.LacksDeclaration |= !tick.Books.Terms.DueDates.ContainsKey(own.Loan.Terms.Instrument);
            if (KeepsDueDates(tick, own.Loan))
            {
                tick.Fail(
                    own.Place,
                    "ticks closed with an instalment due and unpaid",
                    now - own.DueTick + 1,
                    "none",
                    0,
                    Rounding.Whole
                );
            }
        }

        HashSet<Agent> resolved = tick.Resolved;
        foreach (Contract own in book.Active.Where(own => KeepsDueDates(tick, own.Loan)))
        {
            ContractActivity activity = own.Activity!;
            tick.HasExamined = true;
            if (activity.PaidAheadOf is { } due)
            {
                tick.Fail(
                    own.Place,
                    "tick in which an instalment was charged",
                    now,
                    "its due tick",
                    due,
                    Rounding.Whole
                );
            }

            if (!activity.IsExcused && !resolved.Contains(own.Loan.Borrower))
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
            tick.Equal(
                own.Place,
                paid,
                activity.ExtraInterest,
                "interest that fell due",
                Rounding.QuickTimes(activity.OpeningPrincipal, rate)
            );
        }
        else
        {
            tick.AtMost(
                own.Place,
                paid,
                activity.ExtraInterest,
                "an instalment's on what was repaid",
                Rounding.QuickTimes(activity.ExtraPrincipal, rate)
            );
        }
    }

    private static void DefaultersFail(Inspection tick, List<MissedInstalmentNotice> missed)
    {
        DeclaredTerms terms = tick.Books.Terms;
        HashSet<Agent> leftFailure =
        [
            .. tick.Books.Transitions.Where(step => terms.IsFailure(step.Agent, step.From)).Select(step => step.Agent),
        ];
        bool HasFailed(Agent? agent) =>
            agent is not null && (leftFailure.Contains(agent) || terms.IsFailure(agent, agent.State));

        foreach (
            (Loan loan, Agent? bank) in missed.Where(miss => terms.FailOnDefault.ContainsKey(miss.Loan.Borrower.Sector))
        )
        {
            int failures = HasFailed(loan.Borrower) || HasFailed(bank) ? 1 : 0;
            tick.Equal(
                new Place(loan.Borrower, loan.Account.Mirror, loan),
                "instalments missed",
                1,
                "failures of it or its bank",
                failures,
                Rounding.Whole
            );
        }
    }

    private static bool KeepsDueDates(Inspection tick, Loan loan) =>
        loan.Lender.Is(tick.Books.Terms.DueDates.GetValueOrDefault(loan.Terms.Instrument));
}
