namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>An agent whose deposit earns interest.</summary>
internal abstract class Customer : IActor
{
    private readonly Bank bank;
    private readonly int numberAtBank;

    protected Customer(World world, string name, Sector sector, Bank bank)
    {
        this.bank = bank;
        Agent = world.Books.AddAgent(name, sector, bank.Agent);
        numberAtBank = bank.Admit(Agent);
    }

    public Agent Agent { get; }

    /// <summary>What its deposit has earned since it last asked.</summary>
    public Amount TakeInterest() => bank.TakeInterest(numberAtBank);
}
