using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// The opening entry, which is ours: in the original program, opening stocks come from nowhere. Deposits are backed by
/// reserves, and all that the central bank owes by the government's debt to it.
/// </summary>
internal sealed class Opening
{
    private readonly World world;
    private readonly OpeningEntry entry;
    private readonly Random rounding;

    // What the central bank owes on account of each bank, and under its own name, to those who bank with it.
    private readonly Dictionary<Agent, Amount> backing;

    private Opening(World world)
    {
        this.world = world;
        entry = world.Books.NewOpeningEntry();
        rounding = world.Context.NewStream("opening");
        backing = world.Banks.ToDictionary(bank => bank.Agent, bank => world.Money(bank.Me[P.Banks.Cash]));
    }

    public static void Post(World world)
    {
        var opening = new Opening(world);
        world.Households.ForEach(opening.Endow);
        world.Firms.ForEach(opening.Endow);

        // Banks come after their customers, whose deposits their reserves must cover.
        world.Banks.ForEach(opening.Endow);
        opening.EndowGovernment();
        opening.entry.Post();
        world.Funds.ForEach(fund => fund.Reprice());
    }

    private void Endow(Household household)
    {
        Amount wealth = world.Money(household.Me[P.Households.Cash]);
        Amount invested = wealth.Times(household.Me[P.Households.FundShare]);
        Deposit(household.Agent, wealth - invested);
        Deposit(household.Fund.Agent, invested);
        entry.Units(household.Savings, Quantity.AtPar(invested));
    }

    private void Endow(Firm firm)
    {
        Deposit(firm.Agent, world.Money(firm.Me[P.Firms.Cash]));
        entry.Units(firm.Stock, Industry.Scale.Round(firm.Me[P.Firms.Output]));
        IssueShareEqually(firm.Listing, world.Banks);
    }

    private void Endow(Bank bank)
    {
        entry.Money(bank.Agent, backing[bank.Agent]);
        IssueShareEqually(bank.Listing, world.Funds);
    }

    private void EndowGovernment()
    {
        Deposit(world.Government.Agent, world.Money(P.Government.Cash));
        Amount allBacking = backing.Values.Sum(amount => amount);
        entry.Claim(world.Government.Treasury.Advance, allBacking);
    }

    private void Deposit(Agent customer, Amount amount)
    {
        entry.Money(customer, amount);
        Agent bank = customer.Bank!;
        backing[bank] = backing.GetValueOrDefault(bank) + amount;
    }

    private void IssueShareEqually(Listing listing, IEnumerable<IActor> owners)
    {
        Stake[] stakes = [.. owners.Select(owner => new Stake(owner.Agent, Weight: 1))];
        Quantity[] parts = ProRata.Split(Instrument.Shares.Scale.One, stakes, rounding);
        foreach ((Stake owner, Quantity part) in stakes.Zip(parts))
        {
            entry.Units(listing.Shares.HeldBy(owner.Agent), part);
        }
    }
}
