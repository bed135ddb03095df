using System.Runtime.InteropServices;

namespace Crisis.Sfc;

/// <summary>Every live loan with its terms. Interest is booked when it is paid or capitalised.</summary>
public sealed class LoanRegister
{
    private readonly Ledger books;
    private readonly List<Loan> all = [];
    private readonly Dictionary<Agent, List<Loan>> byLender = [];
    private readonly Dictionary<Agent, List<Loan>> byBorrower = [];
    private readonly HashSet<List<Loan>> withEnded = [];
    private long lastId;

    internal LoanRegister(Ledger books) => this.books = books;

    /// <summary>The live loans, oldest first, as they are now.</summary>
    public IReadOnlyList<Loan> All => Live(all);

    /// <summary>With those ended in this tick.</summary>
    internal ReadOnlySpan<Loan> Contracts => CollectionsMarshal.AsSpan(all);

    /// <summary>The live loans that an agent has made or bought, as they are now.</summary>
    public IReadOnlyList<Loan> HeldBy(Agent lender) => Live(byLender.GetValueOrDefault(lender));

    /// <summary>The live loans that an agent owes, as they are now.</summary>
    public IReadOnlyList<Loan> OwedBy(Agent borrower) => Live(byBorrower.GetValueOrDefault(borrower));

    /// <summary>
    /// Pays out a new loan; a bank lending to its own customer creates the deposit. Null if the lender cannot settle.
    /// </summary>
    public Loan? Lend(Agent lender, Agent borrower, Amount principal, LoanTerms terms) =>
        PayOut(lender, borrower, principal, terms, mayDraw: false);

    /// <summary>
    /// Draws on a credit line: adds to the parties' live loan in this instrument, on its old terms, or makes a new one
    /// if they have none.
    /// </summary>
    public Loan? LendMore(Agent lender, Agent borrower, Amount principal, LoanTerms terms) =>
        PayOut(lender, borrower, principal, terms, mayDraw: true);

    /// <summary>Pays the next instalment, in full or not at all.</summary>
    public Settlement PayInstalment(Loan loan)
    {
        books.Directory.Require(loan);
        return books.Poster.Run(loan, TryPayInstalment);
    }

    /// <summary>Pays principal, interest or both, outside the schedule.</summary>
    public Settlement Repay(Loan loan, Amount principal, Amount interest = default)
    {
        RequirePart(loan, principal);
        return books.Poster.Run(this, loans => loans.TrySettle(LoanAction.Repaid, loan, principal, interest));
    }

    /// <summary>
    /// Moves the next instalment to another tick by agreement, as in a moratorium. Later ones follow at the usual
    /// interval.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">That tick has closed.</exception>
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
        if (
            !double.IsFinite(terms.Rate)
            || terms.Rate < 0
            || terms.Instalments < 1
            || terms.Interval < 1
            || terms.PrincipalEvery < 1
            || terms.Instrument.Kind != InstrumentKind.Loan
        )
        {
            throw new ArgumentException(
                "A loan needs a finite rate of zero or more, an instalment, intervals of one or more, and a loan instrument.",
                nameof(terms)
            );
        }

        // The first due date must be in range before any money moves.
        _ = books.Tick + terms.Interval;
    }

    internal Loan Register(Account account, Amount principal, LoanTerms terms)
    {
        books.Undo.Remember(this, lastId, static (register, old) => register.lastId = old);
        var loan = new Loan(++lastId, account, terms)
        {
            Principal = principal,
            DueTick = books.Tick + terms.Interval,
            InstalmentsLeft = terms.Instalments,
        };
        books.Undo.Remember(loan, 0, static (undone, _) => undone.Detach());
        books.Undo.Append(Index(byLender, loan.Lender), loan);
        books.Undo.Append(Index(byBorrower, loan.Borrower), loan);
        Notify(LoanAction.Registered, loan, principal);
        return books.Undo.Append(all, loan);
    }

    /// <summary>Changes the register, to go with an entry that has changed the accounts.</summary>
    internal void Reduce(Loan loan, Amount principal)
    {
        books.Undo.Remember(loan, loan.Principal, static (changed, old) => changed.Principal = old);
        loan.Principal -= principal;
        if (loan.Principal.IsZero)
        {
            books.Collateral.LoanEnded(loan);
            withEnded.Add(all);
            withEnded.Add(byLender[loan.Lender]);
            withEnded.Add(byBorrower[loan.Borrower]);
        }
    }

    /// <summary>
    /// Tells the verifier what was done. It keeps contracts of its own, and works out what their terms require.
    /// </summary>
    internal void Notify(LoanAction action, Loan loan, Amount principal = default, Amount interest = default) =>
        books.Notices.Add(new LoanNotice(action, loan, principal, interest));

    internal void EndTick()
    {
        foreach (List<Loan> loans in withEnded)
        {
            loans.RemoveAll(loan => loan.Principal.IsZero);
        }

        withEnded.Clear();
    }

    private static Flow InterestFlow(Loan loan) =>
        loan.Lender.Is(Roles.CentralBank) ? Flow.CentralBankInterest : Flow.LoanInterest;

    private static List<Loan> Live(List<Loan>? loans) => loans?.FindAll(loan => !loan.Principal.IsZero) ?? [];

    private static List<Loan> Index(Dictionary<Agent, List<Loan>> index, Agent agent) =>
        index.TryGetValue(agent, out List<Loan>? loans) ? loans : index[agent] = [];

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
        Settlement result = books
            .Poster.Rent(Flow.Lending)
            .Claim(account, principal)
            .Settle(lender, borrower, principal)
            .TryPost();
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

    private Loan? CreditLine(Account account) =>
        byBorrower
            .GetValueOrDefault(account.Counterparty!)
            ?.Find(loan => loan.Account == account && !loan.Principal.IsZero);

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
        return sale.CommitIf(entry.Settle(buyer, loan.Lender, principal).TryPost());
    }

    private Settlement TrySettle(LoanAction action, Loan loan, Amount principal, Amount interest)
    {
        // The lender of last resort may have cut the loan since the caller's amount was checked.
        if (principal > loan.Principal)
        {
            return Settlement.ShortOfPrincipal(loan, principal);
        }

        Settlement result = books
            .Poster.Rent(Flow.Repayment)
            .Claim(loan.Account, -principal)
            .Settle(loan.Borrower, loan.Lender, principal)
            .As(InterestFlow(loan))
            .Income(loan.Borrower, loan.Lender, interest)
            .Settle(loan.Borrower, loan.Lender, interest)
            .TryPost();
        if (result.Succeeded)
        {
            Notify(action, loan, principal, interest);
            Reduce(loan, principal);
        }

        return result;
    }

    private void SetSchedule(Loan loan, int dueTick, int instalmentsLeft)
    {
        books.Undo.Remember(loan, (loan.DueTick, loan.InstalmentsLeft), static (changed, old) =>
            (changed.DueTick, changed.InstalmentsLeft) = old
        );
        loan.DueTick = dueTick;
        loan.InstalmentsLeft = instalmentsLeft;
    }
}
