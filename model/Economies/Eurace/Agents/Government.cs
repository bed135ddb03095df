using Crisis.Sfc.Model.Lifecycles;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>
/// It taxes and pays benefits at its regions' rates. The central bank covers its deficit each evening, free of
/// interest.
/// </summary>
internal sealed class Government(Ledger books, Agent agent)
{
    private static readonly Instrument TaxArrears = new("tax-arrears", InstrumentKind.Claim);

    public Agent Agent => agent;

    public Treasury Treasury { get; } = new(books, agent);

    public void PayBenefit(Agent household, Amount amount) =>
        Transfer(agent, household, amount, Flow.Benefits, Figure.Benefits, household, amount);

    public void CollectRestitution(Agent household, Amount amount) =>
        Transfer(household, agent, amount, Flow.Restitution, Figure.Benefits, household, -amount);

    public void CollectTax(Agent payer, Amount amount) =>
        Transfer(payer, agent, amount, Flow.IncomeTax, Figure.Taxes, payer, amount);

    /// <summary>
    /// Books a household's tax, and takes what it can pay of that and of its arrears. Returns what it paid.
    /// </summary>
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

    private void Transfer(
        Agent payer,
        Agent payee,
        Amount amount,
        Flow flow,
        Figure figure,
        Agent subject,
        Amount declared
    )
    {
        if (amount.IsPositive)
        {
            books.Pay(payer, payee, amount, flow).OrThrow();
            books.Figures.Declare(figure, subject, declared);
        }
    }
}
