namespace Crisis.Sfc.Invariants;

/// <summary>
/// What declared terms make due in a tick, by payer and in minor units. The sums last until the next rule starts.
/// </summary>
internal static class AmountsDue
{
    /// <summary>
    /// The payouts under a flow, for every agent that has ever declared one. An agent that paid nothing and was
    /// resolved is let off.
    /// </summary>
    public static SparseSums Payouts(Inspection tick, Flow flow)
    {
        SparseSums due = tick.NewSums();
        if (tick.Timeline.Dues.Payouts.TryGetValue(flow, out Dues? dues))
        {
            SparseSums paid = tick.Journal.Of(flow).Paid;
            foreach (int payer in dues.Payers)
            {
                bool hasDefaulted = paid[payer] == 0 && tick.Resolved.Contains(tick.Agents[payer]);
                due.Add(payer, hasDefaulted ? 0 : dues.Owed[payer]);
            }
        }

        return due;
    }

    /// <summary>The income tax, assessed and withheld, for every agent that has ever been assessed.</summary>
    public static SparseSums IncomeTax(Inspection tick)
    {
        SparseSums due = tick.NewSums();
        Dues assessed = tick.Records.Taxes.Assessed;
        foreach (int payer in tick.Union(assessed.Owed, tick.Journal.Of(Flow.IncomeTax).Paid))
        {
            if (assessed.Payers.Contains(payer) && !tick.Records.Taxes.Unknown.Contains(payer))
            {
                due.Add(payer, assessed.Owed[payer] + tick.Timeline.Withholding.IncomeTax[payer]);
            }
        }

        return due;
    }
}
