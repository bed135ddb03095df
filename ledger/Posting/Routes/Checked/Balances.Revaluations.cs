namespace Crisis.Sfc;

// The walk over a run of revaluations within an entry.
internal sealed partial class Balances
{
    /// <summary>
    /// Walks the first legs that revalue one security or kind of claim in one direction, for holders in one sector. The
    /// issuer's side and the cells are added up and applied once.
    /// </summary>
    /// <param name="pass">
    /// The walk so far. It goes in and out by value, so that both methods can keep it in registers.
    /// </param>
    /// <param name="legs">The rest of the entry, starting with a small revaluation of a claim.</param>
    /// <param name="walked">How many legs the run has; one or more.</param>
    private Pass<TDirection> WalkRevaluations<TDirection>(Pass<TDirection> pass, ReadOnlySpan<Leg> legs, out int walked)
        where TDirection : IDirection
    {
        AccountHeading[] headings = table.Headings;
        Purse[] purses = table.Purses;
        int[] cellOf = table.Cells;
        int first = legs[0].Account;
        long firstChange = legs[0].Change;
        long sum = 0;
        int count = 0;
        Purse issuer = purses[headings[first].Counterparty];
        int total = headings[AccountTable.MirrorOf(first)].Total;
        int cell = cellOf[first];
        unchecked
        {
            for (; count < legs.Length && Headroom.Wideness(sum) >= 0; count++)
            {
                ref readonly Leg leg = ref legs[count];
                bool hasOtherSign = (leg.Change ^ firstChange) < 0;
                if (!leg.IsSmallRevaluation || hasOtherSign || cellOf[leg.Account] != cell)
                {
                    break;
                }

                // A control total stands for one issuer and instrument.
                ref readonly AccountHeading liability = ref headings[AccountTable.MirrorOf(leg.Account)];
                if (liability.Total != total)
                {
                    break;
                }

                ref readonly AccountHeading asset = ref headings[leg.Account];
                pass.RevalueHolding(leg, asset.Key, liability.Key, purses[asset.Owner], issuer);
                sum += leg.Change;
            }
        }

        pass.RevalueTotals(first, purses[headings[first].Owner], issuer, sum);
        walked = count;
        return pass;
    }
}
