using Crisis.Sfc.Model.Lifecycles;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>Section 3.7: it taxes and pays benefits, at its regions' rates.</summary>
internal sealed class Government(Ledger books, Agent agent)
{
    private static readonly Instrument TaxArrears = new("tax-arrears", InstrumentKind.Claim);

    public Agent Agent => agent;

    public Treasury Treasury { get; } = new(books, agent);

    public void PayBenefit(Agent household, Amount amount)
    {
        if (amount.IsPositive)
        {
            books.Pay(agent, household, amount, Flow.Benefits).OrThrow();
            books.Figures.Declare(Figure.Benefits, household, amount);
        }
    }

    /// <summary>Takes back benefit that was paid for days on which the household turned out to work.</summary>
    public void CollectRestitution(Agent household, Amount amount)
    {
        if (amount.IsPositive)
        {
            books.Pay(household, agent, amount, Flow.Restitution).OrThrow();
            books.Figures.Declare(Figure.Benefits, household, -amount);
        }
    }

    public void CollectTax(Agent payer, Amount amount)
    {
        if (amount.IsPositive)
        {
            books.Pay(payer, agent, amount, Flow.IncomeTax).OrThrow();
            books.Figures.Declare(Figure.Taxes, payer, amount);
        }
    }

    /// <summary>
    /// Books a household's tax, and takes what it can pay of that and of its arrears. Arrears are ours.
    /// </summary>
    /// <param name="household">Who pays.</param>
    /// <param name="assessed">The tax on its latest month.</param>
    /// <param name="arrears">Its account of unpaid tax, which is opened when it first falls short.</param>
    /// <returns>What it paid.</returns>
    public Amount CollectIncomeTax(Agent household, Amount assessed, ref Account? arrears)
    {
        Amount paid = Amount.Min(assessed, household.Cash);
        books.Pay(household, agent, paid, Flow.IncomeTax).OrThrow();
        if (paid < assessed)
        {
            arrears ??= books.AccountOf(agent, TaxArrears, household);
            books.Claims.Accrue(arrears, assessed - paid, Flow.IncomeTax);
        }
        else if (arrears is not null)
        {
            Amount repaid = Amount.Min(arrears.Balance, household.Cash);
            books.Claims.Repay(arrears, repaid).OrThrow();
            paid += repaid;
        }

        return paid;
    }

    /// <summary>
    /// The central bank finances any deficit. That it does so each evening, free of interest, is ours.
    /// </summary>
    public void CoverDeficit() => Treasury.Cover(Amount.Zero);
}
