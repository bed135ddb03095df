using P = Crisis.Sfc.Model.Economies.Learning.LearningParameters;

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>A bank's six decisions: the five of section "Banks", and the dividend of step 8.</summary>
internal sealed class BankChoices(World world)
{
    // Step 1: a rate or target goes down two steps or one, stays, or goes up one or two.
    private const int Moves = 5;
    private const int Stay = 2;

    // Step 8: a dividend is a whole number of fifths of what may be distributed.
    private const int Fifths = 5;

    // By the rule of thumb it pays out this many fifths.
    private const int RuleFifths = 2;

    private double MostRate => world.Parameters[P.Banks.MostRate];

    public Choice DepositRate(Bank bank) =>
        Move(
            bank,
            now: bank.DepositRate,
            most: MostRate,
            describe: (state, rate) => state with { DepositRate = Feature.Rate(rate) },
            set: rate => bank.DepositRate = rate
        );

    public Choice LoanRate(Bank bank) =>
        Move(
            bank,
            now: bank.LoanRate,
            most: MostRate,
            describe: (state, rate) => state with { LoanRate = Feature.Rate(rate) },
            set: rate => bank.LoanRate = rate
        );

    public Choice ReserveTarget(Bank bank) =>
        Move(
            bank,
            now: bank.ReserveTarget,
            most: 1,
            describe: (state, target) => state with { ReserveTarget = (float)target },
            set: target => bank.ReserveTarget = target
        );

    /// <summary>
    /// Step 2: whether to open a line to each other bank. The rule of thumb does to every solvent one.
    /// </summary>
    public IEnumerable<Choice> CreditLines(Bank bank)
    {
        var state = BankState.Of(bank, world);
        return world.OpenBanks.Where(other => other != bank).Select(other => CreditLine(bank, state, other));
    }

    /// <summary>
    /// Step 7: whether to lend. The rule of thumb approves a project that is expected to earn the loan rate. The
    /// regulations can still refuse it.
    /// </summary>
    public Choice Approval(Application application)
    {
        (Bank bank, Firm firm, Project project) = application;
        var state = BankState.Of(bank, world);
        return Choice.YesOrNo(
            bank.Mind,
            no: new ApprovalOption(state),
            yes: new ApprovalOption(state, Approves: 1, FirmState.CoverOf(firm), Prospectus.Of(project, firm, world)),
            byRule: project.ReturnAtRate(world, bank.LoanRate) > 1,
            act: LendIfAllowed
        );

        void LendIfAllowed()
        {
            if (bank.MayLend(firm.ShortfallFor(project)))
            {
                bank.Finance(firm, project);
            }
        }
    }

    /// <summary>Step 8: how many fifths of its excess reserves to pay out, as far as it may distribute them.</summary>
    public Choice Dividend(Bank bank)
    {
        var state = BankState.Of(bank, world);
        Amount distributable = bank.Distributable;
        Span<DividendOption> options = stackalloc DividendOption[Fifths + 1];
        for (int fifths = 0; fifths <= Fifths; fifths++)
        {
            Amount paid = distributable.Times(ShareOf(fifths));
            options[fifths] = new DividendOption(state, world.Size(paid), world.Size(distributable - paid));
        }

        float[] features = Feature.Flatten<DividendOption>(options);
        return new Choice(bank.Mind, features, RuleFifths, fifths => bank.PayOut(ShareOf(fifths)));
    }

    private static double ShareOf(int fifths) => (double)fifths / Fifths;

    private static Choice CreditLine(Bank bank, BankState state, Bank borrower)
    {
        var refuse = new CreditLineOption(state, Opens: 0, Soundness.Of(borrower));
        CreditLineOption open = refuse with { Opens = 1 };
        return Choice.YesOrNo(bank.Mind, refuse, open, byRule: borrower.IsSolvent, () =>
            bank.CreditLines.Add(borrower)
        );
    }

    /// <summary>
    /// Step 1: a move in a rate or target, between zero and a limit. A move is described by the state that it leads to,
    /// so that the network need only learn how value varies with that figure. The rule of thumb stays put.
    /// </summary>
    private Choice Move(
        Bank bank,
        double now,
        double most,
        Func<BankState, double, BankState> describe,
        Action<double> set
    )
    {
        double step = world.Parameters[P.Banks.Step];
        double After(int move) => Math.Clamp(now + ((move - Stay) * step), 0, most);

        var state = BankState.Of(bank, world);
        Span<BankState> options = stackalloc BankState[Moves];
        for (int move = 0; move < Moves; move++)
        {
            options[move] = describe(state, After(move));
        }

        return new Choice(bank.Mind, Feature.Flatten<BankState>(options), Stay, move => set(After(move)));
    }
}
