using System.Runtime.CompilerServices;

namespace Crisis.Sfc.Invariants;

/// <summary>
/// R34 for compact payments. One record names one amount, so it balances just when each party's money and goods are in
/// that party's own accounts, and all the money is of one kind. Otherwise one agent's net worth moves with another's
/// assets.
/// </summary>
internal sealed class PaymentBalances(Ledger books, AccountIndex index, List<Imbalance> faults)
{
    public void Check(ReadOnlySpan<Payment> payments)
    {
        ReadOnlySpan<AccountHolder> holders = index.Holders;
        foreach (ref readonly Payment payment in payments)
        {
            int money = MoneyOf(payment.Payer, holders);
            bool isSound =
                money != AccountHolder.NoMoney
                && MoneyOf(payment.Payee, holders) == money
                && (payment.Tax == 0 || MoneyOf(payment.Collector, holders) == money)
                && (payment.Goods.Quantity == 0 || OwnsGoods(payment, holders));
            if (!isSound)
            {
                Record(payment, holders);
            }
        }
    }

    /// <summary>A party with no account pays with its own liabilities, which are then the final money.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int MoneyOf(Party party, ReadOnlySpan<AccountHolder> holders)
    {
        if (party.Account < 0)
        {
            return party.Agent;
        }

        AccountHolder holder = holders[party.Account];
        return holder.Owner == party.Agent ? holder.FinalMoney : AccountHolder.NoMoney;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool OwnsGoods(in Payment payment, ReadOnlySpan<AccountHolder> holders) =>
        holders[payment.Goods.SellerStock].Owner == payment.Payee.Agent
        && (payment.Goods.BuyerStock < 0 || holders[payment.Goods.BuyerStock].Owner == payment.Payer.Agent);

    private void Record(in Payment payment, ReadOnlySpan<AccountHolder> holders)
    {
        if (faults.Count >= Verifier.ViolationsPerRule)
        {
            return;
        }

        const string note = "a payment through another agent's account, or between two kinds of money";
        bool isPayerAtFault = MoneyOf(payment.Payer, holders) == AccountHolder.NoMoney;
        Party party = isPayerAtFault ? payment.Payer : payment.Payee;
        var place = new Place(books.Agents[party.Agent], Note: note, Touch: new Touch(payment.Entry, payment.Flow));
        faults.Add(new Imbalance(place, Debits: payment.Amount, Credits: 0));
    }
}
