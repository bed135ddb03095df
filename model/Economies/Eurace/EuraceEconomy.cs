using Crisis.Sfc.Model.Lifecycles;
using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>
/// Eurace@Unibi (Dawid, Harting, van der Hoog and Neugart, 2016), with its manual of 2011 where the paper is silent.
/// Section and equation numbers in this folder are the paper's, unless they name the manual. [A] marks what only the
/// authors' public release (ETACE/eurace_unibi, v1.0) gives.
/// </summary>
internal sealed class EuraceEconomy : Economy
{
    private readonly World world;
    private readonly CreditMarket credit;
    private readonly LabourMarket labour;
    private readonly Declarations declare;
    private readonly Reporter reporter;
    private readonly ILookup<int, Firm> byActivationDay;

    public EuraceEconomy(World world)
        : base(world.Context)
    {
        this.world = world;
        credit = new CreditMarket(world);
        labour = new LabourMarket(world);
        declare = new Declarations(world);
        reporter = new Reporter(world, credit);
        byActivationDay = world.Firms.ToLookup(firm => firm.ActivationDay);
    }

    public static ModelDefinition Definition { get; } =
        new("eurace", decimals: 6, P.All, context => new EuraceEconomy(new World(context)))
        {
            Conflicts = P.Conflicts,
            FuzzTicks = 6 * Calendar.Month,
        };

    public override IReadOnlyList<Lifecycle> Lifecycles => [world.FirmStates];

    /// <summary>The day of the month.</summary>
    private int Today => Calendar.DayOfMonth(Books.Tick);

    /// <summary>Section 3.1 gives each kind of agent its own sequence. How they interleave in a day is ours.</summary>
    public override void Step()
    {
        PayInterest();
        StartMonth();
        RestartIdleFirms();
        SuspendFailedFirms();
        ReviewPrices();
        List<Firm> producing = PlanAndFinance();
        DeferLoansOfStoppedFirms();
        HireAndProduce(producing);
        SettleHouseholds();
        Shop();
        world.Statistics.CloseDay();
        CloseFirmsMonths();
        CloseMonth();
        SettleWithCentralBank();
    }

    public override void Report(SeriesRow row) => reporter.Report(row);

    public override IReadOnlyDictionary<string, Func<Agent, double>> AgentVariables(Sector sector) =>
        reporter.AgentVariables(sector);

    private void PayInterest()
    {
        declare.Interest();
        world.Banks.ForEach(world.CentralBank.SettleInterest);
        world.Banks.ForEach(bank => bank.PayDepositInterest());
    }

    private void StartMonth()
    {
        if (Today == 0)
        {
            world.Regions.ForEach(region => region.StartMonth());
            world.Clearinghouse.Distribute();
            world.Producer.StartMonth(world.Statistics.Skills, world.Statistics.ProductivityGrowth);
        }
    }

    private void RestartIdleFirms()
    {
        foreach (Firm firm in byActivationDay[Today])
        {
            firm.RestartIfReady();
        }
    }

    private void SuspendFailedFirms()
    {
        // An illiquid firm failed on its activation day, and an insolvent one on the eve of it.
        IEnumerable<Firm> testedYesterday = byActivationDay[Calendar.DayBefore(Today)].Concat(byActivationDay[Today]);
        List<Firm> failed = [.. testedYesterday.Where(firm => firm.HasFailed)];
        declare.Restructurings(failed);
        failed.ForEach(firm => firm.Suspend());
        world.Statistics.FailuresToday = failed.Count;
    }

    private void ReviewPrices()
    {
        foreach (Firm firm in world.Firms)
        {
            if (firm.IsActive)
            {
                firm.ReviewPrice();
            }
        }
    }

    /// <summary>Returns today's firms that can go on to produce.</summary>
    private List<Firm> PlanAndFinance()
    {
        List<Firm> active = [.. byActivationDay[Today].Where(firm => firm.IsActive)];
        active.ForEach(firm => firm.StartMonth());
        credit.Clear(active);

        List<Firm> producing = [];
        foreach (Firm firm in active)
        {
            if (firm.CanMeetObligations)
            {
                firm.Finance();
                producing.Add(firm);
            }
            else
            {
                world.FirmStates.MissPayment(firm.Agent);
            }
        }

        return producing;
    }

    private void DeferLoansOfStoppedFirms()
    {
        foreach (Firm firm in byActivationDay[Today])
        {
            if (!firm.IsActive || firm.HasFailed)
            {
                firm.Accounts.DeferLoans();
            }
        }
    }

    private void HireAndProduce(List<Firm> producing)
    {
        labour.Clear(producing);
        declare.Paydays(producing);
        producing.ForEach(firm => firm.Produce());
    }

    private void SettleHouseholds()
    {
        List<Household> households = world.ByIncomeDay[Today];
        declare.IncomeTaxes(households);
        households.ForEach(household => household.Settle());
        world.Clearinghouse.Clear();
        households.ForEach(household => household.CapBudget());
    }

    private void Shop()
    {
        int weekday = Calendar.DayOfWeek(Books.Tick);
        foreach (Region region in world.Regions)
        {
            region.Mall.Serve(region.Shoppers[weekday]);
        }
    }

    /// <summary>A firm's own month ends on the eve of its activation day.</summary>
    private void CloseFirmsMonths()
    {
        foreach (Firm firm in byActivationDay[Calendar.DayAfter(Today)])
        {
            if (firm.HasMonthToClose)
            {
                firm.CloseMonth();
            }
        }
    }

    private void CloseMonth()
    {
        if (Today == Calendar.Month - 1)
        {
            declare.BankTaxes();
            world.Banks.ForEach(bank => bank.CloseMonth());
            world.Producer.CloseMonth();
            world.Statistics.CloseMonth();
        }
    }

    private void SettleWithCentralBank()
    {
        world.Banks.ForEach(world.CentralBank.TopUp);
        declare.Remittance();
        world.CentralBank.Remit();
        world.Governments.ForEach(government => government.CoverDeficit());
    }
}
