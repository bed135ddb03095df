using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>
/// It keeps every bank at its reserve requirement with an overnight advance, and hands any profit to the governments.
/// </summary>
internal sealed class CentralBank(World world)
{
    private static readonly Instrument Advances = new("bank-advances", InstrumentKind.Loan);

    private readonly Random random = world.Context.NewStream("central-bank-profit");

    /// <summary>
    /// Interest received less interest and profit paid, with its opening own funds. Losses are made good before
    /// anything is remitted.
    /// </summary>
    public Amount Retained { get; set; }

    public Agent Agent { get; } = world.Books.AddCentralBank("central-bank");

    public LoanTerms AdvanceTerms => new(DailyRate) { Instrument = Advances };

    public Amount Advanced => world.Banks.Sum(bank => bank.Agent.Owes(Advances));

    /// <summary>For a day.</summary>
    public double ReserveRate => DailyRate * world.Parameters[P.CentralBank.ReservePay];

    private double DailyRate => world.Parameters[P.CentralBank.Rate] / Calendar.Year;

    /// <summary>On yesterday's closing reserves and advance.</summary>
    public void SettleInterest(Bank bank)
    {
        Amount net = bank.Agent.Cash.Times(ReserveRate);
        world.Books.Pay(Agent, bank.Agent, net, Flow.ReserveInterest).OrThrow();
        foreach (Loan advance in world.Books.Loans.OwedBy(bank.Agent))
        {
            net -= advance.InterestDue;
            world.Books.Loans.Repay(advance, Amount.Zero, advance.InterestDue).OrThrow();
        }

        bank.Profit = bank.Profit + net;
        Retained = Retained - net;
    }

    /// <summary>Replaces yesterday's advance with the one that the bank needs now, if any.</summary>
    public void TopUp(Bank bank)
    {
        IReadOnlyList<Loan> old = world.Books.Loans.OwedBy(bank.Agent);
        Amount needed = bank.Agent.Owes(Advances) - bank.ExcessReserves;
        if (needed.IsPositive)
        {
            world.Books.Loans.Lend(Agent, bank.Agent, needed, AdvanceTerms);
        }

        old.Each(advance => world.Books.Loans.Repay(advance, advance.Principal).OrThrow());
    }

    public void Remit()
    {
        Amount profit = Amount.Max(Retained, Amount.Zero);
        Stake[] heirs = [.. world.Governments.Select(government => new Stake(government.Agent, 1))];
        heirs
            .Zip(ProRata.Split(profit, heirs, random))
            .Each(part => world.Books.Pay(Agent, part.First.Agent, part.Second, Flow.CentralBankProfit).OrThrow());
        world.Books.Figures.Declare(Figure.CentralBankProfit, Agent, profit);
        Retained -= profit;
    }
}
