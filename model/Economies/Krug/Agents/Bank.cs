using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>A commercial bank: its customers, its year's accounts, and its rescue or closure.</summary>
internal sealed class Bank : Lender
{
    private static readonly Flow Fees = new("account-fees", FlowClass.Current, payees: Roles.Bank);

    private static readonly Hierarchy Creditors = new(
        debt => debt.Creditor.Is(Roles.CentralBank),
        debt => !debt.Creditor.Is(Roles.Government | Roles.Bank)
    )
    {
        ProtectedRanks = 2,
    };

    public Bank(World world, AgentContext me)
        : base(world, me, world.Books.AddBank(me.Name), world.BankStates)
    {
        Books.SetCreditLimits(Agent, intraday: World.Unlimited);
        world.Government.Open(Books.AccountOf(world.Government.Agent, Instrument.Deposits, Agent));
    }

    /// <summary>Last year's, before tax, with loan losses and holding gains.</summary>
    public Amount Profit { get; private set; }

    public override double RiskWeightedAssets =>
        base.RiskWeightedAssets
        + Agent
            .Assets.Where(asset => asset.Instrument == Instrument.InterbankLoans && asset.Balance.IsPositive)
            .Sum(asset =>
                World.Number(asset.Balance) * Basel.RiskWeight(World.Banks[asset.Counterparty!].Gearing, isBank: true)
            );

    public Funding Funding =>
        new(
            World.Number(Agent.Cash + Agent.Holds(CentralBank.FacilityDeposits) + FreeBonds),
            World.Number(Bonds.Sum(holding => holding.Value)),
            World.Number(Agent.Holds(Instrument.Loans)),
            World.Number(RetailDeposits),
            World.Number(World.Government.DepositWith(Agent)),
            World.Number(Agent.Owes(Instrument.InterbankLoans)),
            World.Number(Agent.OwnFunds)
        );

    private Amount RetailDeposits => Agent.Owes(Instrument.Deposits) - World.Government.DepositWith(Agent);

    /// <summary>Returns the fee, which is waived for a customer who cannot afford it.</summary>
    public Amount ChargeFee(Agent customer, RealParameter fee) =>
        World.Money(fee) is var amount && amount <= customer.Cash && Books.Pay(customer, Agent, amount, Fees).Succeeded
            ? amount
            : Amount.Zero;

    /// <summary>Yearly, on the balance of the moment.</summary>
    public void PayDepositInterest()
    {
        World.Government.Face(Agent);
        foreach (
            Account deposit in Agent.Liabilities.Where(owed =>
                owed.Instrument == Instrument.Deposits && owed.Balance.IsPositive
            )
        )
        {
            Amount interest = deposit.Balance.Times(World.CentralBank.Rates.Deposits);
            Books.Pay(Agent, deposit.Counterparty!, interest, Flow.DepositInterest).OrThrow();
            if (deposit.Counterparty!.Is(Roles.Household))
            {
                World.Households[deposit.Counterparty].Earn(interest);
            }
        }
    }

    public void CloseYear()
    {
        Profit = Agent.OwnFunds - Capital;
        Amount earnings = PayTaxOnOwnFunds(World.Unlimited);
        double payout = World.Supervisor.Payout(this);
        Books.Terms.DeclarePayout(
            Agent,
            Flow.Dividends,
            Shares.Outstanding.IsZero ? 0 : payout,
            keepOwnFunds: Amount.Max(Capital, Amount.Zero)
        );
        PayDividend(Amount.Min(earnings, Agent.OwnFunds).Times(payout));
        Capital = Agent.OwnFunds;
    }

    /// <summary>At a year's end. The last bank, or a large one, is bailed out.</summary>
    public void TestSolvency()
    {
        if (Equity >= Amount.Zero)
        {
            return;
        }

        States.Fail(Agent, isIlliquid: false);
        List<Bank> others = [.. World.OpenBanks.Where(bank => bank != this)];
        if (others.Count == 0 || Assets >= Me[P.Resolutions.BailoutShare] * (Assets + others.Sum(bank => bank.Assets)))
        {
            BailOut();
        }
        else
        {
            WindUp(others);
        }
    }

