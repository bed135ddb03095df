using P = Crisis.Sfc.Model.Economies.Learning.LearningParameters;

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>
/// A bank's books and its three regulations. Its reserves are the goods that it holds. Its choices are in
/// <see cref="BankChoices"/>.
/// </summary>
internal sealed class Bank : Company
{
    public const int Features = 11;

    private static readonly Instrument Provisions = new("provisions", InstrumentKind.Allowance);
    private static readonly Flow Provisioning = new("provisioning", FlowClass.OtherChange);
    private static readonly Hierarchy DepositorsFirst = new(debt => debt.Instrument.IsMoney);

    private readonly Account provisions;
    private Amount paidIn;

    public Bank(World world, AgentContext me)
        : base(world, me, Sector.Banks, world.BankStates, P.Banks.Capital, P.Banks.Delay)
    {
        provisions = Books.AccountOf(Agent, Provisions);
        StartAfresh();
        paidIn = OpeningCapital;
    }

    public double DepositRate { get; set; }

    public double LoanRate { get; set; }

    /// <summary>As a share of its liabilities.</summary>
    public double ReserveTarget { get; set; }

    /// <summary>The banks that may draw on it overnight.</summary>
    public HashSet<Bank> CreditLines { get; } = [];

    public Amount Deposits => Agent.Owes(Instrument.Deposits);

    public Amount Loans => Agent.Holds(Instrument.Loans);

    /// <summary>Above the regulatory minimum; negative if it is short.</summary>
    public Amount ExcessReserves => Agent.Cash - RequiredReserves;

    /// <summary>Retained earnings beyond the capital requirement, as far as its excess reserves go.</summary>
    public Amount Distributable =>
        Amount.Max(Amount.Min(ExcessReserves, Agent.OwnFunds - RequiredCapital), Amount.Zero);

    /// <summary>What a depositor sees of it.</summary>
    public float[] Offer => [Feature.Rate(DepositRate), .. Soundness];

    public float[] Soundness => [Feature.Ratio(Agent.OwnFunds, Deposits), Feature.Ratio(Agent.Cash, Deposits)];

    private Amount RequiredReserves => Deposits.Times(Me[P.Regulation.ReserveRatio]);

    private Amount RequiredCapital => Amount.Max(paidIn, Loans.Times(Me[P.Regulation.CapitalRatio]));

    /// <summary>What a borrower sees of it.</summary>
    public float[] LoanOffer(Amount amount) => [Feature.Rate(LoanRate), Feature.Flag(MayLend(amount)), Soundness[0]];

    /// <summary>
    /// Whether it would still meet the reserve and capital ratios after lending, and providing for, this much more.
    /// </summary>
    public bool MayLend(Amount amount) =>
        amount <= ExcessReserves
        && Agent.OwnFunds - amount.Times(Me[P.Regulation.ProvisionRatio])
            >= (Loans + amount).Times(Me[P.Regulation.CapitalRatio]);

    /// <summary>An annuity over the project's life, for what the firm lacks.</summary>
    public void Finance(Firm firm, Project project)
    {
        firm.Start(
            project,
            Books.Loans.Lend(
                Agent,
                firm.Agent,
                project.Cost - firm.Agent.Cash,
                new LoanTerms(LoanRate, project.Duration)
            )
        );
        Provide();
    }

    /// <summary>A provision is a contra-asset against equity, and moves no goods.</summary>
    public void Provide() =>
        Books
            .NewEntry(Provisioning)
            .Gain(provisions, -Loans.Times(Me[P.Regulation.ProvisionRatio]) - provisions.Balance)
            .Post()
            .OrThrow();

    public void RepayOvernight()
    {
        if (
            Books
                .Loans.OwedBy(Agent)
                .Any(loan => loan.DueTick <= Books.Tick && !Books.Loans.PayInstalment(loan).Succeeded)
        )
        {
            Default();
        }
    }

