namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>A household's account at one bank.</summary>
internal readonly record struct Deposit(Bank Bank, Account Account);

/// <summary>
/// Section "Households": it supplies one unit of labour. Each period it keeps or withdraws each deposit, and then
/// deposits or consumes all that it has in hand. Its choices are in <see cref="HouseholdChoices"/>.
/// </summary>
internal sealed class Household : IActor
{
    private readonly World world;
    private readonly List<Deposit> deposits = [];

    public Household(World world, AgentContext me)
    {
        this.world = world;
        Me = me;
        Mind = new Mind(me.Index);
        Agent = world.Books.AddAgent(me.Name, Sector.Households, World.Goods);
        world.Books.Jobs.SetEndowment(Agent, world.Books.Jobs.Scale.One);
    }

    public Agent Agent { get; }

    public AgentContext Me { get; }

    public Mind Mind { get; }

    /// <summary>Every account that it has opened, empty ones included.</summary>
    public IReadOnlyList<Deposit> Deposits => deposits;

    public Amount Savings => deposits.Sum(deposit => deposit.Account.Balance);

    /// <summary>What its deposits would earn in a period, at their banks' present rates.</summary>
    public Amount Interest => deposits.Sum(deposit => deposit.Bank.InterestOn(deposit.Account));

    /// <summary>Its account at a bank, opened on first use.</summary>
    public Account DepositWith(Bank bank)
    {
        var deposit = new Deposit(bank, world.Books.AccountOf(Agent, Instrument.Deposits, bank.Agent));
        if (!deposits.Contains(deposit))
        {
            deposits.Add(deposit);
        }

        return deposit.Account;
    }

    /// <summary>Step 4: all that it has in hand goes to one bank or, with none, is consumed.</summary>
    public void Place(Bank? bank)
    {
        if (bank is null)
        {
            world.Consume(Agent, Mind);
            return;
        }

        Account deposit = DepositWith(bank);
        world.Books.NewEntry(Flow.AccountMove).Settle(Agent.MoneyAccount!, deposit, Agent.Cash).Post().OrThrow();
    }
}
