using System.Runtime.ExceptionServices;

namespace Crisis.Sfc;

/// <summary>Turns the compact journal into single legs, for the readers that need them.</summary>
internal sealed class LineExpander(Ledger books, Action<JournalLine> reader) : IJournalSink
{
    // The net change in each money account that the payment in hand touches.
    private readonly List<(Account Account, long Change)> money = [];
    private long entry;
    private ExceptionDispatchInfo? firstFailure;

    /// <summary>
    /// A reader that throws still gets the rest of the batch, or its stream would have a hole in mid-entry.
    /// </summary>
    public void Receive(ReadOnlySpan<Payment> payments, ReadOnlySpan<Leg> legs)
    {
        while (!payments.IsEmpty || !legs.IsEmpty)
        {
            bool isPaymentNext = legs.IsEmpty || (!payments.IsEmpty && payments[0].Entry < legs[0].Entry);
            if (isPaymentNext)
            {
                Expand(payments[0]);
                payments = payments[1..];
            }
            else
            {
                Expand(legs[0]);
                legs = legs[1..];
            }
        }

        ExceptionDispatchInfo? failure = firstFailure;
        firstFailure = null;
        failure?.Throw();
    }

    private void Expand(in Leg leg)
    {
        entry = leg.Entry;
        Account account = books.Directory.Accounts[leg.Account];
        Write(leg.Flow, account, leg.Change, leg.Quantity, leg.Counterparty);
        if (leg.Kind != LegKind.Single && account.Mirror is { } liability)
        {
            Write(leg.Flow, liability, leg.Change, leg.Quantity);
        }

        if (leg.Kind == LegKind.Gain && account.Counterparty is { } issuer)
        {
            WriteIncome(leg.Flow, Party.Of(issuer), Party.Of(account.Owner), leg.Change);
        }
        else if (leg.Kind == LegKind.Gain)
        {
            Write(leg.Flow, account.Owner.NetWorthAccount, leg.Change);
        }
    }

    private void Expand(in Payment payment)
    {
        entry = payment.Entry;
        money.Clear();
        Collect(payment.Payer, -payment.Amount);
        Collect(payment.Payee, payment.Amount - payment.Tax);
        WriteIncome(payment.Flow, payment.Payer, payment.Payee, payment.Amount);
        if (payment.Tax != 0)
        {
            Collect(payment.Collector, payment.Tax);
            WriteIncome(payment.TaxFlow, payment.Payee, payment.Collector, payment.Tax);
        }

        foreach ((Account account, long change) in money)
        {
            Write(payment.Flow, account, change);
            if (account.Mirror is { } liability)
            {
                Write(payment.Flow, liability, change);
            }
        }

        Delivery goods = payment.Goods;
        if (goods.Quantity != 0)
        {
            WriteStock(Flow.CostOfSales.Slot, goods.SellerStock, -goods.SellerValue, -goods.Quantity);
            if (goods.BuyerStock >= 0)
            {
                WriteStock(goods.BuyerFlow, goods.BuyerStock, goods.BuyerValue, goods.Quantity);
            }
        }
    }

    /// <summary>Nets the parties' chains of settlement, so that a payment inside one bank shows no reserves.</summary>
    private void Collect(Party party, long change)
    {
        Account? first = party.Account < 0 ? null : books.Directory.Accounts[party.Account];
        for (Account? account = first; account is not null; account = account.Upstream)
        {
            int place = 0;
            while (place < money.Count && money[place].Account != account)
            {
                place++;
            }

            if (place == money.Count)
            {
                money.Add((account, 0));
            }

            money[place] = (account, money[place].Change + change);
        }
    }

    private void WriteIncome(int flow, Party payer, Party payee, long amount)
    {
        Write(flow, books.Agents[payer.Agent].NetWorthAccount, -amount, counterparty: payee.Agent);
        Write(flow, books.Agents[payee.Agent].NetWorthAccount, amount, counterparty: payer.Agent);
    }

    private void WriteStock(int flow, int stock, long value, long quantity)
    {
        Account account = books.Directory.Accounts[stock];
        Write(flow, account, value, quantity);
        Write(flow, account.Owner.NetWorthAccount, value);
    }

    private void Write(int flow, Account account, long change, long quantity = 0, int counterparty = Ids.None)
    {
        if (change != 0 || quantity != 0)
        {
            long sign = account.Side == Side.Asset ? 1 : -1;
            Agent? other = counterparty < 0 ? account.Counterparty : books.Agents[counterparty];
            var amount = new Amount(sign * change);
            var units = new Quantity(sign * quantity);
            Deliver(new JournalLine(books.Tick, entry, books.Chart.Flows[flow], account, other, amount, units));
        }
    }

    private void Deliver(in JournalLine line)
    {
        try
        {
            reader(line);
        }
        catch (Exception failure)
        {
            firstFailure ??= ExceptionDispatchInfo.Capture(failure);
        }
    }
}
