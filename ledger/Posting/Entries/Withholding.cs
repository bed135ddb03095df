namespace Crisis.Sfc;

/// <summary>Tax taken out of a payment. The payee earns the gross amount and bears the tax as an expense.</summary>
/// <param name="Collector">Who receives the tax.</param>
/// <param name="Amount">The tax, from zero to the gross payment. With zero, the other two are not looked at.</param>
/// <param name="Flow">Which tax it is: a flow that can be paid, such as <see cref="Sfc.Flow.IncomeTax"/>.</param>
public readonly record struct Withholding(Agent Collector, Amount Amount, Flow Flow);