    /// <summary>
    /// The government waives deposits to fill the hole. Each owner gives half of its own, which the bank takes in new
    /// bonds.
    /// </summary>
    private void BailOut()
    {
        Amount cost = States.BailOut(Agent, World.Government.Face(Agent));
        World.Statistics.NoteRescue(cost, isBailout: true);
        Amount raised = Amount.Zero;
        foreach (
            Agent owner in Shares.Holdings.Where(holding => holding.Units.IsPositive).Select(holding => holding.Holder)
        )
        {
            Amount gift = World.InLots(owner.Cash.Times(0.5), roundUp: false);
            Books.Pay(owner, Agent, gift, Flow.CapitalTransfer).OrThrow();
            raised += gift;
        }

        Capital += cost + raised;
        World.Bonds.Issue(Agent, raised);
    }

    /// <summary>The central bank ranks first, then retail deposits, then the government and other banks.</summary>
    private void WindUp(List<Bank> others)
    {
        Dictionary<Agent, Agent> moves = [];
        Agent BankFor(Agent customer) =>
            customer.Bank != Agent ? customer.Bank!
            : moves.TryGetValue(customer, out Agent? bank) ? bank
            : moves[customer] = Me.Random.Pick(others).Agent;

        LoansToFirms.Each(loan => Realise(loan, BankFor(loan.Borrower)));
        Books.Loans.HeldBy(Agent).Each(overnight => Books.Loans.Repay(overnight, overnight.Principal).OrThrow());
        World.Government.CoverOverdrafts();
        Books.Loans.OwedBy(Agent).Each(debt => World.Bonds.SellCollateral(debt, World.CentralBank.Agent, discount: 0));
        Amount bonds = FreeBonds;
        World.Bonds.SellFree(
            this,
            others.FindAll(bank => bank.Agent.Cash >= bonds) is [_, ..] able
                ? Me.Random.Pick(able).Agent
                : World.CentralBank.Agent,
            World.FireSaleDiscount
        );
        World.CentralBank.LendInEmergency(Agent, -Agent.Cash);

        bool hasRetail = Agent.Liabilities.Any(owed =>
            owed.Instrument.Kind != InstrumentKind.Share
            && owed.Balance.IsPositive
            && !owed.Counterparty!.Is(Roles.CentralBank | Roles.Government | Roles.Bank)
        );
        Agent? guarantor = hasRetail && Me[P.Resolutions.DepositGap] != "bail-in" ? World.Government.Agent : null;
        var terms = ResolutionTerms.WindUp(Creditors, guarantor);
        Resolution record = FileClaims(terms, claim => claim.Creditor.Is(Roles.CentralBank) ? 0
            : claim.Creditor.Is(Roles.Government | Roles.Bank) ? 2
            : 1);
        Claim[] retail = [.. record.Claims.Where(claim => claim.Rank == 1)];
        Amount gap =
            Me[P.Resolutions.DepositGap] == "bail-in" || retail.Length == 0
                ? Amount.Zero
                : Amount.Max(
                    record.Claims.Where(claim => claim.Rank <= 1).Sum(claim => claim.Amount) - Agent.Cash,
                    Amount.Zero
                );
        record.GiveSupport(World.Government.Agent, gap).OrThrow();
        Stake[] receivers = [.. retail.Select(claim => new Stake(BankFor(claim.Creditor), claim.Amount.MinorUnits))];
        Close(record, BankFor);
        if (Me[P.Resolutions.DepositGap] == "levy")
        {
            receivers
                .Zip(ProRata.Split(gap, receivers, Me.Random))
                .Each(part =>
                    Books.Pay(part.First.Agent, World.Government.Agent, part.Second, Flow.CapitalTransfer).OrThrow()
                );
        }
        else
        {
            World.Statistics.NoteRescue(gap, isBailout: false);
        }

        Profit = Amount.Zero;
    }
}
