namespace Crisis.Sfc.Invariants;

/// <summary>
/// Generalised RAS (Junius and Oosterhaven 2003) with the totals left free. A positive cell is multiplied by its row's
/// factor and divided by its column's, and a negative cell the other way, until each row equals its column.
/// </summary>
internal static class SamBalancer
{
    private const int MaxSweeps = 100_000;
    private const double CellUpdatesAllowed = 2e9;
    private const double DeadEndsAllowed = 0.01;
    private const double Accuracy = 1e-13;

    public static BalancedSam Balance(Sam sam)
    {
        int size = sam.Accounts.Count;

        // A negative cell is a positive payment the other way.
        List<Payment> payments =
        [
            .. from i in Enumerable.Range(0, size)
            from j in Enumerable.Range(0, size)
            where i != j && sam.Cells[i, j] != 0
            select sam.Cells[i, j] > 0
                ? new Payment(i, j, From: j, To: i, (double)sam.Cells[i, j])
                : new Payment(i, j, From: i, To: j, -(double)sam.Cells[i, j]),
        ];
        var cells = (decimal[,])sam.Cells.Clone();
        if (Enumerable.Range(0, size).Any(i => Gap(cells, i) != 0))
        {
            List<Payment> deadEnds = DeadEnds(sam, payments);
            deadEnds.ForEach(payment => cells[payment.Row, payment.Column] = 0);
            Scale(sam, cells, [.. payments.Except(deadEnds)]);
        }

        return new BalancedSam(
            cells,
            [
                .. payments
                    .Select(cell =>
                        (
                            Row: sam.Accounts[cell.Row],
                            Column: sam.Accounts[cell.Column],
                            From: sam.Cells[cell.Row, cell.Column],
                            To: cells[cell.Row, cell.Column]
                        )
                    )
                    .Where(move => move.From != move.To)
                    .OrderByDescending(move => Math.Abs(move.To - move.From)),
            ]
        );
    }

    private static decimal Gap(decimal[,] cells, int account) =>
        Enumerable.Range(0, cells.GetLength(0)).Sum(other => cells[account, other] - cells[other, account]);

    private static void Scale(Sam sam, decimal[,] cells, List<Payment> payments)
    {
        double[] factors = Factors(sam, payments);
        int decimals = Math.Clamp(12 - (int)Math.Log10(payments.Max(payment => payment.Size)), 0, 20);
        foreach (Payment payment in payments)
        {
            decimal scaled = (decimal)(payment.Size * factors[payment.To] / factors[payment.From]);
            cells[payment.Row, payment.Column] =
                Math.Sign(sam.Cells[payment.Row, payment.Column])
                * (Math.Round(scaled, decimals) is > 0 and var rounded ? rounded : scaled);
        }

        SettleRemainders(cells, payments);
    }

    /// <summary>
    /// The payments that no chain of cells brings back, which scaling drives to zero. Rounding leaves small ones in
    /// published tables; large ones mean that a cell is missing.
    /// </summary>
    private static List<Payment> DeadEnds(Sam sam, List<Payment> payments)
    {
        ILookup<int, int> payees = payments.ToLookup(p => p.From, p => p.To);
        ILookup<int, int> payers = payments.ToLookup(p => p.To, p => p.From);
        int?[] circuit = new int?[sam.Accounts.Count];
        foreach (int start in Enumerable.Range(0, circuit.Length).Where(account => circuit[account] is null))
        {
            Reach(start, payees).Intersect(Reach(start, payers)).ToList().ForEach(account => circuit[account] = start);
        }

        List<Payment> deadEnds = payments.FindAll(payment => circuit[payment.From] != circuit[payment.To]);
        return
            deadEnds.Sum(payment => payment.Size) > DeadEndsAllowed * payments.Sum(payment => payment.Size)
            && deadEnds.MaxBy(payment => payment.Size) is { } largest
            ? throw new InputException(
                new Location(sam.File),
                $"it cannot be balanced by scaling: money goes from {InputException.Quote(sam.Accounts[largest.From])} to {InputException.Quote(sam.Accounts[largest.To])}, and no chain of cells brings it back. A cell is missing."
            )
            : deadEnds;
    }

    private static HashSet<int> Reach(int start, ILookup<int, int> links)
    {
        HashSet<int> reached = [start];
        for (Queue<int> waiting = new([start]); waiting.TryDequeue(out int next); )
        {
            links[next].Where(reached.Add).ToList().ForEach(waiting.Enqueue);
        }

        return reached;
    }

    private static double[] Factors(Sam sam, List<Payment> payments)
    {
        double[] factors = [.. sam.Accounts.Select(_ => 1.0)];
        ILookup<int, Payment> receipts = payments.ToLookup(p => p.To);
        ILookup<int, Payment> outlays = payments.ToLookup(p => p.From);
        double change = 1;
        for (
            int sweep = 0;
            change > Accuracy && sweep < Math.Min(MaxSweeps, CellUpdatesAllowed / payments.Count);
            sweep++
        )
        {
            change = 0;
            foreach (IGrouping<int, Payment> account in receipts)
            {
                double factor = Math.Sqrt(
                    outlays[account.Key].Sum(p => p.Size * factors[p.To]) / account.Sum(p => p.Size / factors[p.From])
                );
                change = Math.Max(change, Math.Abs((factor / factors[account.Key]) - 1));
                factors[account.Key] = factor;
            }
        }

        return change < 1e-9
            ? factors
            : throw new InputException(
                new Location(sam.File),
                "the scaling does not converge: some of its accounts are joined only by tiny cells."
            );
    }

    /// <summary>
    /// Passes what rounding leaves along a tree of the largest cells, from the leaves inwards, so that every gap ends
    /// at exactly zero.
    /// </summary>
    private static void SettleRemainders(decimal[,] cells, List<Payment> payments)
    {
        ILookup<int, Payment> touching = payments
            .SelectMany(p => new[] { (Account: p.From, p), (Account: p.To, p) })
            .ToLookup(end => end.Account, end => end.p);
        HashSet<int> joined = [];
        Stack<(int Account, Payment Link)> tree = [];
        foreach (int root in touching.Select(group => group.Key).Where(joined.Add))
        {
            PriorityQueue<Payment, double> frontier = new(touching[root].Select(p => (p, -p.Size)));
            while (frontier.TryDequeue(out Payment? link, out _))
            {
                int next = joined.Contains(link.From) ? link.To : link.From;
                if (joined.Add(next))
                {
                    tree.Push((next, link));
                    frontier.EnqueueRange(touching[next].Select(p => (p, -p.Size)));
                }
            }
        }

        foreach ((int account, Payment link) in tree)
        {
            cells[link.Row, link.Column] += link.Row == account ? -Gap(cells, account) : Gap(cells, account);
        }
    }

    private sealed record Payment(int Row, int Column, int From, int To, double Size);
}
