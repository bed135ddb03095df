using P = Crisis.Sfc.Model.Economies.Learning.LearningParameters;

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>A decision that agents of one kind face. Each has a network of its own (section "Discussion").</summary>
/// <param name="Name">Its network's name in a saved file.</param>
/// <param name="Policy">The parameter that says how that kind decides.</param>
/// <param name="Features">How many numbers describe one option.</param>
internal sealed record Question(string Name, ChoiceParameter Policy, int Features)
{
    public static readonly Question Withdrawal = Among<WithdrawalOption>("withdrawal", P.Households.Policy);
    public static readonly Question Deposit = Among<DepositOption>("deposit", P.Households.Policy);
    public static readonly Question Project = Among<ProjectOption>("project", P.Firms.Policy);
    public static readonly Question Lender = Among<LenderOption>("lender", P.Firms.Policy);
    public static readonly Question DepositRate = Among<BankState>("deposit-rate", P.Banks.Policy);
    public static readonly Question LoanRate = Among<BankState>("loan-rate", P.Banks.Policy);
    public static readonly Question ReserveTarget = Among<BankState>("reserve-target", P.Banks.Policy);
    public static readonly Question CreditLine = Among<CreditLineOption>("credit-line", P.Banks.Policy);
    public static readonly Question Approval = Among<ApprovalOption>("approval", P.Banks.Policy);
    public static readonly Question Dividend = Among<DividendOption>("dividend", P.Banks.Policy);

    /// <summary>In the order of a saved file and its checksum.</summary>
    public static IReadOnlyList<Question> All =>
        [Withdrawal, Deposit, Project, Lender, DepositRate, LoanRate, ReserveTarget, CreditLine, Approval, Dividend];

    private static Question Among<TOption>(string name, ChoiceParameter policy)
        where TOption : unmanaged => new(name, policy, Feature.CountIn<TOption>());
}
