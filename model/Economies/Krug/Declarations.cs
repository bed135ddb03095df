using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>The terms that the model binds itself to, apart from the code that carries them out.</summary>
internal static class Declarations
{
    public static void AtOpening(World world)
    {
        DeclaredTerms terms = world.Books.Terms;
        world.FirmStates.DeclareFor(Sector.Firms);
        world.BankStates.DeclareFor(Sector.Banks);
        world.FundStates.DeclareFor(Sector.Funds);
        world.DealerStates.DeclareFor(Dealer.Sector);
        var yearEnds = new Schedule(Calendar.Year, Calendar.Year);
        foreach (Company company in world.Companies)
        {
            terms.DeclareSolvencyTest(company.Agent, company is Firm ? Schedule.EveryTick : yearEnds);
        }

        // Dealers' repos and emergency loans have no end date.
        Instrument[] debts =
        [
            Instrument.Loans,
            Instrument.InterbankLoans,
            CentralBank.FacilityLoans,
            CentralBank.FacilityDeposits,
        ];
        Array.ForEach(debts, debt => terms.DeclareDueDates(debt));
        terms.DeclareDueDates(Instrument.Repos, lenders: Roles.CentralBank);
        terms.DeclareDueDates(CentralBank.EmergencyLoans, lenders: Roles.None);
        terms.DeclareRevaluations();

        terms.DeclareSeries("gdp", Figure.Gdp);
        terms.DeclareSeries("loans", Instrument.Loans);
        terms.DeclareSeries("repos", Instrument.Repos, holders: Roles.Fund);
        terms.DeclareOwnFundsSeries("bank_equity", Roles.Bank);
    }

    /// <summary>
    /// In every tick, since policy can change them. VAT is added to prices, so it is a smaller share of what is paid.
    /// </summary>
    public static void TaxRates(World world)
    {
        DeclaredTerms terms = world.Books.Terms;
        double vat = world.Parameters[P.Government.Vat];
        terms.DeclareWithholding(Flow.Consumption, Flow.ProductTax, vat / (1 + vat));
        terms.DeclareWithholding(Flow.Wages, Flow.IncomeTax, world.Parameters[P.Government.IncomeTax]);
        terms.DeclareWithholding(Flow.Dividends, Flow.IncomeTax, world.Parameters[P.Government.DividendTax]);
    }

    /// <summary>At a year's end, before any bank pays.</summary>
    public static void DepositInterest(World world)
    {
        foreach (Bank bank in world.OpenBanks)
        {
            world.Books.Terms.DeclareInterest(
                bank.Agent,
                Instrument.Deposits,
                Flow.DepositInterest,
                world.CentralBank.Rates.Deposits
            );
        }
    }

    /// <summary>At a year's end, before the central bank remits.</summary>
    public static void Remittance(World world) =>
        world.Books.Terms.DeclarePayout(
            world.CentralBank.Agent,
            Flow.CentralBankProfit,
            share: 1,
            keepOwnFunds: Amount.Zero
        );
}
