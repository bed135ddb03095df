using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>The terms that the model binds itself to, apart from the code that carries them out.</summary>
internal sealed class Declarations
{
    private readonly World world;
    private readonly IncomeTax[] householdTaxes;
    private readonly TaxBase bankProfit;

    public Declarations(World world)
    {
        this.world = world;
        householdTaxes =
        [
            new(Terms.AddTaxBase(Flow.Wages), P.Regions.WageTax),
            new(Terms.AddTaxBase(Flow.Benefits), P.Regions.BenefitTax),
            new(Terms.AddTaxBase(Flow.Dividends), P.Regions.DividendTax),
            new(Terms.AddTaxBase(Flow.DepositInterest), P.Regions.InterestTax),
        ];
        bankProfit = Terms.AddTaxBase(
            Flow.LoanInterest,
            Flow.DepositInterest,
            Flow.ReserveInterest,
            Flow.CentralBankInterest
        );
        DeclareFailures();
        DeclareOwners();
        Terms.DeclareDueDates(Instrument.Loans);
        Terms.DeclareDueDates(CentralBank.Advances);
        Terms.DeclareRevaluations();
        DeclareSeries();
    }

    private DeclaredTerms Terms => world.Books.Terms;

    /// <summary>Today's interest, on yesterday's closing balances. The clearinghouse's deposit earns nothing.</summary>
    public void Interest()
    {
        const Roles earners = Roles.Household | Roles.Producer;
        foreach (Bank bank in world.Banks)
        {
            Terms.DeclareInterest(bank.Agent.MoneyAccount!, Flow.ReserveInterest, world.CentralBank.ReserveRate);
            Terms.DeclareInterest(bank.Agent, Instrument.Deposits, Flow.DepositInterest, bank.DepositRate, earners);
        }
    }

    public void Restructurings(List<Firm> failed)
    {
        foreach (Firm firm in failed)
        {
            world.FirmStates.DeclareRestructuring(firm.Agent, firm.Me[P.Firms.DebtRescaling]);
        }
    }

    public void Paydays(List<Firm> producing) => producing.ForEach(firm => Terms.DeclarePayday(firm.Agent));

    public void IncomeTaxes(List<Household> households)
    {
        foreach (Household household in households)
        {
            foreach (IncomeTax tax in householdTaxes)
            {
                Terms.DeclareTax(household.Agent, tax.Income, household.Region.Me[tax.Rate]);
            }
        }
    }

    public void BankTaxes()
    {
        foreach (Bank bank in world.Banks)
        {
            Terms.DeclareTax(bank.Agent, bankProfit, bank.Region.Me[P.Regions.ProfitTax]);
        }
    }

    public void Remittance() =>
        Terms.DeclarePayout(world.CentralBank.Agent, Flow.CentralBankProfit, share: 1, keepOwnFunds: Amount.Zero);

    /// <summary>
    /// A firm is tested on the eve of its activation day, and restructured on the day after it fails. A bank never
    /// fails.
    /// </summary>
    private void DeclareFailures()
    {
        world.FirmStates.DeclareFor(Sector.Firms, resolvedWithin: 1);
        foreach (Firm firm in world.Firms)
        {
            // Ticks count from 1 and days from 0, so this is the eve of its second activation day.
            int firstTest = firm.ActivationDay + Calendar.Month;
            Terms.DeclareSolvencyTest(firm.Agent, new Schedule(firstTest, Calendar.Month));
        }

        world.Banks.ForEach(bank => Terms.DeclareSolvencyTest(bank.Agent, Schedule.Never));
    }

    /// <summary>When a month opens, the clearinghouse pays out all that it has collected before that day.</summary>
    private void DeclareOwners()
    {
        Agent[] index = [world.Clearinghouse.Agent];
        world.Firms.ForEach(firm => Terms.DeclareOwners(firm.Agent, index));
        world.Banks.ForEach(bank => Terms.DeclareOwners(bank.Agent, index));
        Terms.DeclareOwners(world.Producer.Agent, index);
        Terms.DeclarePassThrough(world.Clearinghouse.Agent.Sector, new Schedule(first: 1, Calendar.Month), delay: 1);
    }

    private void DeclareSeries()
    {
        Terms.DeclareSeries("gdp", Figure.Gdp);
        Terms.DeclareSeries("loans", Instrument.Loans);
        Terms.DeclareSeries("firm_deposits", Instrument.Deposits, Roles.Firm);
        Terms.DeclareSeries("bank_advances", CentralBank.Advances);
        Terms.DeclareOwnFundsSeries("bank_equity", Roles.Bank);
        Terms.DeclareOwnFundsSeries("firm_equity", Roles.Firm);
    }

    private readonly record struct IncomeTax(TaxBase Income, RealParameter Rate);
}
