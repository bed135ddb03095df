using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>The central bank (4.13): it issues reserves, lends them for a tick, and sets the policy rate.</summary>
internal sealed class CentralBank
{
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
        var me = new AgentContext(world.Context, Agent.Name, 0);
        (rateRule, unsecuredRule) = (
            world.Decider(PolicyRules.Rate, me),
            world.Decider(PolicyRules.UnsecuredLending, me)
        );
        Books.LenderOfLastResort = Lend;
    }

    public Agent Agent { get; }

    public double Rate { get; private set; }

    public double LendingRate => Rate + Parameters[P.CentralBank.Spread];

    private Ledger Books => world.Books;

    private ParameterValues Parameters => world.Parameters;

    public void SetRate(double output, double price)
    {
        outputs.Remember(output, Parameters[P.CentralBank.Window]);
        prices.Remember(price, 5);
        Rate = Math.Clamp(
            rateRule.Decide(new PolicyView(outputs, (price / prices.Peek()) - 1)),
            0,
            P.Clearing.MaxRate.Max
        );
    }

    /// <summary>
    /// A bank may repay with a new repo on the same collateral. If it cannot, the collateral is seized.
    /// </summary>
    public void CollectRepos()
    {
        foreach (
            Loan repo in Books
                .Loans.HeldBy(Agent)
                .Where(loan => loan.Terms.Instrument == Instrument.Repos && loan.DueTick <= Books.Tick)
        )
        {
            Settlement result = Books.AllOrNothing([repo], due =>
            {
                Books.Collateral.Release(due);
                return Books.Loans.PayInstalment(due);
            });
            if (!result.Succeeded)
            {
                Books.Loans.Capitalise(repo);
                Seize(repo);
                world.BankStates.Observe(repo.Principal.IsZero ? default : result);
            }
        }
    }

    /// <summary>The government covers a loss, and as a rule gets a profit.</summary>
    public void SettleWithGovernment()
    {
        Amount profit = Parameters[P.CentralBank.Remits] ? Amount.Max(Agent.OwnFunds, Amount.Zero) : Amount.Zero;
        Amount loss = Amount.Max(-Agent.OwnFunds, Amount.Zero);
        Books.Pay(Agent, world.Government.Agent, profit, Flow.CentralBankProfit).OrThrow();
        world.Government.Treasury.Cover(loss);
        Books.Pay(world.Government.Agent, Agent, loss, Flow.CapitalTransfer).OrThrow();
    }

    private void Lend(Agent bank, Amount shortfall)
    {
        if (
            !(Parameters[P.CentralBank.Repos] && TryRepo(bank, shortfall))
            && unsecuredRule.Decide(
                new LoanRequest(
                    world.Number(shortfall),
                    world.DefaultRisk(bank),
                    bank.Owes(Debts.CentralBankLoans).IsPositive
                )
            )
        )
        {
            Books.Loans.Lend(
                Agent,
                bank,
                Amount.Max(shortfall, Lot(bank)),
                new LoanTerms(LendingRate) { Instrument = Debts.CentralBankLoans }
            );
        }
    }

    /// <summary>Lending a lot at a time keeps a run of small payments from making a contract each.</summary>
    private Amount Lot(Agent bank) => bank.Owes(Instrument.Deposits).Times(Parameters[P.CentralBank.RepoLot]);

    private bool TryRepo(Agent bank, Amount shortfall)
    {
        List<Holding> shares =
        [
            .. bank
                .Assets.Select(asset => asset.Holding)
                .OfType<Holding>()
                .Where(holding => ValueOf(holding, holding.Free).IsPositive),
        ];
        List<Loan> loans =
        [
            .. Books
                .Loans.HeldBy(bank)
                .Where(loan =>
                    Parameters[P.CentralBank.LoanCollateral]
                    && loan.Terms.Instrument == Instrument.Loans
                    && loan.PledgedFor is null
                ),
        ];
        Amount capacity = shares.Sum(holding => ValueOf(holding, holding.Free)) + loans.Sum(loan => loan.Principal);
        if (capacity < shortfall)
        {
            return false;
        }

        Amount wanted = Amount.Max(shortfall.Times(Parameters[P.CentralBank.RepoMultiple]), Lot(bank));
        Loan repo = Books.Loans.Lend(
            Agent,
            bank,
            Amount.Min(wanted, capacity),
            new LoanTerms(LendingRate) { Instrument = Instrument.Repos }
        )!;
        Amount uncovered = repo.Principal;
        foreach (Holding holding in shares.TakeWhile(_ => uncovered.IsPositive))
        {
            Quantity units = UnitsToCover(holding, holding.Free, uncovered);
            Books.Collateral.Pledge(repo, holding, units).OrThrow();
            uncovered -= ValueOf(holding, units);
        }

        foreach (Loan loan in loans.TakeWhile(_ => uncovered.IsPositive))
        {
            Books.Collateral.Pledge(repo, loan).OrThrow();
            uncovered -= loan.Principal;
        }

        return true;
    }

    /// <summary>
    /// The central bank buys collateral at its book value, and the proceeds repay the repo. Any rest is unsecured.
    /// </summary>
    private void Seize(Loan repo)
    {
        IReadOnlyList<Pledge> pledges = repo.Collateral;
        Books.Collateral.Release(repo);
        foreach (Pledge pledge in pledges.TakeWhile(_ => repo.Principal.IsPositive))
        {
            Amount proceeds;
            if (pledge.Holding is { } holding)
            {
                Quantity units = UnitsToCover(holding, pledge.Units, repo.Principal);
                proceeds = ValueOf(holding, units);
                Books.Securities.Trade((Security)holding.Asset, repo.Borrower, Agent, units, proceeds).OrThrow();
            }
            else
            {
                proceeds = Amount.Min(pledge.Loan!.Principal, repo.Principal);
                Books.Loans.Sell(pledge.Loan, Agent, proceeds).OrThrow();
            }

            Books.Loans.Repay(repo, Amount.Min(proceeds, repo.Principal)).OrThrow();
        }
    }

    private static Amount ValueOf(Holding holding, Quantity units) =>
        holding.Asset.Price.GetValueOrDefault().ValueOf(units);

    private static Quantity UnitsToCover(Holding holding, Quantity available, Amount debt) =>
        Quantity.Min(holding.Asset.Price.GetValueOrDefault().Affordable(available, debt) + new Quantity(1), available);
}
