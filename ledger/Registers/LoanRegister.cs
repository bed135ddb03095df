namespace Crisis.Sfc;

/// <summary>Every live loan with its terms. Interest is booked when it is paid or capitalised.</summary>
public sealed partial class LoanRegister
{
    private readonly Ledger books;

    internal LoanRegister(Ledger books) => this.books = books;

    /// <summary>Pays out a new loan. A bank that lends to its own customer creates the deposit.</summary>
    /// <param name="lender">Who pays it out.</param>
    /// <param name="borrower">Who owes it; another agent.</param>
    /// <param name="principal">Above zero.</param>
    /// <param name="terms">The first instalment falls due one interval after this tick.</param>
    /// <returns>The loan, or null if the lender or its bank cannot settle.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The principal is zero or less.</exception>
    /// <exception cref="ArgumentException">
    /// A term is outside its range, or the parties are the same, share no money or are not in this ledger.
    /// </exception>
    /// <exception cref="OverflowException">
    /// A balance or the due tick would be out of range. Nothing is posted.
    /// </exception>
    /// <exception cref="InvalidOperationException">The caller is a subscriber or a TickClosing handler.</exception>
    public Loan? Lend(Agent lender, Agent borrower, Amount principal, LoanTerms terms) =>
        PayOut(lender, borrower, principal, terms, mayDraw: false);

    /// <summary>
    /// Draws on a credit line: adds to the parties' live loan in this instrument, on its old terms, or makes a new one
    /// if they have none.
    /// </summary>
    /// <param name="lender">Who pays it out.</param>
    /// <param name="borrower">Who owes it; another agent.</param>
    /// <param name="principal">What is drawn; above zero.</param>
    /// <param name="terms">They name the instrument. The rest applies only to a new loan.</param>
    /// <returns>The loan, or null if the lender or its bank cannot settle.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The principal is zero or less.</exception>
    /// <exception cref="ArgumentException">
    /// A term is outside its range, or the parties are the same, share no money or are not in this ledger.
    /// </exception>
    /// <exception cref="OverflowException">
    /// A balance or the due tick would be out of range. Nothing is posted.
    /// </exception>
    /// <exception cref="InvalidOperationException">The caller is a subscriber or a TickClosing handler.</exception>
    public Loan? LendMore(Agent lender, Agent borrower, Amount principal, LoanTerms terms) =>
        PayOut(lender, borrower, principal, terms, mayDraw: true);

    /// <summary>
    /// Pays the next instalment, <see cref="Loan.PrincipalDue"/> and <see cref="Loan.InterestDue"/>, in full or not at
    /// all. The one after it falls due an interval later. Whether it is due yet is for the caller to say.
    /// </summary>
    /// <returns>A refusal if the borrower or its bank is short.</returns>
    /// <exception cref="ArgumentException">The loan is not in this ledger, or its parties share no money.</exception>
    /// <exception cref="OverflowException">
    /// A balance or the due tick would be out of range. Nothing is posted.
    /// </exception>
    /// <exception cref="InvalidOperationException">The caller is a subscriber or a TickClosing handler.</exception>
    public Settlement PayInstalment(Loan loan)
    {
        books.Directory.Require(loan);
        return books.Poster.Run(loan, TryPayInstalment);
    }

    /// <summary>Pays principal, interest or both, outside the schedule, which stays as it is.</summary>
    /// <param name="loan">The contract.</param>
    /// <param name="principal">From zero to <see cref="Loan.Principal"/>.</param>
    /// <param name="interest">Zero or more.</param>
    /// <returns>A refusal if the borrower or its bank is short.</returns>
    /// <exception cref="ArgumentOutOfRangeException">An amount is outside its range.</exception>
    /// <exception cref="ArgumentException">The loan is not in this ledger, or its parties share no money.</exception>
    /// <exception cref="OverflowException">A balance would leave 64 bits. Nothing is posted.</exception>
    /// <exception cref="InvalidOperationException">The caller is a subscriber or a TickClosing handler.</exception>
    public Settlement Repay(Loan loan, Amount principal, Amount interest = default)
    {
        RequirePart(loan, principal);
        return books.Poster.Run(this, loans => loans.TrySettle(LoanAction.Repaid, loan, principal, interest));
    }

