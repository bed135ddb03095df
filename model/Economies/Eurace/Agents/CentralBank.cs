using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>
/// It keeps every bank at its reserve requirement with an overnight advance, and hands any profit to the governments
/// (manual, sections 7.1.2 and 7.3.2).
/// </summary>
internal sealed class CentralBank(World world)
{
    public static readonly Instrument Advances = new("bank-advances", InstrumentKind.Loan);

    private readonly Random rounding = world.Context.NewStream("central-bank-profit");

    /// <summary>
    /// Interest received less interest and profit paid, with its opening own funds. That losses are made good before
    /// anything is remitted is ours.
    /// </summary>
    public Amount Retained { get; set; }

    public Agent Agent { get; } = world.Books.AddCentralBank("central-bank");

    public LoanTerms AdvanceTerms => new(DailyRate) { Instrument = Advances };

    /// <summary>What all the banks owe it.</summary>
    public Amount Advanced => world.Banks.Sum(bank => bank.Agent.Owes(Advances));

    /// <summary>What reserves earn in a day.</summary>
    public double ReserveRate => DailyRate * world.Parameters[P.CentralBank.ReservePay];

    private double DailyRate => world.Parameters[P.CentralBank.Rate] / Calendar.Year;

    /// <summary>The last term of equation 63, on yesterday's closing reserves and advance.</summary>
    public void SettleInterest(Bank bank)
    {
        Amount paid = bank.Agent.Cash.Times(ReserveRate);
        world.Books.Pay(Agent, bank.Agent, paid, Flow.ReserveInterest).OrThrow();

        Amount received = Amount.Zero;
        foreach (Loan advance in world.Books.Loans.OwedBy(bank.Agent))
        {
            received += advance.InterestDue;
            world.Books.Loans.Repay(advance, Amount.Zero, advance.InterestDue).OrThrow();
        }

        Amount net = paid - received;
        bank.Profit += net;
        Retained -= net;
    }

    /// <summary>Replaces yesterday's advance with the one that the bank needs now, if any.</summary>
    public void TopUp(Bank bank)
    {
        IReadOnlyList<Loan> yesterdays = world.Books.Loans.OwedBy(bank.Agent);
        Amount needed = bank.Agent.Owes(Advances) - bank.ExcessReserves;
        if (needed.IsPositive)
        {
            world.Books.Loans.Lend(Agent, bank.Agent, needed, AdvanceTerms);
        }

        foreach (Loan advance in yesterdays)
        {
            world.Books.Loans.Repay(advance, advance.Principal).OrThrow();
        }
    }

    /// <summary>Pays any profit to the governments, in equal parts.</summary>
    public void Remit()
    {
        Amount profit = Amount.Max(Retained, Amount.Zero);
        Amount[] parts = world.SplitAmongGovernments(profit, rounding);
        foreach ((Government government, Amount part) in world.Governments.Zip(parts))
        {
            world.Books.Pay(Agent, government.Agent, part, Flow.CentralBankProfit).OrThrow();
        }

        world.Books.Figures.Declare(Figure.CentralBankProfit, Agent, profit);
        Retained -= profit;
    }
}
