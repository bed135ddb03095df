using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>
/// One party to a <see cref="Payment"/>, with the money account that it used, or <see cref="Ids.None"/> if it issues
/// its own.
/// </summary>
internal readonly record struct Party(int Agent, int Account)
{
    public static Party Of(Agent agent) => new(agent.Id, agent.MoneyId);
}

/// <summary>
/// The goods that a <see cref="Payment"/> buys. Accounts and flows are indices, and amounts are minor units.
/// </summary>
/// <param name="Quantity">The units that change hands; zero if the payment buys none.</param>
/// <param name="SellerStock">The account that they leave.</param>
/// <param name="SellerValue">The value that leaves with them: the cost of the sale.</param>
/// <param name="BuyerStock">
/// The account that they enter, or <see cref="Ids.None"/> if they are consumed at once.
/// </param>
/// <param name="BuyerValue">The value at which they enter.</param>
/// <param name="BuyerFlow">The flow under which they enter.</param>
internal record struct Delivery(
    long Quantity,
    int SellerStock,
    long SellerValue,
    int BuyerStock,
    long BuyerValue,
    int BuyerFlow
)
{
    /// <summary>Goods that enter no stock.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Delivery Consumed(int sellerStock, long quantity, long cost) =>
        new(quantity, sellerStock, cost, BuyerStock: Ids.None, BuyerValue: 0, BuyerFlow: 0);
}

/// <summary>
/// A whole entry of up to twenty legs in one record: a payment, its withheld tax and its goods. Flows are indices, and
/// amounts are minor units. <see cref="LineExpander"/> writes its legs out.
/// </summary>
internal struct Payment
{
    public long Entry;
    public long Amount;
    public long Tax;
    public Party Payer;
    public Party Payee;
    public Party Collector;
    public int Flow;
    public int TaxFlow;
    public Delivery Goods;

    /// <summary>
    /// Checks a payment's parties, flows and amounts. Whether the payer has the money is the poster's concern.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Payment(Ledger books, Agent payer, Agent payee, Amount amount, Flow flow, in Withholding tax)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(amount.MinorUnits, nameof(amount));
        books.Directory.Require(payer);
        RequirePayable(books, payer, payee, flow);
        Amount = amount.MinorUnits;
        Payer = Party.Of(payer);
        Payee = Party.Of(payee);
        Flow = books.Chart.IndexOf(flow);
        if (!tax.Amount.IsZero)
        {
            ArgumentOutOfRangeException.ThrowIfNegative(tax.Amount.MinorUnits, nameof(tax));
            ArgumentOutOfRangeException.ThrowIfGreaterThan(tax.Amount.MinorUnits, amount.MinorUnits, nameof(tax));
            RequirePayable(books, payer, tax.Collector, tax.Flow);
            Tax = tax.Amount.MinorUnits;
            Collector = Party.Of(tax.Collector);
            TaxFlow = books.Chart.IndexOf(tax.Flow);
        }
    }

    public static ArgumentException NoCommonMoney(Agent payer, Agent payee) =>
        new($"{payer} cannot pay {payee}: they share no money. Banks settle with each other through a central bank.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void RequirePayable(Ledger books, Agent payer, Agent payee, Flow flow)
    {
        books.Directory.Require(payee);
        if (payer.FinalMoney != payee.FinalMoney)
        {
            throw NoCommonMoney(payer, payee);
        }

        if (!flow.IsPayable)
        {
            throw NotPayable(flow);
        }
    }

    private static ArgumentException NotPayable(Flow flow) =>
        new(
            $"'{flow}' is not income or a transfer between two agents, so it cannot be paid. "
                + "Use its register, or an entry.",
            nameof(flow)
        );
}
