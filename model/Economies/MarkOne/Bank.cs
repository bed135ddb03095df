using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.MarkOne.MarkOneParameters;

namespace Crisis.Sfc.Model.Economies.MarkOne;

/// <summary>A bank, which lends a multiple of its own funds and keeps those constant.</summary>
internal sealed class Bank(Ledger books, Agent agent, AgentContext me) : IActor
{
    public Agent Agent => agent;

    /// <summary>The own funds that it opens with. It pays out whatever it has above them.</summary>
    public Amount Equity { get; } = books.Currency.Round(me[P.BankEquity]);

    /// <summary>Leverage times own funds, at any rate (5.8.2).</summary>
    public CreditSchedule CreditSupply()
    {
        double offer = me[P.Leverage] * books.Currency.ToDouble(agent.OwnFunds);
        return new CreditSchedule(agent, _ => offer);
    }
}