    public void PayDepositInterest()
    {
        (Agent Holder, Amount Interest)[] due =
        [
            .. Agent
                .Liabilities.Where(owed => owed.Instrument.IsMoney && owed.Balance.IsPositive)
                .Select(owed => (owed.Counterparty!, owed.Balance.Times(DepositRate))),
        ];
        if (due.Sum(each => each.Interest) > Agent.Cash)
        {
            Default();
            return;
        }

        Books.Terms.DeclareInterest(Agent, Instrument.Deposits, Flow.DepositInterest, DepositRate);
        Array.ForEach(due, each => Books.Pay(Agent, each.Holder, each.Interest, Flow.DepositInterest).OrThrow());
    }

    /// <summary>Pays a deposit out in goods, or defaults.</summary>
    public void Repay(Account deposit, Amount amount)
    {
        if (
            amount.IsPositive
            && !Books.NewEntry(Flow.AccountMove).Settle(deposit, deposit.Owner.MoneyAccount!, amount).Post().Succeeded
        )
        {
            Default();
        }
    }

    /// <summary>
    /// The banks with a line open to it share its shortfall equally, as far as their own excess reserves go.
    /// </summary>
    public void BorrowIfShort()
    {
        List<Bank> lenders =
            ExcessReserves < Amount.Zero
                ? World.Banks.FindAll(bank =>
                    bank.IsOpen && bank.CreditLines.Contains(this) && bank.ExcessReserves.IsPositive
                )
                : [];
        Amount[] parts =
            lenders.Count > 0
                ? ProRata.Split(-ExcessReserves, [.. lenders.Select(lender => new Stake(lender.Agent, 1))], Me.Random)
                : [];
        var terms = new LoanTerms(Me[P.Banks.OvernightRate], Me[P.Banks.OvernightTerm])
        {
            Amortisation = Amortisation.Bullet,
            Instrument = Instrument.InterbankLoans,
        };
        lenders
            .Zip(parts)
            .Where(part => part.Second.IsPositive)
            .Each(part =>
                Books.Loans.Lend(part.First.Agent, Agent, Amount.Min(part.Second, part.First.ExcessReserves), terms)
            );
    }

    /// <summary>Pays out a share of what it may distribute.</summary>
    public void PayOut(double share)
    {
        Books.Terms.DeclarePayout(Agent, Flow.Dividends, share, RequiredCapital, RequiredReserves);
        PayDividend(Distributable.Times(share));
    }

    public void PayOutAboveTarget()
    {
        Amount target = (Deposits + Agent.Owes(Instrument.InterbankLoans)).Times(ReserveTarget);
        Books.Terms.DeclarePayout(
            Agent,
            Flow.Dividends,
            share: 1,
            RequiredCapital,
            Amount.Max(RequiredReserves, target)
        );
        PayDividend(Amount.Max(Amount.Min(Distributable, Agent.Cash - target), Amount.Zero));
    }

    protected override void StartAfresh()
    {
        (DepositRate, LoanRate, ReserveTarget, paidIn) = (
            Me[P.Banks.DepositRate],
            Me[P.Banks.LoanRate],
            Me[P.Banks.ReserveTarget],
            Agent.OwnFunds
        );
        CreditLines.Clear();
    }

    /// <summary>Overnight lenders rank behind depositors.</summary>
    private void Default() =>
        Default(
            CallLoans,
            DepositorsFirst,
            claim => claim.Loan is null ? 0 : 1,
            Me[P.Banks.Queue] == "first-come" ? Sharing.FirstComeFirstServed : Sharing.ProRata
        );

    private void CallLoans()
    {
        foreach (Loan loan in Books.Loans.HeldBy(Agent))
        {
            if (loan.Borrower.Is(Roles.Firm))
            {
                World.Firms[loan.Borrower].LoseFunding(loan);
            }
            else
            {
                Books.Loans.Repay(loan, Amount.Min(loan.Principal, loan.Borrower.Cash)).OrThrow();
                Books.Loans.WriteOff(loan, loan.Principal);
            }
        }

        Provide();
    }
}
