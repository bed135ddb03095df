using static System.FormattableString;

namespace Crisis.Sfc.Invariants;

/// <summary>What is said about a balance, whether it closes the journal or one of its ticks.</summary>
internal static class BalanceFindings
{
    public const string Total = "closing-total";

    public const string MixedCurrencies =
        "it has amounts in several currencies, and not every file says which is which";

    public static string Missing(string file) =>
        $"it has money but is missing from {file}; add --partial-closing if that lists only some agents on purpose";

    public static string Opposites(Finding over, Finding under) =>
        Invariant($"two equal and opposite gaps: a payment of {over.Gap} from {under.Where} to {over.Where} ")
        + Invariant($"is missing, one the other way is repeated, or one of {over.Gap / 2} is reversed");

    /// <summary>The hints that are not null, as one; null if there is none.</summary>
    public static string? Joined(params string?[] hints)
    {
        string joined = string.Join(": ", hints.OfType<string>());
        return joined.Length > 0 ? joined : null;
    }

    /// <summary>
    /// The rows that sum the others: those called so, and a last one that mentions a total and is their sum. An agent
    /// that is in the journal is never one.
    /// </summary>
    public static List<StatedBalance> TotalsIn(List<StatedBalance> rows, Func<string, bool> isAgent)
    {
        List<StatedBalance> called = rows.FindAll(row => row.IsCalledTotal && !isAgent(row.Key.Agent));
        if (called.Count > 0 || rows is not [_, .., { Amount: { } stated } last])
        {
            return called;
        }

        if (isAgent(last.Key.Agent) || !TotalLabels.Mentions(last.Key.Agent))
        {
            return [];
        }

        Terms others = Terms.Of(rows[..^1].Select(row => row.Amount ?? 0));
        return Findings.ExceedsNoise(others.Less(Terms.Of(stated))) ? [] : [last];
    }

    /// <summary>
    /// Holds each row of totals against the other rows in its currency. <paramref name="stamp"/> gives a finding its
    /// tick.
    /// </summary>
    public static void CheckTotals(
        List<StatedBalance> rows,
        List<StatedBalance> totals,
        bool isPartial,
        Findings findings,
        Func<Finding, Finding> stamp
    )
    {
        foreach (StatedBalance total in totals.Where(total => total.Amount is not null))
        {
            IEnumerable<StatedBalance> covered = rows.Except(totals)
                .Where(row => !CurrencyCodes.Differ(row.Key.Currency, total.Key.Currency));
            decimal sum = covered.Sum(row => row.Amount ?? 0);
            Terms gap = Terms.Of([total.Amount!.Value, -sum]);
            if (isPartial && findings.Exceeds(gap))
            {
                findings.Omit(Total, total.Key.Agent, "it may include agents that are not listed");
            }
            else if (findings.Fails(gap, couldFail: false))
            {
                var finding = new Finding(Total, total.Key.Agent, total.Amount.Value, sum)
                {
                    Location = total.Location,
                };
                findings.Add(stamp(finding));
            }
        }
    }
}
