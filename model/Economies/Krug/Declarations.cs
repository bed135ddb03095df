using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// The terms that the model binds itself to, and that the verifier holds it to. They are stated apart from the code
/// that carries them out, so that a slip in that code shows.
/// </summary>
internal static class Declarations
{
    /// <summary>Declares the terms that hold for the whole run.</summary>
    public static void AtOpening(World world)
    {
        DeclaredTerms terms = world.Books.Terms;
        Lifecycles(world);
        SolvencyTests(world);
        DueDates(terms);
        terms.DeclareRevaluations();
        Series(terms);
    }

    /// <summary>Declares the taxes withheld. Call it in every tick, since policy can change them.</summary>
    public static void TaxRates(World world)
    {
        DeclaredTerms terms = world.Books.Terms;

        // VAT is added to prices, so it is a smaller share of what is paid.
        double vat = world.Parameters[P.Government.Vat];
        terms.DeclareWithholding(Flow.Consumption, Flow.ProductTax, vat / (1 + vat));
        terms.DeclareWithholding(Flow.Wages, Flow.IncomeTax, world.Parameters[P.Government.IncomeTax]);
        terms.DeclareWithholding(Flow.Dividends, Flow.IncomeTax, world.Parameters[P.Government.DividendTax]);
    }

    /// <summary>Declares the year's interest on deposits. Call it before any bank pays.</summary>
    public static void DepositInterest(World world)
    {
        double rate = world.CentralBank.Rates.Deposits;
        foreach (Bank bank in world.OpenBanks)
        {
            world.Books.Terms.DeclareInterest(bank.Agent, Instrument.Deposits, Flow.DepositInterest, rate);
        }
    }

    /// <summary>Declares that the central bank keeps none of the year's profit. Call it before it remits.</summary>
    public static void Remittance(World world)
    {
        Agent centralBank = world.CentralBank.Agent;
        world.Books.Terms.DeclarePayout(centralBank, Flow.CentralBankProfit, share: 1, keepOwnFunds: Amount.Zero);
    }

    private static void Lifecycles(World world)
    {
        world.FirmStates.DeclareFor(Sector.Firms);
        world.BankStates.DeclareFor(Sector.Banks);
        world.FundStates.DeclareFor(Sector.Funds);
        world.DealerStates.DeclareFor(Dealer.Sector);
    }

    private static void SolvencyTests(World world)
    {
        var yearEnds = new Schedule(Calendar.Year, Calendar.Year);
        foreach (Company company in world.Companies)
        {
            Schedule schedule = company is Firm ? Schedule.EveryTick : yearEnds;
            world.Books.Terms.DeclareSolvencyTest(company.Agent, schedule);
        }
    }

    private static void DueDates(DeclaredTerms terms)
    {
        terms.DeclareDueDates(Instrument.Loans);
        terms.DeclareDueDates(Instrument.InterbankLoans);
        terms.DeclareDueDates(CentralBank.FacilityLoans);
        terms.DeclareDueDates(CentralBank.FacilityDeposits);

        // Dealers' repos and emergency loans have no end date.
        terms.DeclareDueDates(Instrument.Repos, lenders: Roles.CentralBank);
        terms.DeclareDueDates(CentralBank.EmergencyLoans, lenders: Roles.None);
    }

    private static void Series(DeclaredTerms terms)
    {
        terms.DeclareSeries("gdp", Figure.Gdp);
        terms.DeclareSeries("loans", Instrument.Loans);
        terms.DeclareSeries("repos", Instrument.Repos, holders: Roles.Fund);
        terms.DeclareOwnFundsSeries("bank_equity", Roles.Bank);
    }
}
