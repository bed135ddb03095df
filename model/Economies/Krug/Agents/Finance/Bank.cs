namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>A commercial bank. This part has its customers and its year's accounts.</summary>
internal sealed partial class Bank : Lender
{
    private static readonly Flow Fees = new("account-fees", FlowClass.Current, payees: Roles.Bank);

    public Bank(World world, AgentContext me)
        : base(world, me, world.Books.AddBank(me.Name), world.BankStates)
    {
        // The intraday liquidity of section 4.2.4.3.
        Books.SetCreditLimits(Agent, intraday: World.Unlimited);
        world.Government.OpenAccount(Books.AccountOf(world.Government.Agent, Instrument.Deposits, Agent));
    }

    /// <summary>Last year's profit before tax, with loan losses and holding gains.</summary>
    public Amount Profit { get; private set; }

    public override double RiskWeightedAssets => base.RiskWeightedAssets + RiskWeightedInterbankLoans();

    public Funding Funding =>
        new(
            LiquidAssets: World.Number(Agent.Cash + Agent.Holds(CentralBank.FacilityDeposits) + FreeBonds),
            Bonds: World.Number(Bonds.Sum(holding => holding.Value)),
            Loans: World.Number(Agent.Holds(Instrument.Loans)),
            RetailDeposits: World.Number(Agent.Owes(Instrument.Deposits) - GovernmentDeposit),
            GovernmentDeposits: World.Number(GovernmentDeposit),
            InterbankDebt: World.Number(Agent.Owes(Instrument.InterbankLoans)),
            OwnFunds: World.Number(Agent.OwnFunds)
        );

    private Amount GovernmentDeposit => World.Government.DepositWith(Agent);

    /// <summary>Returns the fee paid. As in the listing, it is waived for a customer who cannot afford it.</summary>
    public Amount ChargeFee(Agent customer, RealParameter fee)
    {
        Amount amount = World.Money(fee);
        if (amount > customer.Cash)
        {
            return Amount.Zero;
        }

        bool isPaid = Books.Pay(customer, Agent, amount, Fees).Succeeded;
        return isPaid ? amount : Amount.Zero;
    }

    /// <summary>
    /// Pays a year's interest (section 4.2.8). As in the listing, it is on the balance of the moment.
    /// </summary>
    public void PayDepositInterest()
    {
        World.Government.Face(Agent);
        double rate = World.CentralBank.Rates.Deposits;
        foreach (Account deposit in Agent.Liabilities)
        {
            if (deposit.Instrument != Instrument.Deposits || !deposit.Balance.IsPositive)
            {
                continue;
            }

            Agent depositor = deposit.Counterparty!;
            Amount interest = deposit.Balance.Times(rate);
            Books.Pay(Agent, depositor, interest, Flow.DepositInterest).OrThrow();
            World.Households.Find(depositor)?.NotePropertyIncome(interest);
        }
    }

    /// <summary>Pays the year's tax, and the dividend that its buffers allow (section 4.2.9).</summary>
    public void CloseYear()
    {
        Profit = Agent.OwnFunds - Capital;
        Amount afterTax = PayTaxOnOwnFunds(available: World.Unlimited);

        double payout = World.Supervisor.Payout(this);
        double declaredPayout = Shares.Outstanding.IsZero ? 0 : payout;
        Amount capitalKept = Amount.Max(Capital, Amount.Zero);
        Books.Terms.DeclarePayout(Agent, Flow.Dividends, declaredPayout, keepOwnFunds: capitalKept);

        Amount distributable = Amount.Min(afterTax, Agent.OwnFunds);
        PayDividend(distributable.Times(payout));
        Capital = Agent.OwnFunds;
    }

    private double RiskWeightedInterbankLoans()
    {
        double total = 0;
        foreach (Account asset in Agent.Assets)
        {
            if (asset.Instrument == Instrument.InterbankLoans && asset.Balance.IsPositive)
            {
                Bank debtor = World.Banks[asset.Counterparty!];
                total += World.Number(asset.Balance) * Basel.RiskWeight(debtor.Gearing, isBank: true);
            }
        }

        return total;
    }
}