    /// <summary>
    /// Moves the next instalment to another tick by agreement, as in a moratorium. Later ones follow at the usual
    /// interval.
    /// </summary>
    /// <param name="loan">The contract.</param>
    /// <param name="dueTick">The open tick or a later one.</param>
    /// <exception cref="ArgumentOutOfRangeException">That tick has closed.</exception>
    /// <exception cref="ArgumentException">The loan is not in this ledger.</exception>
    public void Reschedule(Loan loan, int dueTick)
    {
        books.Directory.Require(loan);
        ArgumentOutOfRangeException.ThrowIfLessThan(dueTick, books.Tick);
        books.Notices.Add(new ReschedulingNotice(loan, dueTick));
        SetSchedule(loan, dueTick, loan.InstalmentsLeft);
    }

    /// <summary>
    /// Records a missed instalment: its interest is added to the principal, and it falls due again an interval later.
    /// </summary>
    /// <exception cref="ArgumentException">The loan is not in this ledger.</exception>
    /// <exception cref="OverflowException">
    /// A balance or the due tick would be out of range. Nothing is posted.
    /// </exception>
    /// <exception cref="InvalidOperationException">The caller is a subscriber or a TickClosing handler.</exception>
    public void Capitalise(Loan loan)
    {
        books.Directory.Require(loan);
        Amount interest = loan.InterestDue;
        int nextDueTick = loan.DueTick + loan.Terms.Interval;
        books.Poster.Rent(InterestFlow(loan)).Gain(loan.Account, interest).TryPost().OrThrow();
        Notify(LoanAction.Capitalised, loan, Amount.Zero, interest);
        books.Notices.Add(new MissedInstalmentNotice(loan, loan.Borrower.Bank));
        Reduce(loan, -interest);
        SetSchedule(loan, nextDueTick, loan.InstalmentsLeft);
        books.Journal.FlushIfFull();
    }

    /// <summary>Cancels principal on both parties' books.</summary>
    /// <param name="loan">The contract, which ends if nothing is left.</param>
    /// <param name="principal">From zero to <see cref="Loan.Principal"/>.</param>
    /// <exception cref="ArgumentOutOfRangeException">The principal is outside its range.</exception>
    /// <exception cref="ArgumentException">The loan is not in this ledger.</exception>
    /// <exception cref="InvalidOperationException">The caller is a subscriber or a TickClosing handler.</exception>
    public void WriteOff(Loan loan, Amount principal)
    {
        RequirePart(loan, principal);
        books.Poster.Rent(Flow.WriteOff).Gain(loan.Account, -principal).TryPost().OrThrow();
        Notify(LoanAction.WrittenOff, loan, principal);
        Reduce(loan, principal);
        books.Journal.FlushIfFull();
    }

    /// <summary>
    /// Sells some or all of a loan at face value. The buyer gets a contract on the same schedule, and the collateral if
    /// it buys all. A sale to the borrower is a repayment.
    /// </summary>
    /// <param name="loan">The contract.</param>
    /// <param name="buyer">Who pays the lender, and is owed from then on.</param>
    /// <param name="principal">From zero to <see cref="Loan.Principal"/>.</param>
    /// <returns>
    /// A refusal if the buyer or its bank is short, or <see cref="SettlementStatus.UnitsShort"/> if the loan is
    /// pledged.
    /// </returns>
    /// <exception cref="ArgumentOutOfRangeException">The principal is outside its range.</exception>
    /// <exception cref="ArgumentException">
    /// The loan or the buyer is not in this ledger, or buyer and lender share no money.
    /// </exception>
    /// <exception cref="OverflowException">A balance would leave 64 bits. Nothing is posted.</exception>
    /// <exception cref="InvalidOperationException">The caller is a subscriber or a TickClosing handler.</exception>
    public Settlement Sell(Loan loan, Agent buyer, Amount principal)
    {
        RequirePart(loan, principal);
        books.Directory.Require(buyer);
        return books.Poster.Run(this, loans => loans.TrySell(loan, buyer, principal));
    }

    internal void RequireValid(Agent lender, Agent borrower, Amount principal, LoanTerms terms)
    {
        books.Directory.Require(lender);
        books.Directory.Require(borrower);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(principal.MinorUnits, nameof(principal));
        bool hasRate = double.IsFinite(terms.Rate) && terms.Rate >= 0;
        bool hasSchedule = terms.Instalments >= 1 && terms.Interval >= 1 && terms.PrincipalEvery >= 1;
        if (!hasRate || !hasSchedule || terms.Instrument.Kind != InstrumentKind.Loan)
        {
            throw new ArgumentException(
                "A loan needs a finite rate of zero or more, an instalment, intervals of one or more, "
                    + "and a loan instrument.",
                nameof(terms)
            );
        }

        // The first due date must be in range before any money moves.
        _ = books.Tick + terms.Interval;
    }

