namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Faults in resolutions, lifecycles and contracts that leave every record agreeing with every other. Each stages its
/// own case.
/// </summary>
internal static class ProcedureMistakes
{
    private static readonly Instrument Loans = new("staged-loans", InstrumentKind.Loan);
    private static readonly Sector Banks = new("staged-banks", Roles.Bank);

    public static IEnumerable<Fault> All =>
        [
            Fault.Mistake(
                "R53",
                "loss-includes-buffer",
                "A bail-in takes the hole and the buffer from its creditors as a loss.",
                LoseTheBuffer
            ),
            Fault.Mistake(
                "R54",
                "preferred-creditor-ranked-equally",
                "A creditor whom the hierarchy prefers is cut with the rest.",
                RankEqually
            ),
            Fault.Mistake(
                "R55",
                "old-owner-keeps-shares",
                "An owner keeps its share through a bailout.",
                KeepOldShares
            ),
            Fault.Mistake(
                "R56",
                "step-outside-table",
                "An agent enters a state that its lifecycle does not have.",
                StepOutside
            ),
            Fault.Mistake("R57", "insolvent-left-operating", "An insolvent agent is never resolved.", LeaveInsolvent),
            Fault.Corruption(
                "R58",
                "instalment-not-counted",
                "An instalment is paid and not counted, so the loan never matures.",
                ForgetToCount
            ),
            Fault.Mistake(
                "R59",
                "instalment-never-collected",
                "An instalment falls due, and nobody asks for it.",
                site => LoanDueNow(site).Borrower
            ),
            Fault.Mistake(
                "R70",
                "able-procedure-passed-over",
                "A debtor is wound up, though an earlier procedure would have paid its debts.",
                PassOver
            ),
            Fault.Mistake(
                "R71",
                "deposit-moved-to-failing-bank",
                "A closing bank's depositor is moved to a bank that is failing too.",
                MoveToFailingBank
            ),
            Fault.Mistake(
                "R72",
                "shares-with-wrong-holder",
                "Shares stay with an agent that may not hold them.",
                LeaveWithWrongHolder
            ),
        ];

    /// <summary>The hole is 5 and the buffer 1, for which the creditor should get shares. It loses all 6.</summary>
    private static Agent LoseTheBuffer(Site site)
    {
        Agent debtor = site.Debtor(cash: 5, debts: [10]);
        var terms = ResolutionTerms.BailIn(Hierarchy.Equal, target: Site.One);
        Resolution record = site.Resolve(debtor, "bail-in", terms);
        record.WriteDown(record.Claims[0], new Amount(6));
        record.RetainTheRest();
        record.Conclude();
        return debtor;
    }

    private static Agent RankEqually(Site site)
    {
        Agent debtor = site.Debtor(cash: 2, debts: [2, 2]);
        Agent preferred = debtor.Liabilities[0].Counterparty!;
        var terms = ResolutionTerms.WindUp(new Hierarchy(debt => debt.Creditor == preferred));
        Resolution record = site.Resolve(debtor, "liquidation", terms);
        return ResolutionMistakes.PayOut(site, record, payouts: [1, 1]);
    }

    private static Agent KeepOldShares(Site site)
    {
        Security shares = site.Company(holdings: [1]);
        Agent rescuer = site.Funded(site.Newcomer("rescuer"));
        var terms = ResolutionTerms.Bailout(Hierarchy.Equal, rescuer, target: new Amount(2));
        Resolution record = site.Resolve(shares.Issuer, "bailout", terms);
        record.RetainTheRest();
        site.Books.Securities.Trade(shares, shares.Issuer, rescuer, Site.OneUnit, Site.One).OrThrow();
        record.Conclude();
        return shares.Issuer;
    }

    private static Agent StepOutside(Site site)
    {
        Agent agent = site.Funded(site.Newcomer("company"));
        site.Books.Terms.DeclareLifecycle(agent.Sector, [new AllowedStep("operating", "fail", "failed")]);
        site.Books.ChangeState(agent, "forgiven", "fail");
        return agent;
    }

    private static Agent LeaveInsolvent(Site site)
    {
        Agent debtor = site.Debtor(cash: 0, debts: [1]);
        site.Books.Terms.DeclareSolvencyTest(debtor, Schedule.EveryTick);
        return debtor;
    }

    private static Agent ForgetToCount(Site site)
    {
        Loan loan = LoanDueNow(site);
        site.Books.Loans.PayInstalment(loan).OrThrow();
        loan.InstalmentsLeft++;
        return loan.Borrower;
    }

    private static Agent PassOver(Site site)
    {
        Agent debtor = site.Debtor(cash: 1, debts: [1]);
        var windUp = ResolutionTerms.WindUp(Hierarchy.Equal);
        var payInFull = ResolutionTerms.PartPayment(Hierarchy.Equal, shareOfMoney: 1);
        site.Books.Terms.DeclareProcedures(debtor, payInFull, windUp);
        Resolution record = site.Resolve(debtor, "liquidation", windUp);
        return ResolutionMistakes.PayOut(site, record, payouts: [1]);
    }

    private static Agent MoveToFailingBank(Site site)
    {
        Agent closing = site.Newcomer("closing-bank", sector: Banks);
        Agent failing = site.Newcomer("failing-bank", sector: Banks);
        site.Newcomer("sound-bank", sector: Banks);
        site.Books.ChangeState(failing, "illiquid", "miss-payment");
        site.Funded(site.Newcomer("depositor", closing));

        var terms = ResolutionTerms.WindUp(Hierarchy.Equal, toSoundBanks: true);
        Resolution record = site.Resolve(closing, "liquidation", terms);
        record.Transfer(record.Claims[0], failing).OrThrow();
        return site.Close(closing);
    }

    private static Agent LeaveWithWrongHolder(Site site)
    {
        Security shares = site.Company(holdings: [1]);
        site.Books.Terms.DeclareHolders(shares.Instrument, Roles.Fund);
        return shares.Holdings[0].Holder;
    }

    private static Loan LoanDueNow(Site site)
    {
        var principal = new Amount(2);
        var terms = new LoanTerms(Rate: 0, Instalments: 2) { Instrument = Loans };
        Agent lender = site.Funded(site.Newcomer("lender"), principal.MinorUnits);
        Agent borrower = site.Newcomer("borrower");
        Loan loan = site.Books.Loans.Lend(lender, borrower, principal, terms)!;
        site.Books.Terms.DeclareDueDates(Loans);
        site.Books.Loans.Reschedule(loan, site.Books.Tick);
        return loan;
    }
}
