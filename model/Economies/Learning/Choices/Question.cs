namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>A decision that agents of one kind face.</summary>
/// <param name="Name">Its network's name in a saved file.</param>
/// <param name="Policy">The parameter that says how that kind decides.</param>
/// <param name="Features">How many numbers describe one option.</param>
internal sealed record Question(string Name, ChoiceParameter Policy, int Features)
{
    public static readonly Question Withdrawal = new(
        "withdrawal",
        LearningParameters.Households.Policy,
        Household.Features + 5
    );
    public static readonly Question Deposit = new(
        "deposit",
        LearningParameters.Households.Policy,
        Household.Features + 4
    );
    public static readonly Question Project = new(
        "project",
        LearningParameters.Firms.Policy,
        Firm.Features + 1 + Learning.Project.Features
    );
    public static readonly Question Lender = new(
        "lender",
        LearningParameters.Firms.Policy,
        Firm.Features + 4 + Learning.Project.Features
    );
    public static readonly Question DepositRate = OfBank("deposit-rate", 0);
    public static readonly Question LoanRate = OfBank("loan-rate", 0);
    public static readonly Question ReserveTarget = OfBank("reserve-target", 0);
    public static readonly Question CreditLine = OfBank("credit-line", 3);
    public static readonly Question Approval = OfBank("approval", 2 + Learning.Project.Features);
    public static readonly Question Dividend = OfBank("dividend", 2);

    public static IReadOnlyList<Question> All =>
        [Withdrawal, Deposit, Project, Lender, DepositRate, LoanRate, ReserveTarget, CreditLine, Approval, Dividend];

    private static Question OfBank(string name, int more) =>
        new(name, LearningParameters.Banks.Policy, Bank.Features + more);
}

/// <summary>A question put to one agent.</summary>
/// <param name="Mind">Whose choice it is.</param>
/// <param name="Options">Each option's features in turn.</param>
/// <param name="ByRule">The option that the rule of thumb takes.</param>
/// <param name="Act">Carries out the option chosen.</param>
internal readonly record struct Choice(Mind Mind, float[] Options, int ByRule, Action<int> Act);