    private static Flow InterestFlow(Loan loan) =>
        loan.Lender.Is(Roles.CentralBank) ? Flow.CentralBankInterest : Flow.LoanInterest;

    private void RequirePart(Loan loan, Amount principal)
    {
        books.Directory.Require(loan);
        ArgumentOutOfRangeException.ThrowIfNegative(principal.MinorUnits, nameof(principal));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(principal, loan.Principal);
    }

    private Loan? PayOut(Agent lender, Agent borrower, Amount principal, LoanTerms terms, bool mayDraw)
    {
        RequireValid(lender, borrower, principal, terms);
        Loan? loan = null;
        Settlement result = books.Poster.Run(this, loans =>
            loans.TryPayOut(lender, borrower, principal, terms, mayDraw, out loan)
        );
        return result.Succeeded ? loan : null;
    }

    private Settlement TryPayOut(
        Agent lender,
        Agent borrower,
        Amount principal,
        LoanTerms terms,
        bool mayDraw,
        out Loan? loan
    )
    {
        // An account that is opened for a refused loan goes with it.
        Account? account = books.Directory.FindClaim(lender, terms.Instrument, borrower);
        using Transaction? opening = account is null ? books.Begin() : null;
        account ??= books.AccountOf(lender, terms.Instrument, borrower);
        Entry entry = books.Poster.Rent(Flow.Lending).Claim(account, principal).Settle(lender, borrower, principal);
        Settlement result = entry.TryPost();
        if (!result.Succeeded)
        {
            loan = null;
            return result;
        }

        loan = mayDraw ? CreditLine(account) : null;
        if (loan is null)
        {
            loan = Register(account, principal, terms);
            Notify(LoanAction.PaidOut, loan, principal);
        }
        else
        {
            Notify(LoanAction.Drawn, loan, principal);
            Reduce(loan, -principal);
        }

        opening?.Commit();
        return result;
    }

    private Settlement TryPayInstalment(Loan loan)
    {
        int nextDueTick = loan.DueTick + loan.Terms.Interval;
        Settlement result = TrySettle(LoanAction.Instalment, loan, loan.PrincipalDue, loan.InterestDue);
        if (result.Succeeded)
        {
            SetSchedule(loan, nextDueTick, loan.InstalmentsLeft - 1);
        }

        return result;
    }

    private Settlement TrySell(Loan loan, Agent buyer, Amount principal)
    {
        if (loan.PledgedFor is not null)
        {
            return Settlement.ShortOfUnits(loan.Lender);
        }

        if (buyer == loan.Borrower || principal.IsZero)
        {
            return TrySettle(LoanAction.Repaid, loan, principal, Amount.Zero);
        }

        if (principal > loan.Principal)
        {
            return Settlement.ShortOfPrincipal(loan, principal);
        }

        using Transaction sale = books.Begin();
        Account account = books.AccountOf(buyer, loan.Terms.Instrument, loan.Borrower);
        Loan bought = Register(account, principal, loan.Terms);
        bought.DueTick = loan.DueTick;
        bought.InstalmentsLeft = loan.InstalmentsLeft;
        books.Notices.Add(new LoanSaleNotice(loan, bought, principal));
        if (principal == loan.Principal)
        {
            books.Collateral.HandOver(loan, bought);
        }

        Reduce(loan, principal);
        Entry entry = books.Poster.Rent(Flow.AssetSale).Claim(loan.Account, -principal).Claim(account, principal);
        entry.Settle(buyer, loan.Lender, principal);
        return sale.CommitIf(entry.TryPost());
    }

    private Settlement TrySettle(LoanAction action, Loan loan, Amount principal, Amount interest)
    {
        // The lender of last resort may have cut the loan since the caller's amount was checked.
        if (principal > loan.Principal)
        {
            return Settlement.ShortOfPrincipal(loan, principal);
        }

        Entry entry = books.Poster.Rent(Flow.Repayment);
        entry.Claim(loan.Account, -principal).Settle(loan.Borrower, loan.Lender, principal);
        entry.As(InterestFlow(loan));
        entry.Income(loan.Borrower, loan.Lender, interest).Settle(loan.Borrower, loan.Lender, interest);
        Settlement result = entry.TryPost();
        if (result.Succeeded)
        {
            Notify(action, loan, principal, interest);
            Reduce(loan, principal);
        }

        return result;
    }
}
