using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// The opening entry. Deposits are backed by reserves, and all that the central bank owes by the government's debt to
/// it.
/// </summary>
internal static class Opening
{
    public static void Post(World world)
    {
        OpeningEntry opening = world.Books.NewOpeningEntry();
        Random random = world.Context.NewStream("opening");
        Dictionary<Agent, Amount> backing = world.Banks.ToDictionary(
            bank => bank.Agent,
            bank => world.Money(bank.Me[P.Banks.Cash])
        );
        void Deposit(Agent customer, Amount amount)
        {
            opening.Money(customer, amount);
            backing[customer.Bank!] = backing.GetValueOrDefault(customer.Bank!) + amount;
        }

        void Float(Listing listing, IEnumerable<Agent> owners)
        {
            Stake[] stakes = [.. owners.Select(owner => new Stake(owner, 1))];
            foreach (
                (Stake owner, Quantity units) in stakes.Zip(ProRata.Split(Instrument.Shares.Scale.One, stakes, random))
            )
            {
                opening.Units(listing.Shares.HeldBy(owner.Agent), units);
            }
        }

        foreach (Household household in world.Households)
        {
            Amount wealth = world.Money(household.Me[P.Households.Cash]);
            Amount invested = wealth.Times(household.Me[P.Households.FundShare]);
            Deposit(household.Agent, wealth - invested);
            Deposit(household.Fund.Agent, invested);
            opening.Units(household.Savings, new Quantity(invested.MinorUnits));
        }

        foreach (Firm firm in world.Firms)
        {
            Deposit(firm.Agent, world.Money(firm.Me[P.Firms.Cash]));
            opening.Units(firm.Stock, Industry.Scale.Round(firm.Me[P.Firms.Output]));
            Float(firm.Listing, world.Banks.Select(bank => bank.Agent));
        }

        foreach (Bank bank in world.Banks)
        {
            opening.Money(bank.Agent, backing[bank.Agent]);
            Float(bank.Listing, world.Funds.Select(fund => fund.Agent));
        }

        Deposit(world.Government.Agent, world.Money(P.Government.Cash));
        opening.Claim(world.Government.Treasury.Advance, backing.Values.Sum(amount => amount)).Post();
        world.Funds.ForEach(fund => fund.Reprice());
    }
}
