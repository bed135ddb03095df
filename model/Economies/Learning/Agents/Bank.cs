using P = Crisis.Sfc.Model.Economies.Learning.LearningParameters;

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>
/// A bank's books and its three regulations (section "Banks"). Its reserves are the goods that it holds. Its choices
/// are in <see cref="BankChoices"/>.
/// </summary>
internal sealed class Bank : Company
{
    private static readonly Instrument Provisions = new("provisions", InstrumentKind.Allowance);
    private static readonly Flow Provisioning = new("provisioning", FlowClass.OtherChange);
    private static readonly Hierarchy DepositorsFirst = new(debt => debt.Instrument.IsMoney);

    private readonly Account provisions;

    // The capital that it opened with.
    private Amount paidIn;

    public Bank(World world, AgentContext me)
        : base(world, me, Sector.Banks, world.BankStates, P.Banks.Capital, P.Banks.Delay)
    {
        provisions = Books.AccountOf(Agent, Provisions);
        StartAfresh();

        // The opening entry has yet to give it this.
        paidIn = OpeningCapital;
    }

    /// <summary>For a period.</summary>
    public double DepositRate { get; set; }

    /// <summary>For a period, on new loans.</summary>
    public double LoanRate { get; set; }

    /// <summary>The reserves that it means to keep, as a share of its liabilities (step 1).</summary>
    public double ReserveTarget { get; set; }

    /// <summary>The banks that may draw on it overnight.</summary>
    public HashSet<Bank> CreditLines { get; } = [];

    public Amount Deposits => Agent.Owes(Instrument.Deposits);

    /// <summary>Its loans to firms, before provisions.</summary>
    public Amount Loans => Agent.Holds(Instrument.Loans);

    public bool IsSolvent => Agent.OwnFunds.IsPositive;

    /// <summary>Its reserves above the regulatory minimum; negative if it is short.</summary>
    public Amount ExcessReserves => Agent.Cash - RequiredReserves;

    /// <summary>
    /// What it may pay out: its excess reserves (step 8), but no more than its own funds beyond the required capital.
    /// That limit is ours; without it, a bank would learn to hand its owner the depositors' goods.
    /// </summary>
    public Amount Distributable => Amount.Max(Amount.Min(ExcessReserves, ExcessCapital), Amount.Zero);

    private Amount RequiredReserves => Deposits.Times(Me[P.Regulation.ReserveRatio]);

    private Amount RequiredCapital => Amount.Max(paidIn, Loans.Times(Me[P.Regulation.CapitalRatio]));

    private Amount ExcessCapital => Agent.OwnFunds - RequiredCapital;

    /// <summary>
    /// Step 7: whether it would still meet the reserve and capital ratios after lending, and providing for, this much
    /// more.
    /// </summary>
    public bool MayLend(Amount amount)
    {
        if (amount > ExcessReserves)
        {
            return false;
        }

        Amount equityAfter = Agent.OwnFunds - amount.Times(Me[P.Regulation.ProvisionRatio]);
        Amount loansAfter = Loans + amount;
        return equityAfter >= loansAfter.Times(Me[P.Regulation.CapitalRatio]);
    }

    /// <summary>Step 7: an annuity over the project's life, for what the firm lacks.</summary>
    public void Finance(Firm firm, Project project)
    {
        var terms = new LoanTerms(LoanRate, project.Duration);
        Loan? loan = Books.Loans.Lend(Agent, firm.Agent, firm.ShortfallFor(project), terms);
        firm.Start(project, loan);
        Provide();
    }

    /// <summary>
    /// Brings its provisions to the required share of its loans. The description takes them out of reserves; here they
    /// are a contra-asset against equity, and move no goods.
    /// </summary>
    public void Provide()
    {
        Amount wantedBalance = -Loans.Times(Me[P.Regulation.ProvisionRatio]);
        Books.NewEntry(Provisioning).Gain(provisions, wantedBalance - provisions.Balance).Post().OrThrow();
    }

    /// <summary>Step 0: it repays the other banks what is due, or defaults.</summary>
    public void RepayOvernight()
    {
        foreach (Loan loan in Books.Loans.OwedBy(Agent))
        {
            if (loan.DueTick > Books.Tick)
            {
                continue;
            }

            Settlement payment = Books.Loans.PayInstalment(loan);
            if (!payment.Succeeded)
            {
                Default();
                return;
            }
        }
    }

