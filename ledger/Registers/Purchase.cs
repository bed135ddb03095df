namespace Crisis.Sfc;

/// <summary>One buyer's part in a sale to many.</summary>
/// <param name="Buyer">Who buys, and consumes at once.</param>
/// <param name="Quantity">The units that it buys, at the good's scale; zero or more.</param>
/// <param name="Payment">What it pays for them all, tax included; zero or more.</param>
/// <param name="Tax">The part of that which is withheld from the seller; from zero to the payment.</param>
public readonly record struct Purchase(Agent Buyer, Quantity Quantity, Amount Payment, Amount Tax);
