using System.Numerics;

namespace Crisis.Sfc.Tests.RandomOperations;

// Goods and securities.
internal sealed partial class ReferenceLedger
{
    /// <summary>In a fixed order, so that a number can pick one.</summary>
    public List<Position> Holdings =>
        [.. State.Units.Keys.OrderBy(position => position.ToString(), StringComparer.Ordinal)];

    /// <summary>An issuer holds none of its own.</summary>
    public void AddUnits(Position position, BigInteger change)
    {
        if (position.Holder != position.Issuer)
        {
            State = State with
            {
                Units = State.Units.SetItem(position, State.Units.GetValueOrDefault(position) + change),
            };
        }
    }

    public void Sell(Position stock, string buyer, BigInteger units, BigInteger payment, bool isConsumed)
    {
        // The units must be there to leave, even if they come straight back.
        bool isIssue = stock.Holder == stock.Issuer;
        RefuseIf(!isIssue && units > State.Units.GetValueOrDefault(stock) - Reserved(stock) - Pledged(stock));
        Pay(buyer, stock.Holder, payment);
        AddUnits(stock, -units);
        if (!isConsumed)
        {
            AddUnits(stock with { Holder = buyer }, units);
        }
    }

    public void Mark(string instrument, Ratio price) =>
        State = State with { Prices = State.Prices.SetItem(instrument, price) };

    /// <summary>Each holder in turn gets what brings the running total to its exact value, rounded down.</summary>
    public void Restate(string instrument, BigInteger total, IEnumerable<string> agentOrder)
    {
        List<Position> unordered = Holdings.FindAll(holding => holding.Instrument == instrument);
        List<Position> holdings =
        [
            .. agentOrder.SelectMany(agent => unordered.Where(holding => holding.Holder == agent)),
        ];
        bool isEmpty = holdings.TrueForAll(holding => State.Units[holding].IsZero);
        List<BigInteger> weights = holdings.ConvertAll(holding => isEmpty ? 1 : State.Units[holding]);
        BigInteger GivenTo(int count) => total * Sum(weights.Take(count)) / Sum(weights);
        for (int i = 0; i < holdings.Count; i++)
        {
            AddUnits(holdings[i], GivenTo(i + 1) - GivenTo(i) - State.Units[holdings[i]]);
        }
    }
}
