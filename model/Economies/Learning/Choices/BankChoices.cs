using P = Crisis.Sfc.Model.Economies.Learning.LearningParameters;

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>
/// A bank's six decisions. A move in a rate or target is described by the state that it leads to, so that the network
/// need only learn how value varies with that rate. The rules of thumb keep all three as they are.
/// </summary>
internal sealed class BankChoices(World world)
{
    private const int Moves = 5;
    private const int Stay = 2;
    private const int Fifths = 5;

    // By the rule of thumb it pays out this many fifths.
    private const int RuleFifths = 2;

    private double MostRate => world.Parameters[P.Banks.MostRate];

    public Choice DepositRate(Bank bank) =>
        Move(bank, bank.DepositRate, MostRate, rate => State(bank, depositRate: rate), rate => bank.DepositRate = rate);

    public Choice LoanRate(Bank bank) =>
        Move(bank, bank.LoanRate, MostRate, rate => State(bank, loanRate: rate), rate => bank.LoanRate = rate);

    public Choice ReserveTarget(Bank bank) =>
        Move(bank, bank.ReserveTarget, 1, target => State(bank, target: target), target => bank.ReserveTarget = target);

    /// <summary>The rule of thumb opens a line to every solvent bank.</summary>
    public IEnumerable<Choice> CreditLines(Bank bank)
    {
        float[] state = State(bank);
        bank.CreditLines.Clear();
        return world
            .OpenBanks.Where(other => other != bank)
            .Select(other => new Choice(
                bank.Mind,
                Feature.Options(2, option => [.. state, option, .. other.Soundness]),
                other.Agent.OwnFunds.IsPositive ? 1 : 0,
                option => bank.CreditLines.UnionWith(option == 1 ? [other] : [])
            ));
    }

    /// <summary>
    /// The rule of thumb approves a project that is expected to earn the loan rate. The regulations can still refuse
    /// it.
    /// </summary>
    public Choice Approval(Bank bank, Firm firm)
    {
        Project project = firm.Unfunded!;
        float[] state = State(bank);
        return new Choice(
            bank.Mind,
            Feature.Options(2, option =>
                option == 0
                    ? [.. state, 0, 0, .. new float[Project.Features]]
                    : [.. state, 1, firm.Cover, .. project.Describe(world, firm.Agent.Cash)]
            ),
            project.Return(world, 1 / (1 + bank.LoanRate)) > 1 ? 1 : 0,
            option =>
            {
                if (option == 1 && bank.MayLend(project.Cost - firm.Agent.Cash))
                {
                    bank.Finance(firm, project);
                }
            }
        );
    }

    /// <summary>Fifths of its excess reserves, as far as it may pay them out.</summary>
    public Choice Dividend(Bank bank)
    {
        float[] state = State(bank);
        Amount Of(int fifths) => bank.Distributable.Times((double)fifths / Fifths);
        return new Choice(
            bank.Mind,
            Feature.Options(Fifths + 1, option =>
                [.. state, world.Size(Of(option)), world.Size(bank.Distributable - Of(option))]
            ),
            RuleFifths,
            option => bank.PayOut((double)option / Fifths)
        );
    }

    private Choice Move(Bank bank, double now, double most, Func<double, float[]> describe, Action<double> set)
    {
        double After(int move) => Math.Clamp(now + ((move - Stay) * world.Parameters[P.Banks.Step]), 0, most);
        return new Choice(bank.Mind, Feature.Options(Moves, move => describe(After(move))), Stay, move =>
            set(After(move))
        );
    }

    private float[] State(Bank bank, double? depositRate = null, double? loanRate = null, double? target = null) =>
        [
            world.Size(bank.Agent.OwnFunds),
            world.Size(bank.Deposits) / 2,
            world.Size(bank.Loans) / 2,
            world.Size(bank.Distributable),
            .. bank.Soundness,
            Feature.Rate(depositRate ?? bank.DepositRate),
            Feature.Rate(loanRate ?? bank.LoanRate),
            (float)(target ?? bank.ReserveTarget),
            Feature.Rate(world.MeanDepositRate),
            Feature.Rate(world.MeanLoanRate),
        ];
}
