namespace Crisis.Sfc.Invariants;

/// <summary>What was settled on a loan at one time, in minor units.</summary>
internal readonly record struct LoanSettlement(Loan Loan, Int128 Principal, Int128 Interest);

/// <summary>Follows every loan through the notices of the register, and works out each instalment for itself.</summary>
internal sealed class LoanBook
{
    private readonly Ledger books;
    private readonly Dictionary<Loan, Contract> byLoan = [];
    private readonly List<Contract> all = [];

    public LoanBook(Ledger books)
    {
        this.books = books;
        foreach (Loan loan in books.Loans.All)
        {
            Contract contract = Add(loan, loan.Principal);
            contract.DueTick = loan.DueTick;
            contract.InstalmentsLeft = loan.InstalmentsLeft;
            contract.IsSecured = loan.Pledges.Length > 0;
        }
    }

    /// <summary>The live contracts, with those that ended in this tick.</summary>
    public IReadOnlyList<Contract> All => all;

    /// <summary>Those that something was done to in this tick.</summary>
    public List<Contract> Active { get; } = [];

    /// <summary>The instalments that were missed in this tick.</summary>
    public List<MissedInstalmentNotice> Missed { get; } = [];

    /// <summary>Instalments against their terms.</summary>
    public Evidence Instalments { get; } = new();

    /// <summary>
    /// What the tick should have settled on each contract: an instalment by its terms, and anything else as agreed.
    /// </summary>
    public List<LoanSettlement> Settled { get; } = [];

    /// <summary>By the lender's account, the changes in principal that belong under each of three flows.</summary>
    public LoanMoves Moves { get; } = new();

    public bool IsSecured(Loan loan) => byLoan.GetValueOrDefault(loan)?.IsSecured == true;

    public void Read(LoanNotice notice)
    {
        Loan loan = notice.Loan;
        long principal = notice.Principal.MinorUnits;
        if (notice.Action == LoanAction.Registered)
        {
            Add(loan, notice.Principal);
        }

        Contract contract = Activate(loan);
        switch (notice.Action)
        {
            case LoanAction.PaidOut:
                Moves.Lent.Add(loan.AccountId, principal);
                break;
            case LoanAction.Drawn:
                Moves.Lent.Add(loan.AccountId, principal);
                contract.Principal += principal;
                break;
            case LoanAction.Instalment or LoanAction.Capitalised:
                ReadInstalment(contract, notice);
                break;
            case LoanAction.Repaid:
                ReadRepayment(contract, principal, notice.Interest.MinorUnits);
                break;
            case LoanAction.WrittenOff:
                Moves.WrittenOff.Add(loan.AccountId, -principal);
                Excuse(contract, principal);
                break;
            case LoanAction.Resolved:
                Excuse(contract, principal);
                break;
            case LoanAction.Secured or LoanAction.Unsecured:
                contract.IsSecured = notice.Action == LoanAction.Secured;
                break;
        }
    }

    public void Read(LoanSaleNotice sale)
    {
        Contract sold = Activate(sale.Sold);
        Contract bought = Activate(sale.Bought);
        bought.DueTick = sold.DueTick;
        bought.InstalmentsLeft = sold.InstalmentsLeft;
        Excuse(sold, sale.Principal.MinorUnits);

        // Collateral goes with the whole of a loan.
        bought.IsSecured = sold.IsSecured && sold.Principal == 0;
        Moves.Traded.Add(sale.Sold.AccountId, -sale.Principal.MinorUnits);
        Moves.Traded.Add(sale.Bought.AccountId, sale.Principal.MinorUnits);
    }

    public void Read(ReschedulingNotice rescheduling) => Activate(rescheduling.Loan).DueTick = rescheduling.DueTick;

    public void StartTick()
    {
        bool hasAnyEnded = false;
        foreach (Contract contract in Active)
        {
            contract.Activity = null;
            if (contract.Principal == 0)
            {
                byLoan.Remove(contract.Loan);
                hasAnyEnded = true;
            }
        }

        if (hasAnyEnded)
        {
            all.RemoveAll(contract => contract.Principal == 0);
        }

        Active.Clear();
        Settled.Clear();
        Missed.Clear();
        Instalments.Clear();
        Moves.Clear();
    }

    /// <summary>Takes principal off a contract that its borrower has not paid to this lender.</summary>
    private static void Excuse(Contract contract, long principal)
    {
        contract.Principal -= principal;
        contract.Activity!.IsExcused = true;
    }

    /// <summary>A repayment outside the schedule.</summary>
    private void ReadRepayment(Contract contract, long principal, long interest)
    {
        Settled.Add(new LoanSettlement(contract.Loan, principal, interest));
        contract.Principal -= principal;
        contract.Activity!.ExtraPrincipal += principal;
        contract.Activity.ExtraInterest += interest;
    }

    /// <summary>An instalment that was paid, or one whose interest was added to the principal.</summary>
    private void ReadInstalment(Contract contract, LoanNotice notice)
    {
        if (contract.Principal == 0)
        {
            return;
        }

        bool isPaid = notice.Action == LoanAction.Instalment;
        long charged = notice.Interest.MinorUnits;
        long repaid = notice.Principal.MinorUnits;
        Int128 interestDue = contract.InterestDue;
        Int128 principalDue = isPaid ? contract.PrincipalDue : 0;
        Instalments.Equal(contract.Place, "interest charged", charged, "interest by its terms", interestDue);
        Instalments.Equal(contract.Place, "principal repaid", repaid, "principal due by its terms", principalDue);
        Settled.Add(new LoanSettlement(contract.Loan, principalDue, interestDue));

        if (contract.DueTick > books.Tick)
        {
            contract.Activity!.PaidAheadOf ??= contract.DueTick;
        }

        // The contract moves on by what was posted, and not what was due, so that one fault is reported once.
        if (isPaid)
        {
            contract.Principal -= repaid;
            contract.InstalmentsLeft--;
        }
        else
        {
            contract.Principal += charged;
        }

        contract.DueTick += contract.Loan.Terms.Interval;
    }

    private Contract Add(Loan loan, Amount principal)
    {
        var contract = new Contract(loan)
        {
            Principal = principal.MinorUnits,
            DueTick = (long)books.Tick + loan.Terms.Interval,
            InstalmentsLeft = loan.Terms.Instalments,
        };
        byLoan[loan] = contract;
        all.Add(contract);
        return contract;
    }

    /// <summary>
    /// Marks a contract as acted on in this tick. A loan that ended in an earlier tick comes back with no principal.
    /// </summary>
    private Contract Activate(Loan loan)
    {
        Contract contract = byLoan.GetValueOrDefault(loan) ?? Add(loan, Amount.Zero);
        if (contract.Activity is null)
        {
            contract.Activity = new ContractActivity(contract.Principal);
            Active.Add(contract);
        }

        return contract;
    }
}
