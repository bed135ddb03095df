using Crisis.Sfc.Model.Lifecycles;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// The terms that the model binds itself to. They share no code with what carries them out, so that a slip in either
/// shows as a violation.
/// </summary>
internal static class Declarations
{
    /// <summary>Once, for the whole run.</summary>
    public static void AtOpening(World world)
    {
        WhoFailsAndWhen(world);
        WhatIsHeldAndOwed(world);
        WhatSeriesMeasure(world.Books.Terms);
    }

    /// <summary>In every tick, since policy can change them.</summary>
    public static void TaxRates(World world)
    {
        DeclaredTerms terms = world.Books.Terms;
        terms.DeclareWithholding(Flow.Wages, Flow.IncomeTax, world.Parameters[P.Government.WageTax]);
        terms.DeclareWithholding(Flow.Dividends, Flow.IncomeTax, world.Parameters[P.Government.DividendTax]);

        double goodsTax = world.Parameters[P.Government.GoodsTax];
        terms.DeclareWithholding(Flow.Consumption, Flow.ProductTax, goodsTax);
        terms.DeclareWithholding(Flow.PublicPurchases, Flow.ProductTax, goodsTax);
        terms.DeclareWithholding(Flow.Inputs, Flow.ProductTax, goodsTax);
    }

    /// <summary>Before any is paid. The central bank pays none.</summary>
    public static void DepositInterest(World world)
    {
        void Declare(Agent depositor, double rate)
        {
            if (rate > 0 && depositor.Bank!.Is(Roles.Bank))
            {
                world.Books.Terms.DeclareInterest(depositor.MoneyAccount!, Flow.DepositInterest, rate);
            }
        }

        world.Households.ForEach(household => Declare(household.Agent, household.Me[P.Households.DepositRate]));
        world.Firms.ForEach(firm => Declare(firm.Agent, firm.Me[P.Firms.DepositRate]));
        world.Funds.ForEach(fund => Declare(fund.Agent, fund.Me[P.Funds.DepositRate]));
    }

    /// <summary>After the labour market.</summary>
    public static void Paydays(World world)
    {
        world.Books.Terms.DeclarePayday(world.Government.Agent);
        world.Firms.ForEach(firm => world.Books.Terms.DeclarePayday(firm.Agent));
    }

    /// <summary>Before any bank pays its dividend.</summary>
    public static void BankDividends(World world)
    {
        foreach (Bank bank in world.OpenBanks.Where(bank => bank.Listing.IsTraded))
        {
            Amount keptOwnFunds = world.Money(bank.Me[P.Banks.EquityTarget]);
            Amount? keptMoney = bank.Me[P.Banks.BorrowForDividends] ? null : bank.Agent.MoneyAccount!.Reserved;
            world.Books.Terms.DeclarePayout(bank.Agent, Flow.Dividends, share: 1, keptOwnFunds, keptMoney);
        }
    }

    /// <summary>Before the central bank settles with the government.</summary>
    public static void Remittance(World world)
    {
        Agent centralBank = world.CentralBank.Agent;
        double share = world.Parameters[P.CentralBank.Remits] ? 1 : 0;
        world.Books.Terms.DeclarePayout(centralBank, Flow.CentralBankProfit, share, keepOwnFunds: Amount.Zero);
    }

    private static void WhoFailsAndWhen(World world)
    {
        DeclaredTerms terms = world.Books.Terms;
        world.FirmStates.DeclareFor(Sector.Firms);
        world.BankStates.DeclareFor(Sector.Banks);
        world.Intermediaries.DeclareFor(Intermediaries.Sector);
        world.Firms.ForEach(firm => terms.DeclareSolvencyTest(firm.Agent, Schedule.EveryTick));
        world.Banks.ForEach(bank => terms.DeclareSolvencyTest(bank.Agent, Schedule.EveryTick));
        terms.DeclareSolvencyTest(world.BadBank.Agent, Schedule.EveryTick);
        terms.DeclareFailureOnDefault(Sector.Firms);
        terms.DeclareFailureOnDefault(Sector.Banks);
    }

    private static void WhatIsHeldAndOwed(World world)
    {
        DeclaredTerms terms = world.Books.Terms;

        // Households and firms cannot hold shares. Those that fall to them go to an intermediary (4.12.6).
        terms.DeclareHolders(Instrument.Shares, Roles.Any & ~(Roles.Household | Roles.Producer));

        Instrument[] debts =
        [
            Instrument.Loans,
            Instrument.Repos,
            Instrument.InterbankLoans,
            Debts.Gilts,
            Debts.BankBonds,
            Debts.CentralBankLoans,
        ];
        foreach (Instrument debt in debts)
        {
            terms.DeclareDueDates(debt);
        }

        terms.DeclarePassThrough(Intermediaries.Sector, Schedule.EveryTick);
        terms.DeclarePassThrough(world.BadBank.Agent.Sector, Schedule.EveryTick);
        terms.DeclareRevaluations();
    }

    private static void WhatSeriesMeasure(DeclaredTerms terms)
    {
        terms.DeclareSeries("gdp", Figure.Gdp);
        terms.DeclareSeries("consumption", Flow.Consumption);
        terms.DeclareSeries("loans", Instrument.Loans);
        terms.DeclareSeries("gilts", Debts.Gilts);
        terms.DeclareSeries("bank_bonds", Debts.BankBonds);
        terms.DeclareSeries("interbank_loans", Instrument.InterbankLoans);
        terms.DeclareSeries("repos", Instrument.Repos);
        terms.DeclareSeries("central_bank_loans", Debts.CentralBankLoans);
        terms.DeclareOwnFundsSeries("bank_equity", Roles.Bank);
        terms.DeclareOwnFundsSeries("firm_equity", Roles.Firm);
    }
}
