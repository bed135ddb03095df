namespace Crisis.Sfc;

/// <summary>One buyer's part in a sale to many.</summary>
/// <param name="Buyer">Who buys, and consumes at once.</param>
/// <param name="Quantity">How much.</param>
/// <param name="Payment">What it pays.</param>
/// <param name="Tax">The part of that withheld from the seller.</param>
public readonly record struct Purchase(Agent Buyer, Quantity Quantity, Amount Payment, Amount Tax);
