using Crisis.Sfc.Model.Lifecycles;

namespace Crisis.Sfc.Tests;

/// <summary>
/// What short scenarios seldom reach: a firm's loans under random operations, some of them rolled back, and then its restructuring or
/// its wind-up.
/// </summary>
internal sealed class RandomDebts
{
    private const int Ticks = 4;

    private static readonly Instrument Bills = new("bills", InstrumentKind.Claim);

    private readonly Town town = new();
    private readonly Random random;
    private readonly Agent[] banks;
    private readonly Agent firm;

    public RandomDebts(int seed)
    {
        random = new Random(seed);
        banks = [town.Bank("bank-1", 100_000), town.Bank("bank-2", 100_000)];
        firm = town.Customer("firm", Sector.Firms, banks[0], random.Next(500));
        town.Open();
    }

    public Ledger Books => town.Books;

    public void Run()
    {
        for (int tick = 0; tick < Ticks; tick++)
        {
            Borrow();
            Books.Loans.OwedBy(firm).ToList().ForEach(Operate);
            Books.CloseTick();
        }

        Books.Claims.Accrue(Books.AccountOf(town.Government, Bills, firm), new Amount(random.Next(50)), Flow.CapitalTransfer);
        Books.Pay(firm, town.Government, firm.Cash.Times(random.NextDouble()), Flow.CapitalTransfer).OrThrow();
        Action[] endings = [Restructure, Restructure, WindUp];
        endings[random.Next(endings.Length)]();
    }

    private void Borrow()
    {
        var terms = new LoanTerms(random.Next(3) * 0.05, Instalments: random.Next(1, 9))
        {
            Amortisation = (Amortisation)random.Next(3),
            Interval = random.Next(1, 3),
            PrincipalEvery = random.Next(1, 3),
        };
        Books.Loans.Lend(banks[random.Next(2)], firm, new Amount(random.Next(1, 500)), terms);
    }

    private void Operate(Loan loan)
    {
        Amount part = loan.Principal.Times(random.NextDouble());
        Action[] operations =
        [
            () => Books.Loans.PayInstalment(loan),
            () => Books.Loans.Capitalise(loan),
            () => Books.Loans.Repay(loan, part),
            () => Books.Loans.WriteOff(loan, part),
            () => Books.Loans.Reschedule(loan, loan.DueTick + Ticks),
            () => Books.Loans.Sell(loan, banks.Single(other => other != loan.Lender), part),
            () => Books.Loans.LendMore(loan.Lender, firm, new Amount(10), loan.Terms),
        ];
        using Transaction attempt = Books.Begin();
        operations[random.Next(operations.Length)]();
        if (random.Next(4) > 0)
        {
            attempt.Commit();
        }
    }

    private void Restructure()
    {
        var states = new RestructuringLifecycle(Books, random);
        states.DeclareFor(Sector.Firms);
        if (random.Next(2) == 0)
        {
            states.MissPayment(firm);
        }
        else
        {
            states.TestSolvency(firm);
        }

        Books.Terms.NoteSolvencyTest(firm);
        if (states.HasFailed(firm))
        {
            double share = random.Next(11) / 10.0;
            states.DeclareRestructuring(firm, share);
            states.Restructure(firm, share);
        }
    }

    private void WindUp()
    {
        var states = new TurnoverLifecycle(Books, "firm", random, Failures.Both);
        states.DeclareFor(Sector.Firms);
        Books.SetCreditLimits(firm, overdraft: new Amount(1000));
        Books.Pay(firm, town.Government, new Amount(random.Next(1000)), Flow.CapitalTransfer).OrThrow();
        states.Fail(firm, isIlliquid: true);
        Resolution record = random.Next(2) == 0
            ? states.FileClaims(firm, _ => 0)
            : states.FileClaims(firm, ResolutionTerms.WindUp(Hierarchy.Equal), _ => 0);
        states.Close(record, town.Government);
    }
}
