using Crisis.Sfc.Model.Lifecycles;

namespace Crisis.Sfc.Tests;

/// <summary>
/// What short scenarios seldom reach: a firm's loans under random operations, some of them rolled back, and then its
/// restructuring, its wind-up, or losses that bring its bank down again and again. Half the cases have tiny amounts, so
/// that figures are often equal.
/// </summary>
internal sealed class RandomDebts
{
    private const int Ticks = 4;

    private static readonly Instrument Bills = new("bills", InstrumentKind.Claim);

    private readonly Town town = new();
    private readonly Random random;
    private readonly int most;
    private readonly Agent[] banks;
    private readonly Agent firm;

    public RandomDebts(int seed)
    {
        random = new Random(seed);
        most = seed % 2 == 0 ? 4 : 500;
        banks = [town.Bank("bank-1", 100_000), town.Bank("bank-2", 100_000)];
        firm = town.Customer("firm", Sector.Firms, banks[0], random.Next(most));
        town.Give(town.Government, 100);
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

        Books.Claims.Accrue(
            Books.AccountOf(town.Government, Bills, firm),
            new Amount(random.Next(4 * most)),
            Flow.CapitalTransfer
        );
        Books.Pay(firm, town.Government, firm.Cash.Times(random.NextDouble()), Flow.CapitalTransfer).OrThrow();
        Action[] endings = [Restructure, Restructure, Restructure, WindUp, FailRepeatedly];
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
        Books.Loans.Lend(banks[random.Next(2)], firm, new Amount(random.Next(1, most)), terms);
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
            () => Books.Loans.LendMore(loan.Lender, firm, new Amount(1), loan.Terms),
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
        states.SetFunding(firm, isShort: random.Next(2) == 0);
        states.SetFunding(firm, isShort: random.Next(2) == 0);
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

    private void FailRepeatedly()
    {
        Agent bank = banks[0];
        IBankProcedure[] rescue = [new Bailout(Books, _ => new Amount(1), town.Government, limit: new Amount(2))];
        bool MayBeRescued() => Books.Resolutions.ThisTick.Count < Cascade.RescuesPerBank;
        town.Banks.DeclareProcedures(_ => MayBeRescued() ? [.. rescue, town.Liquidation] : [town.Liquidation]);

        int losses = Cascade.RescuesPerBank + 2;
        new Cascade(town.Firms, town.Banks, town.Liquidation).Run(
            [bank],
            cashShare: 1,
            _ => rescue,
            reprice: () =>
            {
                if (losses-- > 0 && bank.Status == AgentStatus.Active)
                {
                    Books
                        .NewEntry(Flow.CapitalTransfer)
                        .Gain(Books.AccountOf(town.Government, Bills, bank), bank.OwnFunds + new Amount(1))
                        .Post()
                        .OrThrow();
                }
            }
        );
    }

    private void WindUp()
    {
        var states = new TurnoverLifecycle(Books, "firm", random, Failures.Both);
        states.DeclareFor(Sector.Firms);
        Books.SetCreditLimits(firm, overdraft: new Amount(1000));
        Books.Pay(firm, town.Government, new Amount(random.Next(1000)), Flow.CapitalTransfer).OrThrow();
        states.Fail(firm, isIlliquid: true);
        Resolution record =
            random.Next(2) == 0
                ? states.FileClaims(firm, _ => 0)
                : states.FileClaims(firm, ResolutionTerms.WindUp(Hierarchy.Equal), _ => 0);
        states.Close(record, town.Government);
    }
}
