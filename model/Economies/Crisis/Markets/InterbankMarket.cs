using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>An optional market at the tick's end, in which unsecured loans at the policy rate replace dearer repos, pro rata.</summary>
internal sealed class InterbankMarket(World world)
{
    private readonly Random random = world.Context.NewStream("interbank-market");

    private Ledger Books => world.Books;

    public void Repay()
    {
        foreach (Loan loan in world.Banks.SelectMany(bank => Debts(bank.Agent, Instrument.InterbankLoans)))
        {
            if (!world.BankStates.Observe(Books.Loans.PayInstalment(loan)))
            {
                Books.Loans.Capitalise(loan);
            }
        }
    }

    public void Clear()
    {
        if (!world.Parameters[P.Clearing.Interbank])
        {
            return;
        }

        ILookup<bool, Agent> inDebt = world.OpenBanks.Select(bank => bank.Agent).ToLookup(bank => bank.Owes(Instrument.Repos).IsPositive);
        Stake[] borrowers = [.. inDebt[true].Select(bank => new Stake(bank, bank.Owes(Instrument.Repos).MinorUnits))];
        Stake[] lenders = [.. inDebt[false].Select(bank => new Stake(bank, bank.FreeCash.Times(world.Parameters[P.Clearing.InterbankShare]).MinorUnits))];
        var volume = new Amount(Math.Min(borrowers.Sum(bank => bank.Weight), lenders.Sum(bank => bank.Weight)));
        foreach ((Stake borrower, Amount wanted) in borrowers.Zip(ProRata.Split(volume, borrowers, random)))
        {
            Amount[] parts = ProRata.Split(wanted, lenders, random);
            for (int i = 0; i < lenders.Length; i++)
            {
                lenders[i] = lenders[i] with { Weight = lenders[i].Weight - parts[i].MinorUnits };
                if (parts[i].IsPositive)
                {
                    Books.Loans.Lend(lenders[i].Agent, borrower.Agent, parts[i], new LoanTerms(world.CentralBank.Rate) { Instrument = Instrument.InterbankLoans });
                }
            }

            RepayRepos(borrower.Agent, wanted);
        }
    }

    private IEnumerable<Loan> Debts(Agent bank, Instrument instrument) => Books.Loans.OwedBy(bank).Where(loan => loan.Terms.Instrument == instrument);

    private void RepayRepos(Agent bank, Amount money)
    {
        foreach (Loan repo in Debts(bank, Instrument.Repos))
        {
            Amount part = Amount.Min(money, repo.Principal);
            Books.Loans.Repay(repo, part).OrThrow();
            money -= part;
        }
    }
}
