namespace Crisis.Sfc;

/// <summary>A debt as the verifier finds it, for a <see cref="Hierarchy"/> to rank.</summary>
/// <param name="Creditor">Who is owed.</param>
/// <param name="Instrument">What kind of debt it is.</param>
/// <param name="Loan">
/// Its contract, if it is a loan. Use it to tell one loan from another; its figures may have moved on.
/// </param>
/// <param name="IsSecured">Whether anything was pledged for it when the resolution opened.</param>
/// <param name="Amount">
/// What was owed then. Test this, and no balance of the ledger, which has moved on by the time a test is run.
/// </param>
public readonly record struct Debt(Agent Creditor, Instrument Instrument, Loan? Loan, bool IsSecured, Amount Amount);

/// <summary>
/// The order in which debts are honoured. A debt takes the first rank whose test it meets, and the rest rank together
/// after those.
/// </summary>
/// <param name="ranks">A test for each rank, the most senior first. With none, all debts rank equally.</param>
public sealed class Hierarchy(params Func<Debt, bool>[] ranks)
{
    /// <summary>All debts rank equally.</summary>
    public static Hierarchy Equal { get; } = new();

    /// <summary>
    /// How many of the most senior ranks are never cut: zero, the default, or more. In a wind-up, they are those that
    /// the guarantor makes whole.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">It is negative.</exception>
    public int ProtectedRanks
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegative(value, nameof(ProtectedRanks));
            field = value;
        }
    }

    /// <summary>From 0 for the most senior.</summary>
    internal int RankOf(Debt debt)
    {
        int rank = Array.FindIndex(ranks, isInRank => isInRank(debt));
        return rank < 0 ? ranks.Length : rank;
    }
}
