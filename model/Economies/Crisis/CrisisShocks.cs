namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// The forced failures of dashboards 7 and 8 (2.5). Unlike the original program's, each has a counterparty.
/// </summary>
internal sealed class CrisisShocks(World world)
{
    // Added before a count is rounded down, so that 29% of 100 firms does not become 28.
    private const double RoundingNudge = 1e-9;

    private static readonly IntegerParameter BanksHit = new(
        "banks",
        defaultValue: 2,
        min: 1,
        max: 1000,
        unit: "agents",
        "The number of banks that are hit, counted from the first that is open."
    )
    {
        IsSize = true,
    };

    private static readonly RealParameter LoansLost = new(
        "share",
        defaultValue: 0.7,
        min: 0,
        max: 1,
        unit: "share",
        "The share of each of those banks' loans to firms that is written off."
    );

    private static readonly RealParameter PriceFall = new(
        "share",
        defaultValue: 0.9,
        min: 0,
        max: 1,
        unit: "share",
        "The part of its price that every share loses."
    );

    private static readonly RealParameter FirmsHit = new(
        "firms",
        defaultValue: 0.4,
        min: 0,
        max: 1,
        unit: "share",
        "The share of the firms that are hit, picked at random."
    );

    private static readonly RealParameter DepositLost = new(
        "share",
        defaultValue: 0.5,
        min: 0,
        max: 1,
        unit: "share",
        "The share of its deposit that each of those firms loses."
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

    private Ledger Books => world.Books;

    public void Apply(Shock shock)
    {
        if (shock.Kind == LoanDefault)
        {
            WriteOffLoans(shock.Values[BanksHit], shock.Values[LoansLost]);
        }
        else if (shock.Kind == ShareCrash)
        {
            CutSharePrices(shock.Values[PriceFall]);
        }
        else
        {
            TakeDeposits(shock.Values[FirmsHit], shock.Values[DepositLost]);
        }
    }

    private void WriteOffLoans(int bankCount, double shareLost)
    {
        foreach (Bank bank in world.OpenBanks.Take(bankCount))
        {
            foreach (Loan loan in Books.Loans.HeldBy(bank.Agent))
            {
                if (loan.Terms.Instrument == Instrument.Loans)
                {
                    Books.Loans.WriteOff(loan, loan.Principal.Times(shareLost));
                }
            }
        }
    }

    private void CutSharePrices(double fall)
    {
        foreach (Listing listing in world.Listings.Where(listing => listing.IsTraded))
        {
            Security shares = listing.Shares;
            Amount valueLeft = shares.MarketValue.Times(1 - fall);
            shares.Mark(new Price(valueLeft, shares.Outstanding));
        }
    }

    private void TakeDeposits(double firmShare, double depositShare)
    {
        Agent abroad = FindOrAddRestOfWorld();

        // Rounded down as in the original program, where 40% of 52 firms is 20.
        int count = (int)((firmShare * world.Firms.Count) + RoundingNudge);
        if (count == 0)
        {
            return;
        }

        foreach (Firm firm in Lottery.Order(world.Firms, random).Take(count))
        {
            Amount loss = firm.Agent.FreeCash.Times(depositShare);
            Settlement transfer = Books.Pay(firm.Agent, abroad, loss, Flow.CapitalTransfer);
            world.BankStates.Observe(transfer);
        }
    }

    private Agent FindOrAddRestOfWorld()
    {
        const string name = "rest-of-world";
        return Books.FindAgent(name) ?? Books.AddAgent(name, Sector.RestOfWorld, world.CentralBank.Agent);
    }
}
