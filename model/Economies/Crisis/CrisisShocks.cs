namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>The forced failures of dashboards 7 and 8. Each has a counterparty.</summary>
internal sealed class CrisisShocks(World world)
{
    private static readonly IntegerParameter BanksHit = new(
        "banks",
        2,
        1,
        1000,
        "agents",
        "How many banks, from the first that is open."
    )
    {
        IsSize = true,
    };
    private static readonly RealParameter LoansLost = new(
        "share",
        0.7,
        0,
        1,
        "share",
        "Share of each of their loans written off."
    );
    private static readonly RealParameter PriceFall = new(
        "share",
        0.9,
        0,
        1,
        "share",
        "Share of every share price lost."
    );
    private static readonly RealParameter FirmsHit = new(
        "firms",
        0.4,
        0,
        1,
        "share",
        "Share of the firms, picked at random."
    );
    private static readonly RealParameter DepositLost = new(
        "share",
        0.5,
        0,
        1,
        "share",
        "Share of each one's deposit taken."
    );

    private static readonly ShockKind LoanDefault = new(
        "loan-default",
        "Loans to firms are written off, for lender and borrower alike.",
        [BanksHit, LoansLost]
    );
    private static readonly ShockKind ShareCrash = new("share-crash", "All share prices fall.", [PriceFall]);
    private static readonly ShockKind DepositLoss = new(
        "deposit-loss",
        "Firms lose deposits to the rest of the world.",
        [FirmsHit, DepositLost]
    );

    private readonly Random random = world.Context.NewStream("shocks");

    public static IReadOnlyList<ShockKind> Kinds => [LoanDefault, ShareCrash, DepositLoss];

    public void Apply(Shock shock)
    {
        if (shock.Kind == LoanDefault)
        {
            foreach (
                Loan loan in world
                    .OpenBanks.Take(shock.Values[BanksHit])
                    .SelectMany(bank => world.Books.Loans.HeldBy(bank.Agent))
                    .Where(loan => loan.Terms.Instrument == Instrument.Loans)
            )
            {
                world.Books.Loans.WriteOff(loan, loan.Principal.Times(shock.Values[LoansLost]));
            }
        }
        else if (shock.Kind == ShareCrash)
        {
            foreach (
                Security shares in world
                    .Listings.Select(listing => listing.Shares)
                    .Where(shares => shares.Outstanding.IsPositive)
            )
            {
                shares.Mark(new Price(shares.MarketValue.Times(1 - shock.Values[PriceFall]), shares.Outstanding));
            }
        }
        else
        {
            TakeDeposits(shock.Values[FirmsHit], shock.Values[DepositLost]);
        }
    }

    private void TakeDeposits(double firmShare, double depositShare)
    {
        Ledger books = world.Books;
        Agent abroad = books.FindAgent("rest-of-world")
            ?? books.AddAgent("rest-of-world", Sector.RestOfWorld, books.CentralBank!);

        // Rounded down as in the original, where 40% of 52 firms is 20; the nudge keeps 29% of 100 from becoming 28.
        int count = (int)((firmShare * world.Firms.Count) + 1e-9);
        foreach (Firm firm in world.Firms.OrderBy(_ => random.NextDouble()).Take(count))
        {
            world.BankStates.Observe(
                books.Pay(firm.Agent, abroad, firm.Agent.FreeCash.Times(depositShare), Flow.CapitalTransfer)
            );
        }
    }
}
