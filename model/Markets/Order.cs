namespace Crisis.Sfc.Model.Markets;

/// <summary>An order for goods or labour at a posted price.</summary>
/// <param name="Agent">Who buys or sells.</param>
/// <param name="Quantity">How much; zero or more. <see cref="OrderBook.Size"/> makes one from a wish.</param>
/// <param name="Price">The bid or ask for one whole unit.</param>
public readonly record struct Order(Agent Agent, Quantity Quantity, Amount Price);

/// <summary>A buyer and a seller brought together.</summary>
/// <param name="Bid">The position of the buyer's order among the round's bids, from 0.</param>
/// <param name="Ask">The position of the seller's order among the round's asks, from 0.</param>
/// <param name="Quantity">How much; above zero.</param>
/// <param name="Price">The price of one whole unit, never above the bid.</param>
public readonly record struct Match(int Bid, int Ask, Quantity Quantity, Amount Price);
