using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>The central bank (4.13): it issues reserves, lends them for a tick, and sets the policy rate.</summary>
internal sealed class CentralBank
{
    // A tick is a quarter, so this many prices span a year from the first to the last.
    private const int PricesRemembered = 5;

    private readonly World world;
    private readonly Queue<double> outputs = [];
    private readonly Queue<double> prices = [];
    private readonly Decider<PolicyView, double> rateRule;
    private readonly Decider<LoanRequest, bool> unsecuredRule;

    public CentralBank(World world)
    {
        this.world = world;
        Agent = Books.AddCentralBank("central-bank");
        Rate = Parameters[P.CentralBank.Rate];
        Repos = new RepoDesk(world, this);

        var me = new AgentContext(world.Context, Agent.Name, index: 0);
        rateRule = world.Decider(PolicyRules.Rate, me);
        unsecuredRule = world.Decider(PolicyRules.UnsecuredLending, me);
        Books.LenderOfLastResort = Lend;
    }

    public Agent Agent { get; }

    public RepoDesk Repos { get; }

    /// <summary>The policy rate, per tick.</summary>
    public double Rate { get; private set; }

    /// <summary>What it charges banks, per tick.</summary>
    public double LendingRate => Rate + Parameters[P.CentralBank.Spread];

    private Ledger Books => world.Books;

    private ParameterValues Parameters => world.Parameters;

    /// <summary>Takes in this tick's total output and mean price, and sets the next tick's rate (4.13.2.1).</summary>
    public void SetRate(double output, double price)
    {
        outputs.Remember(output, Parameters[P.CentralBank.Window]);
        prices.Remember(price, PricesRemembered);
        double inflation = (price / prices.Peek()) - 1;
        double wanted = rateRule.Decide(new PolicyView(outputs, inflation));
        Rate = Math.Clamp(wanted, 0, P.Clearing.MaxRate.Max);
    }

    /// <summary>
    /// Its profit goes to the government (4.13.4). That the government covers a loss is our addition.
    /// </summary>
    public void SettleWithGovernment()
    {
        Amount profit = Amount.Max(Agent.OwnFunds, Amount.Zero);
        Amount loss = Amount.Max(-Agent.OwnFunds, Amount.Zero);
        Amount remitted = Parameters[P.CentralBank.Remits] ? profit : Amount.Zero;

        Books.Pay(Agent, world.Government.Agent, remitted, Flow.CentralBankProfit).OrThrow();
        world.Government.Treasury.Cover(loss);
        Books.Pay(world.Government.Agent, Agent, loss, Flow.CapitalTransfer).OrThrow();
    }

    /// <summary>
    /// The least that it lends a bank at once. Lots are ours: they keep a run of small payments from making a contract
    /// each.
    /// </summary>
    public Amount LotFor(Agent bank) => bank.Owes(Instrument.Deposits).Times(Parameters[P.CentralBank.RepoLot]);

    /// <summary>
    /// The ledger calls this when a bank cannot settle. A repo comes first, and failing that an unsecured loan if the
    /// rule allows one (4.13.2.2).
    /// </summary>
    private void Lend(Agent bank, Amount shortfall)
    {
        if (Parameters[P.CentralBank.Repos] && Repos.TryLend(bank, shortfall))
        {
            return;
        }

        bool hasOne = bank.Owes(Debts.CentralBankLoans).IsPositive;
        var request = new LoanRequest(world.Number(shortfall), world.DefaultRisk(bank), hasOne);
        if (unsecuredRule.Decide(request))
        {
            Amount principal = Amount.Max(shortfall, LotFor(bank));
            var terms = new LoanTerms(LendingRate) { Instrument = Debts.CentralBankLoans };
            Books.Loans.Lend(Agent, bank, principal, terms);
        }
    }
}
