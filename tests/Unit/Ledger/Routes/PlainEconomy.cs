namespace Crisis.Sfc.Tests.Routes;

/// <summary>Posts by the plain route alone: each operation is an entry that is written leg by leg.</summary>
internal sealed class PlainEconomy : SmallEconomy
{
    protected override Outcome Pay(Agent payer, Agent payee, Amount amount, Flow flow, Withholding tax)
    {
        Entry entry = Books.NewEntry(flow);
        WritePayment(entry, payer, payee, amount, flow, tax);
        return Outcome.Of(entry.Post());
    }

    protected override Outcome PayEach(Agent payer, Agent[] payees, Amount[] amounts, Flow flow) =>
        UntilRefused(payees.Length, turn => Pay(payer, payees[turn], amounts[turn], flow, tax: default));

    protected override Outcome Sell(Holding stock, Purchase purchase, Holding? into, Agent collector)
    {
        (Agent buyer, Quantity quantity, Amount payment, Amount tax) = purchase;
        if (quantity > stock.Free)
        {
            return Outcome.Of(new Settlement(SettlementStatus.UnitsShort, stock.Holder, Amount.Zero));
        }

        Entry entry = Books.NewEntry(Flow.Consumption);
        WritePayment(entry, buyer, stock.Holder, payment, Flow.Consumption, new(collector, tax, Flow.ProductTax));
        if (quantity.IsPositive)
        {
            WriteDelivery(entry, stock, into, quantity, payment);
        }

        Settlement result = entry.Post();
        if (result.Succeeded)
        {
            stock.Register(-quantity);
            into?.Register(quantity);
        }

        return Outcome.Of(result);
    }

    protected override Outcome SellToEach(Holding stock, Purchase[] purchases, Agent collector) =>
        UntilRefused(purchases.Length, turn => Sell(stock, purchases[turn], into: null, collector));

    protected override Outcome Mark(Security security, Price price)
    {
        Gain GainOf(Holding holding) =>
            new(holding.Account, price.ValueOf(holding.Units) - holding.Value, Quantity.Zero);
        security.SetPrice(price);
        return Book(Flow.Revaluation, [.. security.Holdings.Select(GainOf)]);
    }

    protected override Outcome Book(Flow flow, Gain[] gains)
    {
        Entry entry = Books.NewEntry(flow);
        foreach ((Account claim, Amount change, Quantity units) in gains)
        {
            entry.Leg(claim, change, units).Leg(claim.Mirror!, change, units);
            WriteIncome(entry, claim.Counterparty!, claim.Owner, change);
        }

        return Outcome.Of(entry.Post());
    }

    private static Outcome UntilRefused(int count, Func<int, Outcome> post)
    {
        for (int turn = 0; turn < count; turn++)
        {
            Outcome outcome = post(turn);
            if (outcome.Status != SettlementStatus.Settled)
            {
                return outcome with { Made = turn };
            }
        }

        return Outcome.Of(count, next: default);
    }

    private static void WritePayment(Entry entry, Agent payer, Agent payee, Amount amount, Flow flow, Withholding tax)
    {
        entry.As(flow).Settle(payer, payee, amount);
        WriteIncome(entry, payer, payee, amount);
        if (tax.Amount.IsPositive)
        {
            entry.Settle(payee, tax.Collector, tax.Amount);
            WriteIncome(entry.As(tax.Flow), payee, tax.Collector, tax.Amount);
        }
    }

    private static void WriteIncome(Entry entry, Agent payer, Agent payee, Amount amount) =>
        entry.NetWorth(payer, -amount, payee).NetWorth(payee, amount, payer);

    private static void WriteDelivery(Entry entry, Holding stock, Holding? into, Quantity quantity, Amount payment)
    {
        Amount cost = -stock.ValueChange(-quantity, cost: Amount.Zero);
        entry.As(Flow.CostOfSales).Leg(stock.Account, -cost, -quantity).NetWorth(stock.Holder, -cost);
        if (into is not null)
        {
            Amount value = into == stock ? cost : into.ValueChange(quantity, payment);
            Flow intake =
                into.Asset.Instrument.Kind == InstrumentKind.Capital ? Flow.CapitalFormation : Flow.StockBought;
            entry.As(intake).Leg(into.Account, value, quantity).NetWorth(into.Holder, value);
        }
    }
}
