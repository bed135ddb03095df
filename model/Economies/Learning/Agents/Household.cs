namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>
/// It supplies one unit of labour. Each period it keeps or withdraws each deposit, and then deposits or consumes all
/// that it has in hand.
/// </summary>
internal sealed class Household : IActor
{
    public const int Features = 4;

    // By the rule of thumb it saves until it has this many reference wages, in a bank whose equity is positive.
    private const double RuleSavings = 2;

    private readonly World world;
    private readonly List<(Bank Bank, Account Account)> deposits = [];

    public Household(World world, AgentContext me)
    {
        (this.world, Me, Mind, Agent) = (
            world,
            me,
            new Mind(me.Index),
            world.Books.AddAgent(me.Name, Sector.Households, World.Goods)
        );
        world.Books.Jobs.SetEndowment(Agent, world.Books.Jobs.Scale.One);
    }

    public Agent Agent { get; }

    public AgentContext Me { get; }

    public Mind Mind { get; }

    private Amount Savings => deposits.Sum(held => held.Account.Balance);

    public Account DepositWith(Bank bank)
    {
        Account account = world.Books.AccountOf(Agent, Instrument.Deposits, bank.Agent);
        if (!deposits.Contains((bank, account)))
        {
            deposits.Add((bank, account));
        }

        return account;
    }

    /// <summary>For each deposit: keep it, or withdraw it.</summary>
    public IEnumerable<Choice> Withdrawals()
    {
        float[] state = State();
        return deposits
            .Where(held => held.Account.Balance.IsPositive)
            .Select(held => new Choice(
                Mind,
                Feature.Options(2, option => [.. state, option, world.Size(held.Account.Balance), .. held.Bank.Offer]),
                held.Bank.Agent.OwnFunds.IsPositive ? 0 : 1,
                option => held.Bank.Repay(held.Account, option == 1 ? held.Account.Balance : Amount.Zero)
            ));
    }

    /// <summary>Consume it all, or deposit it all with one of a few banks.</summary>
    public Choice Placement(Bank[] banks)
    {
        float[] state = State();
        Bank? best = banks.Where(bank => bank.Agent.OwnFunds.IsPositive).MaxBy(bank => bank.DepositRate);
        return new Choice(
            Mind,
            Feature.Options(banks.Length + 1, option =>
                option == 0 ? [.. state, 1, 0, 0, 0] : [.. state, 0, .. banks[option - 1].Offer]
            ),
            world.Number(Savings) < RuleSavings * world.Wage ? Array.IndexOf(banks, best) + 1 : 0,
            option => Place(option == 0 ? null : banks[option - 1])
        );
    }

    private void Place(Bank? bank)
    {
        if (bank is null)
        {
            world.Consume(Agent, Mind);
        }
        else
        {
            world
                .Books.NewEntry(Flow.AccountMove)
                .Settle(Agent.MoneyAccount!, DepositWith(bank), Agent.Cash)
                .Post()
                .OrThrow();
        }
    }

    private float[] State() =>
        [
            world.Size(Agent.Cash),
            world.Size(Savings),
            5 * world.Size(deposits.Sum(held => held.Account.Balance.Times(held.Bank.DepositRate))),
            world.Size(world.Producer.Wage),
        ];
}
