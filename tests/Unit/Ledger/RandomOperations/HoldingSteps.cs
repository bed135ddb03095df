namespace Crisis.Sfc.Tests.RandomOperations;

/// <summary>Goods and securities.</summary>
internal sealed class HoldingSteps(Cast cast)
{
    private readonly Ledger books = cast.Books;
    private readonly ReferenceLedger reference = cast.Reference;

    private List<Position> SecurityHoldings => reference.Holdings.FindAll(holding => holding.Issuer is not null);

    public Step? Of(Operation operation)
    {
        Holding stock = cast.Goods.HeldBy(Cast.Pick(cast.Firms, operation.From));
        Position position = Cast.PositionOf(stock.Account);
        var price = new Ratio(operation.Digits % 16, 1 + (operation.To % 6));
        return operation.Kind switch
        {
            OperationKind.Produce => Step.Certain(
                () => books.Goods.Produce(stock, new Quantity(operation.Amount)),
                () => reference.AddUnits(position, operation.Amount)
            ),
            OperationKind.Use => Step.Refusable(
                () => books.Goods.Use(stock, new Quantity(operation.Units)),
                () => reference.AddUnits(position, -operation.Units)
            ),
            OperationKind.Sell => Sell(stock, Cast.Pick(cast.Firms, operation.To), operation),
            OperationKind.Issue => Issue(operation.From % 2 == 0 ? cast.Shares : cast.FundUnits, operation),
            OperationKind.Trade => Trade(Cast.Pick(SecurityHoldings, operation.From), operation),
            OperationKind.Mark => Mark(operation.From % 2 == 0 ? cast.Shares : cast.Goods, price),
            OperationKind.Restate => Restate(operation.From % 4 == 0 ? 0 : operation.Amount),
            _ => null,
        };
    }

    private Step Sell(Holding stock, Agent buyer, Operation operation)
    {
        var units = new Quantity(operation.Units);
        var payment = new Amount(operation.Amount);
        int way = operation.Digits % 3;
        Purchase[] purchases = [new(buyer, units, payment, default)];
        return Step.Refusable(
            () =>
                way switch
                {
                    0 => books.Goods.Sell(stock, cast.Goods.HeldBy(buyer), units, payment, Flow.Inputs),
                    1 => books.Goods.Sell(stock, buyer, units, payment, Flow.Inputs),
                    _ => books.Goods.SellToEach(stock, purchases, Flow.Inputs, cast.Government, Flow.ProductTax).Next,
                },
            () =>
                reference.Sell(
                    Cast.PositionOf(stock.Account),
                    buyer.Name,
                    operation.Units,
                    operation.Amount,
                    isConsumed: way != 0
                )
        );
    }

    private Step Issue(Security security, Operation operation) =>
        Trade(new Position(security.Issuer.Name, security.Instrument.Name, security.Issuer.Name), operation);

    private Step Trade(Position sold, Operation operation)
    {
        var security = (Security)cast.AssetOf(sold);
        Agent seller = cast.Named(sold.Holder);
        Agent buyer = cast.AnyoneBut(seller, operation.To);
        return Step.Refusable(
            () =>
                books.Securities.Trade(
                    security,
                    seller,
                    buyer,
                    new Quantity(operation.Units),
                    new Amount(operation.Amount)
                ),
            () => reference.Sell(sold, buyer.Name, operation.Units, operation.Amount, isConsumed: false)
        );
    }

    private Step Mark(Asset asset, Ratio price) =>
        Step.Certain(
            () => asset.Mark(new Price(new Amount(price.Amount), new Quantity(price.Per))),
            () => reference.Mark(asset.Instrument.Name, price)
        );

    private Step Restate(long netAssets) =>
        new(
            () => TryRestate(netAssets),
            () => reference.Restate(cast.FundUnits.Instrument.Name, netAssets, books.Agents.Select(agent => agent.Name))
        );

    /// <summary>
    /// A restatement has no result, and throws if it would cancel units that are reserved or pledged.
    /// </summary>
    private bool TryRestate(long netAssets)
    {
        try
        {
            books.Securities.Restate(cast.FundUnits, new Amount(netAssets), new NoOffset());
            return true;
        }
        catch (InvalidOperationException refusal)
            when (refusal.Message.Contains("too few free units", StringComparison.Ordinal))
        {
            return false;
        }
    }

    private sealed class NoOffset : Random
    {
        public override double NextDouble() => 0;
    }
}
