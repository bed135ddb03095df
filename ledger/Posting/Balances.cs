namespace Crisis.Sfc;

/// <summary>
/// Adds entries to the stored balances, control totals and matrix cells. Sums wrap here and the wrap is reported,
/// because wrapping addition can be reversed exactly, whereas an exception in mid-entry would leave half of it behind.
/// </summary>
internal sealed class Balances(Ledger books)
{
    private readonly AccountTable table = books.Table;
    private readonly SectorCells cells = books.Cells;
    private readonly List<Flow> flows = books.Chart.Flows;

    /// <summary>Applies a payment and returns its fingerprint. On overflow it throws and changes nothing.</summary>
    public ulong Apply(in Payment payment)
    {
        (ulong fingerprint, bool wrapped) = Walk<Forwards>(payment);
        if (wrapped)
        {
            Reverse(payment);
            throw OutOfRange(payment.Flow, payment.Payee.Agent);
        }

        return fingerprint;
    }

    /// <summary>Applies an entry and returns its fingerprint. On overflow it throws and changes nothing.</summary>
    public ulong Apply(ReadOnlySpan<Leg> legs)
    {
        (ulong fingerprint, bool wrapped) = Walk<Forwards>(legs);
        if (wrapped)
        {
            Reverse(legs);
            throw OutOfRange(legs[0].Flow, table.Headings[legs[0].Account].Owner);
        }

        return fingerprint;
    }

    public void Reverse(in Payment payment) => Walk<Backwards>(payment);

    public void Reverse(ReadOnlySpan<Leg> legs) => Walk<Backwards>(legs);

    private OverflowException OutOfRange(int flow, int agent) =>
        new($"An entry of {flows[flow]} with {books.Agents[agent]} would take a balance beyond 64 bits.");

    private (ulong Fingerprint, bool Wrapped) Walk<TDirection>(in Payment payment)
        where TDirection : IDirection
    {
        var pass = new Pass<TDirection>(table, cells);
        ulong flow = flows[payment.Flow].Key;
        long amount = payment.Amount;

        // Each party's money moves all the way up its chain of settlement; the part that two chains share cancels.
        pass.MoveMoney(payment.Payer.Account, unchecked(-amount), flow);
        pass.MoveMoney(payment.Payee.Account, unchecked(amount - payment.Tax), flow);
        pass.MoveIncome(payment.Payer.Agent, payment.Payee.Agent, amount, flow, payment.Flow);
        return (payment.Tax | payment.Goods.Quantity) == 0
            ? pass.Finish(books.Headroom)
            : WalkTaxAndGoods(pass, payment);
    }

    private (ulong Fingerprint, bool Wrapped) WalkTaxAndGoods<TDirection>(Pass<TDirection> pass, in Payment payment)
        where TDirection : IDirection
    {
        if (payment.Tax != 0)
        {
            pass.MoveMoney(payment.Collector.Account, payment.Tax, flows[payment.Flow].Key);
            pass.MoveIncome(
                payment.Payee.Agent,
                payment.Collector.Agent,
                payment.Tax,
                flows[payment.TaxFlow].Key,
                payment.TaxFlow
            );
        }

        ref readonly Delivery goods = ref payment.Goods;
        if (goods.Quantity != 0)
        {
            pass.MovePosition(goods.SellerStock, -goods.SellerValue, -goods.Quantity, Flow.CostOfSales);
            pass.Earn(payment.Payee.Agent, -1, -goods.SellerValue, Flow.CostOfSales, Flow.CostOfSales.Slot);
            if (goods.BuyerStock >= 0)
            {
                pass.MovePosition(goods.BuyerStock, goods.BuyerValue, goods.Quantity, flows[goods.BuyerFlow]);
                pass.Earn(payment.Payer.Agent, -1, goods.BuyerValue, flows[goods.BuyerFlow], goods.BuyerFlow);
            }
        }

        return pass.Finish(books.Headroom);
    }

    private (ulong Fingerprint, bool Wrapped) Walk<TDirection>(ReadOnlySpan<Leg> legs)
        where TDirection : IDirection
    {
        var pass = new Pass<TDirection>(table, cells);
        for (int next = 0; next < legs.Length; next++)
        {
            ref readonly Leg leg = ref legs[next];
            ref readonly AccountHeading account = ref table.Headings[leg.Account];
            if (leg.IsSmallRevaluation && account.Counterparty >= 0)
            {
                (pass, int count) = WalkRevaluations(pass, legs[next..]);
                next += count - 1;
                continue;
            }

            Flow flow = flows[leg.Flow];
            if (account.Side == Side.NetWorth)
            {
                pass.Earn(account.Owner, leg.Counterparty, leg.Change, flow, leg.Flow);
                continue;
            }

            pass.MovePosition(leg.Account, leg.Change, leg.Quantity, flow);
            if (leg.Kind != LegKind.Single && account.Counterparty >= 0)
            {
                pass.MovePosition(unchecked(leg.Account + 1), leg.Change, leg.Quantity, flow);
            }

            if (leg.Kind == LegKind.Gain)
            {
                pass.Earn(account.Owner, account.Counterparty, leg.Change, flow, leg.Flow);
                if (account.Counterparty >= 0)
                {
                    pass.Earn(account.Counterparty, account.Owner, unchecked(-leg.Change), flow, leg.Flow);
                }
            }
        }

        return pass.Finish(books.Headroom);
    }

    /// <summary>
    /// The first legs that revalue one security or kind of claim in one direction, for holders in one sector. The
    /// issuer's side and the cells are added up and applied once.
    /// </summary>
    private (Pass<TDirection> Pass, int Count) WalkRevaluations<TDirection>(
        Pass<TDirection> pass,
        ReadOnlySpan<Leg> legs
    )
        where TDirection : IDirection
    {
        AccountHeading[] headings = table.Headings;
        Purse[] purses = table.Purses;
        int[] cellOf = table.Cells;
        int first = legs[0].Account;
        long direction = legs[0].Change;
        long sum = 0;
        int count = 0;
        Purse issuer = purses[headings[first].Counterparty];
        int total = headings[first + 1].Total;
        int cell = cellOf[first];
        unchecked
        {
            for (; count < legs.Length && Headroom.Wideness(sum) >= 0; count++)
            {
                ref readonly Leg leg = ref legs[count];
                if (
                    !leg.IsSmallRevaluation
                    || (leg.Change ^ direction) < 0
                    || cellOf[leg.Account] != cell
                    || headings[leg.Account + 1].Total != total
                )
                {
                    break;
                }

                pass.RevalueHolding(
                    leg,
                    headings[leg.Account].Key - headings[leg.Account + 1].Key,
                    purses[headings[leg.Account].Owner],
                    issuer
                );
                sum += leg.Change;
            }
        }

        pass.RevalueTotals(first, purses[headings[first].Owner], issuer, sum);
        return (pass, count);
    }
}
