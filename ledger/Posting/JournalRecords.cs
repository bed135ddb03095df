using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>How many legs one record stands for.</summary>
internal enum LegKind
{
    /// <summary>Its account alone.</summary>
    Single,

    /// <summary>An asset, then the issuer's liability.</summary>
    Claim,

    /// <summary>An asset and any issuer's liability, then the issuer's and the holder's net worth.</summary>
    Gain,
}

/// <summary>One leg of a general entry. Agents, accounts and flows are indices, and -1 is none.</summary>
internal struct Leg
{
    public long Entry;

    /// <summary>The change in the account's own balance, so positive for a liability that grows.</summary>
    public long Change;

    public long Quantity;
    public int Account;
    public int Flow;

    /// <summary>For a net-worth leg, the other party.</summary>
    public int Counterparty;

    public LegKind Kind;

    /// <summary>Whether it is a holding gain or loss that cannot overflow a sum within ±2^62.</summary>
    public readonly bool IsSmallRevaluation
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            Kind == LegKind.Gain
            && Flow == Sfc.Flow.Revaluation.Slot
            && Change is > -(1L << 60) and < 1L << 60 and not 0;
    }
}

/// <summary>
/// One party to a <see cref="Payment"/>, with the money account that it used, or -1 if it issues its own.
/// </summary>
internal readonly record struct Party(int Agent, int Account)
{
    public static Party Of(Agent agent) => new(agent.Id, agent.MoneyId);
}

/// <summary>The goods that a <see cref="Payment"/> buys. With no buyer's account they are consumed at once.</summary>
internal record struct Delivery(
    long Quantity,
    int SellerStock,
    long SellerValue,
    int BuyerStock,
    long BuyerValue,
    int BuyerFlow
);

/// <summary>A whole entry of up to twenty legs in one record: a payment, its withheld tax and its goods.</summary>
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Payment(Ledger books, Agent payer, Agent payee, Amount amount, Flow flow, in Withholding tax)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(amount.MinorUnits, nameof(amount));
        books.Directory.Require(payer);
        RequirePayable(books, payer, payee, flow);
        (Amount, Payer, Payee, Flow) = (amount.MinorUnits, Party.Of(payer), Party.Of(payee), books.Chart.IndexOf(flow));
        if (!tax.Amount.IsZero)
        {
            ArgumentOutOfRangeException.ThrowIfNegative(tax.Amount.MinorUnits, nameof(tax));
            ArgumentOutOfRangeException.ThrowIfGreaterThan(tax.Amount.MinorUnits, amount.MinorUnits, nameof(tax));
            RequirePayable(books, payer, tax.Collector, tax.Flow);
            (Tax, Collector, TaxFlow) = (tax.Amount.MinorUnits, Party.Of(tax.Collector), books.Chart.IndexOf(tax.Flow));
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
            $"'{flow}' is not income or a transfer between two agents, so it cannot be paid. Use its register, or an entry.",
            nameof(flow)
        );
}
