using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>The central bank (4.13): it issues reserves, lends them for a tick against collateral, and sets its rate by output.</summary>
internal sealed class CentralBank
{
    private readonly World world;
    private readonly Queue<double> outputs = [];

    public CentralBank(World world)
    {
        this.world = world;
        Agent = Books.AddCentralBank("central-bank");
        Rate = Parameters[P.CentralBank.Rate];
        Books.LenderOfLastResort = OfferRepo;
    }

    public Agent Agent { get; }

    public double Rate { get; private set; }

    private Ledger Books => world.Books;

    private ParameterValues Parameters => world.Parameters;

    /// <summary>The change is added to the base rate. Adding it to last tick's, as the manual has it, makes the rate drift.</summary>
    public void SetRate(double output)
    {
        outputs.Enqueue(output);
        if (outputs.Count > Parameters[P.CentralBank.Window])
        {
            outputs.Dequeue();
        }

        Rate = Parameters[P.CentralBank.Rate];
        if (Books.Tick >= Parameters[P.CentralBank.RuleFrom])
        {
            double change = PolicyRules.RateChange(outputs, Parameters[P.CentralBank.Smoothing], Parameters[P.CentralBank.OutputResponse]);
            Rate = Math.Max(Rate + change, Parameters[P.CentralBank.Floor] + Parameters[P.CentralBank.Spread]);
        }
    }

    /// <summary>A bank may repay with a new repo on the same collateral. If it cannot, the collateral is seized.</summary>
    public void CollectRepos()
    {
        foreach (Loan repo in Books.Loans.HeldBy(Agent).Where(loan => loan.Terms.Instrument == Instrument.Repos && loan.DueTick <= Books.Tick))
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

    /// <summary>It keeps no own funds: a profit goes to the government, which also covers a loss.</summary>
    public void SettleWithGovernment()
    {
        Amount profit = Amount.Max(Agent.OwnFunds, Amount.Zero);
        Amount loss = profit - Agent.OwnFunds;
        Books.Figures.Declare(Figure.CentralBankProfit, Agent, profit);
        Books.Pay(Agent, world.Government.Agent, profit, Flow.CentralBankProfit).OrThrow();
        world.Government.Treasury.Cover(loss);
        Books.Pay(world.Government.Agent, Agent, loss, Flow.CapitalTransfer).OrThrow();
    }

    /// <summary>Lending a lot at a time keeps a run of small payments from making a contract each.</summary>
    private void OfferRepo(Agent bank, Amount shortfall)
    {
        if (!Parameters[P.CentralBank.Repos])
        {
            return;
        }

        List<Holding> shares = [.. bank.Assets.Select(asset => asset.Holding).OfType<Holding>().Where(holding => ValueOf(holding, holding.Free).IsPositive)];
        List<Loan> loans = [.. Books.Loans.HeldBy(bank).Where(loan => Parameters[P.CentralBank.LoanCollateral] && loan.Terms.Instrument == Instrument.Loans && loan.PledgedFor is null)];
        Amount capacity = shares.Sum(holding => ValueOf(holding, holding.Free)) + loans.Sum(loan => loan.Principal);
        if (capacity < shortfall)
        {
            return;
        }

        Amount lot = Amount.Min(bank.Owes(Instrument.Deposits).Times(Parameters[P.CentralBank.RepoLot]), capacity);
        var terms = new LoanTerms(Rate + Parameters[P.CentralBank.Spread]) { Instrument = Instrument.Repos };
        Loan repo = Books.Loans.Lend(Agent, bank, Amount.Max(shortfall, lot), terms)!;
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
    }

    /// <summary>The central bank buys collateral at its book value, and the proceeds repay the repo. Any rest is unsecured.</summary>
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

    private static Amount ValueOf(Holding holding, Quantity units) => holding.Asset.Price.GetValueOrDefault().ValueOf(units);

    private static Quantity UnitsToCover(Holding holding, Quantity available, Amount debt) =>
        Quantity.Min(holding.Asset.Price.GetValueOrDefault().Affordable(available, debt) + new Quantity(1), available);
}
