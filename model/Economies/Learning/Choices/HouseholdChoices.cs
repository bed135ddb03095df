namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>A household's two decisions (section "Households").</summary>
internal sealed class HouseholdChoices(World world)
{
    // By the rule of thumb it saves until it has this many reference wages.
    private const double RuleSavings = 2;

    /// <summary>
    /// Step 3: whether to withdraw each deposit. The rule of thumb leaves only a bank that is insolvent.
    /// </summary>
    public IEnumerable<Choice> Withdrawals(Household household)
    {
        var state = HouseholdState.Of(household, world);
        IEnumerable<Deposit> held = household.Deposits.Where(deposit => deposit.Account.Balance.IsPositive);
        return held.Select(deposit => Withdrawal(household, state, deposit));
    }

    /// <summary>
    /// Step 4: to consume all that it has in hand, or deposit it all with one of a few banks. The rule of thumb builds
    /// up its savings at the solvent bank that pays most.
    /// </summary>
    public Choice Placement(Household household, Bank[] banks)
    {
        var state = HouseholdState.Of(household, world);
        bool hasEnough = world.Number(household.Savings) >= RuleSavings * world.Wage;
        Bank? bestPaying = banks.Where(bank => bank.IsSolvent).MaxBy(bank => bank.DepositRate);
        return Choice.OneOrNone(
            household.Mind,
            none: new DepositOption(state, Consumes: 1),
            candidates: banks,
            describe: bank => new DepositOption(state, Bank: DepositOffer.Of(bank)),
            byRule: hasEnough ? null : bestPaying,
            take: household.Place
        );
    }

    private Choice Withdrawal(Household household, HouseholdState state, Deposit deposit)
    {
        (Bank bank, Account account) = deposit;
        var keep = new WithdrawalOption(state, Withdraws: 0, world.Size(account.Balance), DepositOffer.Of(bank));
        WithdrawalOption withdraw = keep with { Withdraws = 1 };
        return Choice.YesOrNo(household.Mind, keep, withdraw, byRule: !bank.IsSolvent, () => bank.Repay(account));
    }
}