    /// <summary>Step 0: it pays all its depositors their interest in goods, or defaults.</summary>
    public void PayDepositInterest()
    {
        Account[] deposits = [.. Agent.Liabilities.Where(owed => owed.Instrument.IsMoney && owed.Balance.IsPositive)];
        if (deposits.Sum(InterestOn) > Agent.Cash)
        {
            Default();
            return;
        }

        Books.Terms.DeclareInterest(Agent, Instrument.Deposits, Flow.DepositInterest, DepositRate);
        foreach (Account deposit in deposits)
        {
            Books.Pay(Agent, deposit.Counterparty!, InterestOn(deposit), Flow.DepositInterest).OrThrow();
        }
    }

    /// <summary>A period's interest on a deposit with this bank.</summary>
    public Amount InterestOn(Account deposit) => deposit.Balance.Times(DepositRate);

    /// <summary>Step 3: it pays a whole deposit out in goods, or defaults.</summary>
    public void Repay(Account deposit)
    {
        // Nothing is left if the bank has failed since its depositor chose.
        Amount amount = deposit.Balance;
        if (!amount.IsPositive)
        {
            return;
        }

        Account goodsInHand = deposit.Owner.MoneyAccount!;
        Settlement payment = Books.NewEntry(Flow.AccountMove).Settle(deposit, goodsInHand, amount).Post();
        if (!payment.Succeeded)
        {
            Default();
        }
    }

    /// <summary>
    /// Step 2: the banks with a line open to it share its shortfall of reserves equally. That each lends only as far as
    /// its own excess reserves go is ours.
    /// </summary>
    public void BorrowIfShort()
    {
        Amount shortfall = -ExcessReserves;
        if (!shortfall.IsPositive)
        {
            return;
        }

        List<Bank> lenders = World.Banks.FindAll(bank => bank.WouldLendTo(this));
        if (lenders.Count == 0)
        {
            return;
        }

        Stake[] equalStakes = [.. lenders.Select(lender => new Stake(lender.Agent, 1))];
        Amount[] parts = ProRata.Split(shortfall, equalStakes, Me.Random);
        foreach ((Bank lender, Amount part) in lenders.Zip(parts))
        {
            if (part.IsPositive)
            {
                BorrowOvernight(lender, Amount.Min(part, lender.ExcessReserves));
            }
        }
    }

    /// <summary>Step 8: pays out a share of what it may distribute.</summary>
    public void PayOut(double share)
    {
        Books.Terms.DeclarePayout(Agent, Flow.Dividends, share, RequiredCapital, RequiredReserves);
        PayDividend(Distributable.Times(share));
    }

    /// <summary>Step 0: pays out its reserves above its target, as far as it may distribute them.</summary>
    public void PayOutAboveTarget()
    {
        Amount liabilities = Deposits + Agent.Owes(Instrument.InterbankLoans);
        Amount target = liabilities.Times(ReserveTarget);
        Amount reservesToKeep = Amount.Max(RequiredReserves, target);
        Books.Terms.DeclarePayout(Agent, Flow.Dividends, share: 1, RequiredCapital, reservesToKeep);

        Amount aboveTarget = Amount.Max(Agent.Cash - target, Amount.Zero);
        PayDividend(Amount.Min(Distributable, aboveTarget));
    }

    protected override void StartAfresh()
    {
        DepositRate = Me[P.Banks.DepositRate];
        LoanRate = Me[P.Banks.LoanRate];
        ReserveTarget = Me[P.Banks.ReserveTarget];
        paidIn = Agent.OwnFunds;
        CreditLines.Clear();
    }

    /// <summary>
    /// Section "Banks": the projects that it financed stop early. Other banks repay what they can, and the rest is
    /// written off.
    /// </summary>
    protected override void LiquidateAssets()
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

    private bool WouldLendTo(Bank borrower) => IsOpen && CreditLines.Contains(borrower) && ExcessReserves.IsPositive;

    private void BorrowOvernight(Bank lender, Amount amount)
    {
        var terms = new LoanTerms(Me[P.Banks.OvernightRate], Me[P.Banks.OvernightTerm])
        {
            Amortisation = Amortisation.Bullet,
            Instrument = Instrument.InterbankLoans,
        };
        Books.Loans.Lend(lender.Agent, Agent, amount, terms);
    }

    /// <summary>
    /// Depositors are paid first come, first served (step 0). Pro rata as an option is ours, and so is that overnight
    /// lenders rank behind them.
    /// </summary>
    private void Default()
    {
        Sharing sharing = Me[P.Banks.Queue] == P.Banks.FirstCome ? Sharing.FirstComeFirstServed : Sharing.ProRata;
        Default(DepositorsFirst, claim => claim.Loan is null ? Senior : Junior, sharing);
    }
}
