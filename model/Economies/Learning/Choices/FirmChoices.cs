namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>A firm's request to a bank for what it lacks to start a project.</summary>
internal readonly record struct Application(Bank Bank, Firm Firm, Project Project);

/// <summary>A firm's two decisions (section "Firms").</summary>
internal sealed class FirmChoices(World world)
{
    /// <summary>Step 5: which of the projects drawn to pursue, if any.</summary>
    public Choice Investment(Firm firm, Project[] drawn)
    {
        var state = FirmState.Of(firm, world);
        return Choice.OneOrNone(
            firm.Mind,
            none: new ProjectOption(state, GivesUp: 1),
            candidates: drawn,
            describe: project => new ProjectOption(state, Project: Prospectus.Of(project, firm, world)),
            byRule: ProjectByRule(firm, drawn),
            take: Pursue
        );

        void Pursue(Project? project)
        {
            if (project is null)
            {
                firm.GiveUp();
            }
            else
            {
                firm.Pursue(project);
            }
        }
    }

    /// <summary>
    /// Step 6: which of a few banks to ask for a loan, if any. Its application joins the list when it acts. The rule of
    /// thumb asks the cheapest bank.
    /// </summary>
    public Choice Lender(Firm firm, Project project, Bank[] banks, List<Application> applications)
    {
        var state = FirmState.Of(firm, world);
        var prospectus = Prospectus.Of(project, firm, world);
        Amount wanted = firm.ShortfallFor(project);
        return Choice.OneOrNone(
            firm.Mind,
            none: new LenderOption(state, prospectus, GivesUp: 1),
            candidates: banks,
            describe: bank => new LenderOption(state, prospectus, Bank: LoanOffer.Of(bank, wanted)),
            byRule: banks.MinBy(bank => bank.LoanRate),
            take: Apply
        );

        void Apply(Bank? bank)
        {
            if (bank is null)
            {
                firm.GiveUp();
            }
            else
            {
                applications.Add(new Application(bank, firm, project));
            }
        }
    }

    /// <summary>
    /// The rule of thumb takes the best project in every other period, if it is expected to earn the mean loan rate.
    /// Half of the firms take their turn in each period.
    /// </summary>
    private Project? ProjectByRule(Firm firm, Project[] drawn)
    {
        bool isItsTurn = (world.Books.Tick + firm.Mind.Index) % 2 == 0;
        if (!isItsTurn)
        {
            return null;
        }

        Project best = drawn.MaxBy(ReturnOf)!;
        return ReturnOf(best) > 1 ? best : null;
    }

    private double ReturnOf(Project project) => project.ReturnAtRate(world, world.MeanLoanRate);
}
