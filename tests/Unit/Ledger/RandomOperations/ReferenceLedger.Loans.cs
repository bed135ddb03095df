using System.Numerics;

namespace Crisis.Sfc.Tests.RandomOperations;

// Loans and what is pledged for them.
internal sealed partial class ReferenceLedger
{
    public const double Rate = 0.125;
    public const int Instalments = 2;

    public List<Contract> LiveLoans => [.. State.Loans.Where(loan => !loan.Principal.IsZero)];

    public BigInteger Pledged(Position position) =>
        Sum(State.Liens.Where(lien => lien.Position == position).Select(lien => lien.Units));

    public long? PledgedFor(long id) => State.Liens.Find(lien => lien.Loan == id)?.Secured;

    public void Register(string lender, string borrower, BigInteger principal, bool isBullet) =>
        Register(new Contract(0, lender, borrower, principal, isBullet, Instalments, State.Tick + 1));

    public void Lend(string lender, string borrower, BigInteger principal, bool isBullet)
    {
        Pay(lender, borrower, principal);
        Register(lender, borrower, principal, isBullet);
    }

    public void LendMore(string lender, string borrower, BigInteger principal, bool isBullet)
    {
        if (LiveLoans.Find(loan => loan.Lender == lender && loan.Borrower == borrower) is not { } line)
        {
            Lend(lender, borrower, principal, isBullet);
            return;
        }

        Pay(lender, borrower, principal);
        Cut(line.Id, -principal);
    }

    public void Repay(long id, BigInteger principal, BigInteger interest)
    {
        Pay(Loan(id).Borrower, Loan(id).Lender, principal + interest);
        Cut(id, principal);
    }

    public void PayInstalment(long id)
    {
        Contract loan = Loan(id);
        BigInteger earlyPart = loan.IsBullet ? 0 : Round(loan.Principal, 2);
        Repay(id, loan.InstalmentsLeft <= 1 ? loan.Principal : earlyPart, Interest(loan));
        Replace(Loan(id) with { InstalmentsLeft = loan.InstalmentsLeft - 1, DueTick = loan.DueTick + 1 });
    }

    public void Capitalise(long id)
    {
        Contract loan = Loan(id);
        Replace(loan with { Principal = loan.Principal + Interest(loan), DueTick = loan.DueTick + 1 });
    }

    public void SellLoan(long id, string buyer, BigInteger principal)
    {
        Contract loan = Loan(id);
        RefuseIf(PledgedFor(id) is not null);
        Pay(buyer, loan.Lender, principal);
        if (buyer != loan.Borrower && !principal.IsZero)
        {
            long bought = Register(loan with { Lender = buyer, Principal = principal });
            if (principal == loan.Principal)
            {
                State = State with
                {
                    Liens = State.Liens.ConvertAll(lien => lien.Secured == id ? lien with { Secured = bought } : lien),
                };
            }
        }

        Cut(id, principal);
    }

    public void Cut(long id, BigInteger principal)
    {
        RefuseIf(principal > Loan(id).Principal);
        Replace(Loan(id) with { Principal = Loan(id).Principal - principal });
        if (Loan(id).Principal.IsZero)
        {
            State = State with { Liens = State.Liens.RemoveAll(lien => lien.Secured == id || lien.Loan == id) };
        }
    }

    public void Pledge(Lien lien)
    {
        string owner = lien.Position?.Holder ?? Loan(lien.Loan!.Value).Lender;
        RefuseIf(owner != Loan(lien.Secured).Borrower);
        RefuseIf(lien.Loan is { } id && PledgedFor(id) is not null);
        State = State with { Liens = State.Liens.Add(lien) };
    }

    public void Release(long id) => State = State with { Liens = State.Liens.RemoveAll(lien => lien.Secured == id) };

    private static BigInteger Interest(Contract loan) => Round(loan.Principal, 8);

    private Contract Loan(long id) => State.Loans[(int)id - 1];

    private void Replace(Contract loan) => State = State with { Loans = State.Loans.SetItem((int)loan.Id - 1, loan) };

    private long Register(Contract loan)
    {
        State = State with { Loans = State.Loans.Add(loan with { Id = State.Loans.Count + 1 }) };
        return State.Loans.Count;
    }
}
