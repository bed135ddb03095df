using System.Runtime.InteropServices;

namespace Crisis.Sfc;

// The contracts themselves: finding them, and changing them to go with an entry. Nothing here posts.
public sealed partial class LoanRegister
{
    private readonly List<Loan> all = [];
    private readonly Dictionary<Agent, List<Loan>> byLender = [];
    private readonly Dictionary<Agent, List<Loan>> byBorrower = [];

    // An ended loan stays in its lists until the tick closes, since a rollback may revive it.
    private readonly HashSet<List<Loan>> listsWithEnded = [];
    private long lastId;

    /// <summary>The live loans, oldest first. The list is a copy, so loans may be ended while it is read.</summary>
    public IReadOnlyList<Loan> All => Live(all);

    /// <summary>The live loans, and those that have ended in this tick.</summary>
    internal ReadOnlySpan<Loan> Contracts => CollectionsMarshal.AsSpan(all);

    /// <summary>The live loans that an agent has made or bought, oldest first. The list is a copy.</summary>
    public IReadOnlyList<Loan> HeldBy(Agent lender) => Live(byLender.GetValueOrDefault(lender));

    /// <summary>The live loans that an agent owes, oldest first. The list is a copy.</summary>
    public IReadOnlyList<Loan> OwedBy(Agent borrower) => Live(byBorrower.GetValueOrDefault(borrower));

    /// <summary>Adds a contract, to go with an entry that puts its principal in the accounts.</summary>
    internal Loan Register(Account account, Amount principal, LoanTerms terms)
    {
        books.Undo.Remember(this, lastId, static (register, old) => register.lastId = old);
        lastId++;
        var loan = new Loan(lastId, account, terms)
        {
            Principal = principal,
            DueTick = books.Tick + terms.Interval,
            InstalmentsLeft = terms.Instalments,
        };
        books.Undo.Remember(loan, static undone => undone.Detach());
        books.Undo.Append(Index(byLender, loan.Lender), loan);
        books.Undo.Append(Index(byBorrower, loan.Borrower), loan);
        Notify(LoanAction.Registered, loan, principal);
        return books.Undo.Append(all, loan);
    }

    /// <summary>
    /// Lowers a loan's principal, or raises it by a negative amount, to go with an entry that does so in the accounts.
    /// </summary>
    internal void Reduce(Loan loan, Amount principal)
    {
        books.Undo.Remember(loan, loan.Principal, static (changed, old) => changed.Principal = old);
        loan.Principal -= principal;
        if (loan.Principal.IsZero)
        {
            books.Collateral.LoanEnded(loan);
            listsWithEnded.Add(all);
            listsWithEnded.Add(byLender[loan.Lender]);
            listsWithEnded.Add(byBorrower[loan.Borrower]);
        }
    }

    /// <summary>
    /// Tells the verifier what was done. It keeps contracts of its own, and works out what their terms require.
    /// </summary>
    internal void Notify(LoanAction action, Loan loan, Amount principal = default, Amount interest = default) =>
        books.Notices.Add(new LoanNotice(action, loan, principal, interest));

    internal void EndTick()
    {
        foreach (List<Loan> loans in listsWithEnded)
        {
            loans.RemoveAll(loan => loan.Principal.IsZero);
        }

        listsWithEnded.Clear();
    }

    private static List<Loan> Live(List<Loan>? loans) => loans?.FindAll(loan => !loan.Principal.IsZero) ?? [];

    private static List<Loan> Index(Dictionary<Agent, List<Loan>> index, Agent agent)
    {
        if (!index.TryGetValue(agent, out List<Loan>? loans))
        {
            loans = [];
            index[agent] = loans;
        }

        return loans;
    }

    /// <summary>The oldest live loan on an account, if there is one.</summary>
    private Loan? CreditLine(Account account)
    {
        List<Loan>? owed = byBorrower.GetValueOrDefault(account.Counterparty!);
        return owed?.Find(loan => loan.Account == account && !loan.Principal.IsZero);
    }

    private void SetSchedule(Loan loan, int dueTick, int instalmentsLeft)
    {
        books.Undo.Remember(loan, (loan.DueTick, loan.InstalmentsLeft), static (changed, old) =>
        {
            changed.DueTick = old.DueTick;
            changed.InstalmentsLeft = old.InstalmentsLeft;
        });
        loan.DueTick = dueTick;
        loan.InstalmentsLeft = instalmentsLeft;
    }
}
