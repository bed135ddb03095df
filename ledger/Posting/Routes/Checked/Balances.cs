namespace Crisis.Sfc;

/// <summary>
/// Adds entries to the stored balances, control totals and matrix cells. Sums wrap here and the wrap is reported,
/// because wrapping addition can be reversed exactly, whereas an exception in mid-entry would leave half of it behind.
/// </summary>
internal sealed partial class Balances(Ledger books)
{
    private readonly AccountTable table = books.Table;
    private readonly SectorCells cells = books.Cells;
    private readonly List<Flow> flows = books.Chart.Flows;

    /// <summary>Applies a payment and returns its fingerprint. On overflow it throws and changes nothing.</summary>
    public ulong Apply(in Payment payment)
    {
        PassResult result = Walk<Forwards>(payment);
        if (result.HasWrapped)
        {
            Reverse(payment);
            throw OutOfRange(payment.Flow, payment.Payee.Agent);
        }

        return result.Fingerprint;
    }

    /// <summary>Applies an entry and returns its fingerprint. On overflow it throws and changes nothing.</summary>
    public ulong Apply(ReadOnlySpan<Leg> legs)
    {
        PassResult result = Walk<Forwards>(legs);
        if (result.HasWrapped)
        {
            Reverse(legs);
            throw OutOfRange(legs[0].Flow, table.Headings[legs[0].Account].Owner);
        }

        return result.Fingerprint;
    }

    public void Reverse(in Payment payment) => Walk<Backwards>(payment);

    public void Reverse(ReadOnlySpan<Leg> legs) => Walk<Backwards>(legs);

    private OverflowException OutOfRange(int flow, int agent) =>
        new($"An entry of {flows[flow]} with {books.Agents[agent]} would take a balance beyond 64 bits.");

    /// <summary>The plain route, which every other must equal: each leg moves its own account.</summary>
    private PassResult Walk<TDirection>(ReadOnlySpan<Leg> legs)
        where TDirection : IDirection
    {
        var pass = new Pass<TDirection>(table, cells);
        for (int next = 0; next < legs.Length; next++)
        {
            ref readonly Leg leg = ref legs[next];
            ref readonly AccountHeading account = ref table.Headings[leg.Account];
            if (leg.IsSmallRevaluation && account.Counterparty >= 0)
            {
                pass = WalkRevaluations(pass, legs[next..], out int walked);
                next += walked - 1;
                continue;
            }

            Flow flow = flows[leg.Flow];
            if (account.Side == Side.NetWorth)
            {
                pass.Earn(account.Owner, leg.Counterparty, leg.Change, flow, leg.Flow);
                continue;
            }

            pass.MovePosition(leg.Account, leg.Change, leg.Quantity, flow);
            if (leg.Kind != LegKind.Single && account.Counterparty >= 0)
            {
                pass.MovePosition(AccountTable.MirrorOf(leg.Account), leg.Change, leg.Quantity, flow);
            }

            if (leg.Kind == LegKind.Gain)
            {
                pass.Earn(account.Owner, account.Counterparty, leg.Change, flow, leg.Flow);
                if (account.Counterparty >= 0)
                {
                    pass.Earn(account.Counterparty, account.Owner, unchecked(-leg.Change), flow, leg.Flow);
                }
            }
        }

        return pass.Finish(books.Headroom);
    }
}
