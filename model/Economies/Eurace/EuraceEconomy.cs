using Crisis.Sfc.Model.Lifecycles;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>
/// Eurace@Unibi (Dawid, Harting, van der Hoog and Neugart, 2016), with its manual of 2011 where the paper is silent.
/// Section and equation numbers in this folder are the paper's.
/// </summary>
internal sealed class EuraceEconomy : Economy
{
    private readonly World world;
    private readonly CreditMarket credit;
    private readonly LabourMarket labour;
    private readonly Declarations declare;
    private readonly ILookup<int, Firm> byActivationDay;

    public EuraceEconomy(World world)
        : base(world.Context)
    {
        (this.world, credit, labour) = (world, new CreditMarket(world), new LabourMarket(world));
        declare = new Declarations(world);
        byActivationDay = world.Firms.ToLookup(firm => firm.ActivationDay);
    }

    public static ModelDefinition Definition { get; } =
        new("eurace", decimals: 6, Parameter.DeclaredIn(typeof(EuraceParameters)), context => new EuraceEconomy(
            new World(context)
        ))
        {
            Conflicts = EuraceParameters.Conflicts,
            FuzzTicks = 6 * Calendar.Month,
        };

    public override IReadOnlyList<Lifecycle> Lifecycles => [world.FirmStates];

    private int Today => Calendar.DayOfMonth(Books.Tick);

    public override void Step()
    {
        PayInterest();
        StartMonth();
        SuspendAndRestartFirms();
        List<Firm> producing = PlanAndFinance();
        labour.Clear(producing);
        declare.Paydays(producing);
        producing.ForEach(firm => firm.Produce());
        SettleHouseholds();
        world.Regions.ForEach(region => region.Mall.Serve(region.Shoppers[Calendar.DayOfWeek(Books.Tick)]));
        world.Statistics.CloseDay();
        byActivationDay[(Today + 1) % Calendar.Month]
            .Where(firm => firm.HasMonthToClose)
            .Each(firm => firm.CloseMonth());
        CloseMonth();
        SettleWithCentralBank();
    }

    public override void Report(SeriesRow row) => world.Statistics.Report(row, credit);

    public override IReadOnlyDictionary<string, Func<Agent, double>> AgentVariables(Sector sector) =>
        world.Statistics.AgentVariables(sector);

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

    private void SuspendAndRestartFirms()
    {
        byActivationDay[Today].Each(firm => firm.RestartIfReady());

        // An illiquid firm failed on its activation day, and an insolvent one on the eve of it.
        List<Firm> failed =
        [
            .. byActivationDay[(Today + Calendar.Month - 1) % Calendar.Month]
                .Concat(byActivationDay[Today])
                .Where(firm => world.FirmStates.HasFailed(firm.Agent)),
        ];
        declare.Restructurings(failed);
        failed.ForEach(firm => firm.Suspend());
        world.Statistics.FailuresToday = failed.Count;
    }

    /// <summary>Returns today's firms that can go on to produce.</summary>
    private List<Firm> PlanAndFinance()
    {
        world.Firms.Where(firm => firm.IsActive).Each(firm => firm.ReviewPrice());
        List<Firm> active = [.. byActivationDay[Today].Where(firm => firm.IsActive)];
        active.ForEach(firm => firm.Plan());
        credit.Clear(active);
        List<Firm> producing = active.FindAll(firm => firm.Finance());
        byActivationDay[Today]
            .Where(firm => !firm.IsActive || world.FirmStates.HasFailed(firm.Agent))
            .Each(firm => firm.Accounts.DeferLoans());
        return producing;
    }

    private void SettleHouseholds()
    {
        declare.IncomeTaxes(world.ByIncomeDay[Today]);
        world.ByIncomeDay[Today].ForEach(household => household.Settle());
        world.Clearinghouse.Clear();
        world.ByIncomeDay[Today].ForEach(household => household.CapBudget());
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
        world.Governments.ForEach(government => government.Treasury.Cover(Amount.Zero));
    }
}
