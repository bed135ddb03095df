using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>The terms that the model binds itself to, apart from the code that carries them out.</summary>
internal sealed class Declarations
{
    private readonly World world;
    private readonly (TaxBase Income, RealParameter Rate)[] householdTaxes;
    private readonly TaxBase bankProfit;

    public Declarations(World world)
    {
        this.world = world;
        householdTaxes =
        [
            (Terms.AddTaxBase(Flow.Wages), P.Regions.WageTax),
            (Terms.AddTaxBase(Flow.Benefits), P.Regions.BenefitTax),
            (Terms.AddTaxBase(Flow.Dividends), P.Regions.DividendTax),
            (Terms.AddTaxBase(Flow.DepositInterest), P.Regions.InterestTax),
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
        Terms.DeclareDueDates(world.CentralBank.AdvanceTerms.Instrument);
        Terms.DeclareRevaluations();
        Terms.DeclareSeries("gdp", Figure.Gdp);
        Terms.DeclareSeries("loans", Instrument.Loans);
        Terms.DeclareSeries("firm_deposits", Instrument.Deposits, Roles.Firm);
        Terms.DeclareSeries("bank_advances", world.CentralBank.AdvanceTerms.Instrument);
        Terms.DeclareOwnFundsSeries("bank_equity", Roles.Bank);
        Terms.DeclareOwnFundsSeries("firm_equity", Roles.Firm);
    }

    private DeclaredTerms Terms => world.Books.Terms;

    /// <summary>On yesterday's closing balances. The clearinghouse's deposit earns nothing.</summary>
    public void Interest()
    {
        foreach (Bank bank in world.Banks)
        {
            Terms.DeclareInterest(bank.Agent.MoneyAccount!, Flow.ReserveInterest, world.CentralBank.ReserveRate);
            Terms.DeclareInterest(
                bank.Agent,
                Instrument.Deposits,
                Flow.DepositInterest,
                bank.DepositRate,
                Roles.Household | Roles.Producer
            );
        }
    }

    public void Restructurings(List<Firm> failed) =>
        failed.ForEach(firm => world.FirmStates.DeclareRestructuring(firm.Agent, firm.Me[P.Firms.DebtRescaling]));

    public void Paydays(List<Firm> producing) => producing.ForEach(firm => Terms.DeclarePayday(firm.Agent));

    public void IncomeTaxes(List<Household> households)
    {
        foreach (Household household in households)
        {
            foreach ((TaxBase income, RealParameter rate) in householdTaxes)
            {
                Terms.DeclareTax(household.Agent, income, household.Region.Me[rate]);
            }
        }
    }

    public void BankTaxes() =>
        world.Banks.ForEach(bank => Terms.DeclareTax(bank.Agent, bankProfit, bank.Region.Me[P.Regions.ProfitTax]));

    public void Remittance() =>
        Terms.DeclarePayout(world.CentralBank.Agent, Flow.CentralBankProfit, share: 1, keepOwnFunds: Amount.Zero);

    /// <summary>
    /// A firm is tested on the eve of its activation day, and restructured on the day after it fails. A bank never
    /// fails.
    /// </summary>
    private void DeclareFailures()
    {
        world.FirmStates.DeclareFor(Sector.Firms, resolvedWithin: 1);
        world.Firms.ForEach(firm =>
            Terms.DeclareSolvencyTest(firm.Agent, new Schedule(firm.ActivationDay + Calendar.Month, Calendar.Month))
        );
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
}
