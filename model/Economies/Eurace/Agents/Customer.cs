namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>An agent whose deposit earns interest.</summary>
internal abstract class Customer
{
    protected Customer(World world, string name, Sector sector, Bank bank)
    {
        Agent = world.Books.AddAgent(name, sector, bank.Agent);
        bank.Customers.Add(this);
    }

    public Agent Agent { get; }

    /// <summary>Since it was last taken.</summary>
    public Amount InterestEarned { get; set; }

    public Amount TakeInterest()
    {
        (Amount earned, InterestEarned) = (InterestEarned, Amount.Zero);
        return earned;
    }
}
