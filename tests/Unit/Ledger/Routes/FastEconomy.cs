namespace Crisis.Sfc.Tests.Routes;

/// <summary>Posts by the calls that a model makes, which take a fast route where they can.</summary>
internal sealed class FastEconomy : SmallEconomy
{
    protected override Outcome Pay(Agent payer, Agent payee, Amount amount, Flow flow, Withholding tax) =>
        Outcome.Of(Books.Pay(payer, payee, amount, flow, tax));

    protected override Outcome PayEach(Agent payer, Agent[] payees, Amount[] amounts, Flow flow)
    {
        (int made, Settlement next) = Books.PayEach(payer, payees, amounts, flow);
        return Outcome.Of(made, next);
    }

    protected override Outcome Sell(Holding stock, Purchase purchase, Holding? into, Agent collector)
    {
        (Agent buyer, Quantity quantity, Amount payment, Amount tax) = purchase;
        var withheld = new Withholding(collector, tax, Flow.ProductTax);
        Settlement result = into is null
            ? Books.Goods.Sell(stock, buyer, quantity, payment, Flow.Consumption, withheld)
            : Books.Goods.Sell(stock, into, quantity, payment, Flow.Consumption, withheld);
        return Outcome.Of(result);
    }

    protected override Outcome SellToEach(Holding stock, Purchase[] purchases, Agent collector)
    {
        (int made, Settlement next) = Books.Goods.SellToEach(
            stock,
            purchases,
            Flow.Consumption,
            collector,
            Flow.ProductTax
        );
        return Outcome.Of(made, next);
    }

    protected override Outcome Mark(Security security, Price price)
    {
        security.Mark(price);
        return Outcome.Of(made: 1, next: default);
    }

    protected override Outcome Book(Flow flow, Gain[] gains)
    {
        Entry entry = Books.NewEntry(flow);
        Array.ForEach(gains, gain => entry.Gain(gain.Claim, gain.Change, gain.Units));
        return Outcome.Of(entry.Post());
    }
}
