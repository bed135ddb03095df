namespace Crisis.Sfc.Model.Economies.Learning;

// What agents see of themselves and of each other. Every sum is a World.Size, and every rate a Feature.Rate. The order
// of the fields is that of a network's inputs.

/// <summary>What a household knows of itself: its goods in hand, its deposits, their interest, and the wage.</summary>
internal readonly record struct HouseholdState(float Goods, float Savings, float Interest, float Wage)
{
    // Interest is small beside the other sums.
    private const float InterestScale = 5;

    public static HouseholdState Of(Household household, World world) =>
        new(
            Goods: world.Size(household.Agent.Cash),
            Savings: world.Size(household.Savings),
            Interest: InterestScale * world.Size(household.Interest),
            Wage: world.Size(world.Producer.Wage)
        );
}

/// <summary>What a firm knows of itself, and of the prices of capital and credit.</summary>
internal readonly record struct FirmState(
    float Goods,
    float Debt,
    float Cover,
    float ProjectsWorth,
    float Rental,
    float MeanLoanRate
)
{
    public static FirmState Of(Firm firm, World world) =>
        new(
            Goods: world.Size(firm.Agent.Cash),
            Debt: world.Size(firm.Agent.Owes(Instrument.Loans)),
            Cover: CoverOf(firm),
            ProjectsWorth: world.Size(firm.ProjectsWorth),
            Rental: world.Size(world.Money(world.Producer.Rental)),
            MeanLoanRate: Feature.Rate(world.MeanLoanRate)
        );

    /// <summary>Next period's expected income less its instalments, over both together: from −1 to 1.</summary>
    public static float CoverOf(Firm firm)
    {
        Amount income = firm.NextIncome;
        Amount instalments = firm.NextInstalments;
        Amount both = income + instalments;
        return both.IsPositive ? Feature.Ratio(income - instalments, both) : 0;
    }
}

/// <summary>What a bank knows of its own books and terms, and of the market's mean rates.</summary>
internal readonly record struct BankState(
    float Equity,
    float Deposits,
    float Loans,
    float Distributable,
    Soundness Soundness,
    float DepositRate,
    float LoanRate,
    float ReserveTarget,
    float MeanDepositRate,
    float MeanLoanRate
)
{
    // Deposits and loans are large beside the other sums.
    private const float BookScale = 0.5f;

    public static BankState Of(Bank bank, World world) =>
        new(
            Equity: world.Size(bank.Agent.OwnFunds),
            Deposits: BookScale * world.Size(bank.Deposits),
            Loans: BookScale * world.Size(bank.Loans),
            Distributable: world.Size(bank.Distributable),
            Soundness: Soundness.Of(bank),
            DepositRate: Feature.Rate(bank.DepositRate),
            LoanRate: Feature.Rate(bank.LoanRate),
            ReserveTarget: (float)bank.ReserveTarget,
            MeanDepositRate: Feature.Rate(world.MeanDepositRate),
            MeanLoanRate: Feature.Rate(world.MeanLoanRate)
        );
}

/// <summary>What anyone can see of a bank's books: its equity and its reserves, each over its deposits.</summary>
internal readonly record struct Soundness(float EquityRatio, float ReserveRatio)
{
    public static Soundness Of(Bank bank) =>
        new(Feature.Ratio(bank.Agent.OwnFunds, bank.Deposits), Feature.Ratio(bank.Agent.Cash, bank.Deposits));
}

/// <summary>What a depositor sees of a bank.</summary>
internal readonly record struct DepositOffer(float Rate, Soundness Soundness)
{
    public static DepositOffer Of(Bank bank) => new(Feature.Rate(bank.DepositRate), Soundness.Of(bank));
}

/// <summary>
/// What a borrower sees of a bank, including whether the regulations would let it lend the sum wanted.
/// </summary>
internal readonly record struct LoanOffer(float Rate, float MayLend, float EquityRatio)
{
    public static LoanOffer Of(Bank bank, Amount wanted) =>
        new(Feature.Rate(bank.LoanRate), Feature.Flag(bank.MayLend(wanted)), Soundness.Of(bank).EquityRatio);
}

/// <summary>What a firm and its bank see of a project.</summary>
/// <param name="Cost">Its size.</param>
/// <param name="BorrowedShare">The share of the cost that the firm lacks.</param>
/// <param name="NetReturn">Its discounted income less its cost, over its cost.</param>
/// <param name="SteadyReturn">
/// Its income over its cost, with no bulk at the end, no sudden stop and no discount.
/// </param>
/// <param name="Duration">In tens of periods.</param>
/// <param name="Risk">That of an ordinary period plus that of the last.</param>
/// <param name="Hazard">The chance of a sudden stop, scaled as a rate.</param>
/// <param name="Salvage">Its liquidation value, as a share of its cost.</param>
internal readonly record struct Prospectus(
    float Cost,
    float BorrowedShare,
    float NetReturn,
    float SteadyReturn,
    float Duration,
    float Risk,
    float Hazard,
    float Salvage
)
{
    // In periods.
    private const float TypicalDuration = 10;

    public static Prospectus Of(Project project, Firm firm, World world)
    {
        Amount borrowed = Amount.Max(firm.ShortfallFor(project), Amount.Zero);
        double steadyIncome = project.Mean * world.Producer.Rental * project.Duration;
        return new Prospectus(
            Cost: world.Size(project.Cost),
            BorrowedShare: Feature.Ratio(borrowed, project.Cost),
            NetReturn: Feature.Bounded(project.Return(world, world.Discount) - 1),
            SteadyReturn: Feature.Bounded(steadyIncome / world.Number(project.Cost)),
            Duration: project.Duration / TypicalDuration,
            Risk: (float)(project.Risk + project.LastRisk),
            Hazard: Feature.Rate(project.Hazard),
            Salvage: (float)project.Salvage
        );
    }
}
