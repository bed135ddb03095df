namespace Crisis.Sfc.Invariants;

/// <summary>
/// Generalised RAS (Junius and Oosterhaven 2003) with the totals left free. A positive cell is multiplied by its row's
/// factor and divided by its column's, and a negative cell the other way, until each row equals its column.
/// </summary>
internal static class SamBalancer
{
    private const int MaxSweeps = 100_000;

    /// <summary>Over all sweeps, which bounds the time that a large matrix takes.</summary>
    private const double CellUpdatesAllowed = 2e9;

    /// <summary>The share of all payments that may be set to zero.</summary>
    private const double DeadEndsAllowed = 0.01;

    /// <summary>The relative change of the factors in one sweep at which scaling stops.</summary>
    private const double Accuracy = 1e-13;

    /// <summary>The change that is still accepted when the sweeps run out.</summary>
    private const double LeastAccuracy = 1e-9;

    /// <summary>Scaled cells are rounded so many places after the largest one's first digit.</summary>
    private const int DigitsKept = 12;

    private const int MostDecimals = 20;

    public static BalancedSam Balance(Sam sam)
    {
        List<Payment> payments = [.. PaymentsIn(sam)];
        var cells = (decimal[,])sam.Cells.Clone();
        if (Enumerable.Range(0, sam.Accounts.Count).Any(account => Gap(cells, account) != 0))
        {
            List<Payment> deadEnds = DeadEnds(sam, payments);
            foreach (Payment deadEnd in deadEnds)
            {
                cells[deadEnd.Row, deadEnd.Column] = 0;
            }

            Scale(sam, cells, [.. payments.Except(deadEnds)]);
        }

        (string Row, string Column, decimal From, decimal To) MoveAt(int row, int column) =>
            (sam.Accounts[row], sam.Accounts[column], sam.Cells[row, column], cells[row, column]);

        var moves = payments.Select(payment => MoveAt(payment.Row, payment.Column)).Where(move => move.From != move.To);
        return new BalancedSam(cells, [.. moves.OrderByDescending(move => Math.Abs(move.To - move.From))]);
    }

    /// <summary>The cells off the diagonal. A negative one is a positive payment the other way.</summary>
    private static IEnumerable<Payment> PaymentsIn(Sam sam)
    {
        for (int row = 0; row < sam.Accounts.Count; row++)
        {
            for (int column = 0; column < sam.Accounts.Count; column++)
            {
                decimal cell = sam.Cells[row, column];
                if (row != column && cell != 0)
                {
                    yield return cell > 0
                        ? new Payment(row, column, From: column, To: row, (double)cell)
                        : new Payment(row, column, From: row, To: column, -(double)cell);
                }
            }
        }
    }

    private static decimal Gap(decimal[,] cells, int account) =>
        Enumerable.Range(0, cells.GetLength(0)).Sum(other => cells[account, other] - cells[other, account]);

    private static void Scale(Sam sam, decimal[,] cells, List<Payment> payments)
    {
        double[] factors = Factors(sam, payments);
        double largest = payments.Max(payment => payment.Size);
        int decimals = Math.Clamp(DigitsKept - (int)Math.Log10(largest), 0, MostDecimals);
        foreach (Payment payment in payments)
        {
            decimal scaled = (decimal)(payment.Size * factors[payment.To] / factors[payment.From]);
            decimal rounded = Math.Round(scaled, decimals);
            int sign = Math.Sign(sam.Cells[payment.Row, payment.Column]);
            cells[payment.Row, payment.Column] = sign * (rounded > 0 ? rounded : scaled);
        }

        SettleRemainders(cells, payments);
    }

    /// <summary>
    /// The payments that no chain of cells brings back, which scaling drives to zero. Rounding leaves small ones in
    /// published tables; large ones mean that a cell is missing.
    /// </summary>
    private static List<Payment> DeadEnds(Sam sam, List<Payment> payments)
    {
        int?[] circuit = Circuits(sam.Accounts.Count, payments);
        List<Payment> deadEnds = payments.FindAll(payment => circuit[payment.From] != circuit[payment.To]);
        if (deadEnds.Sum(payment => payment.Size) > DeadEndsAllowed * payments.Sum(payment => payment.Size))
        {
            Payment largest = deadEnds.MaxBy(payment => payment.Size)!;
            string payer = InputException.Quote(sam.Accounts[largest.From]);
            string payee = InputException.Quote(sam.Accounts[largest.To]);
            throw new InputException(
                new Location(sam.File),
                $"it cannot be balanced by scaling: money goes from {payer} to {payee}, "
                    + "and no chain of cells brings it back. A cell is missing."
            );
        }

        return deadEnds;
    }

    /// <summary>For each account, the first of those that its money can both reach and come back from.</summary>
    private static int?[] Circuits(int accounts, List<Payment> payments)
    {
        ILookup<int, int> payees = payments.ToLookup(payment => payment.From, payment => payment.To);
        ILookup<int, int> payers = payments.ToLookup(payment => payment.To, payment => payment.From);
        int?[] circuit = new int?[accounts];
        for (int start = 0; start < accounts; start++)
        {
            if (circuit[start] is not null)
            {
                continue;
            }

            foreach (int account in Reach(start, payees).Intersect(Reach(start, payers)))
            {
                circuit[account] = start;
            }
        }

        return circuit;
    }

    private static HashSet<int> Reach(int start, ILookup<int, int> links)
    {
        HashSet<int> reached = [start];
        Queue<int> waiting = new([start]);
        while (waiting.TryDequeue(out int account))
        {
            foreach (int next in links[account])
            {
                if (reached.Add(next))
                {
                    waiting.Enqueue(next);
                }
            }
        }

        return reached;
    }

    private static double[] Factors(Sam sam, List<Payment> payments)
    {
        double[] factors = [.. sam.Accounts.Select(_ => 1.0)];
        ILookup<int, Payment> receipts = payments.ToLookup(payment => payment.To);
        ILookup<int, Payment> outlays = payments.ToLookup(payment => payment.From);
        double sweeps = Math.Min(MaxSweeps, CellUpdatesAllowed / payments.Count);
        double change = 1;
        for (int sweep = 0; change > Accuracy && sweep < sweeps; sweep++)
        {
            change = 0;
            foreach (IGrouping<int, Payment> account in receipts)
            {
                double paid = outlays[account.Key].Sum(payment => payment.Size * factors[payment.To]);
                double received = account.Sum(payment => payment.Size / factors[payment.From]);
                double factor = Math.Sqrt(paid / received);
                change = Math.Max(change, Math.Abs((factor / factors[account.Key]) - 1));
                factors[account.Key] = factor;
            }
        }

        return change < LeastAccuracy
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
        foreach ((int account, Payment link) in TreeOfLargest(payments))
        {
            decimal gap = Gap(cells, account);
            cells[link.Row, link.Column] += link.Row == account ? -gap : gap;
        }
    }

    /// <summary>
    /// Each account with the payment that joined it to the tree, the last to join on top (Prim's method).
    /// </summary>
    private static Stack<(int Account, Payment Link)> TreeOfLargest(List<Payment> payments)
    {
        ILookup<int, Payment> touching = payments
            .SelectMany(payment => new[] { payment.From, payment.To }, (payment, account) => (account, payment))
            .ToLookup(end => end.account, end => end.payment);
        IEnumerable<(Payment, double)> LargestFirst(int account) =>
            touching[account].Select(payment => (payment, -payment.Size));

        HashSet<int> joined = [];
        Stack<(int Account, Payment Link)> tree = [];
        foreach (int root in touching.Select(group => group.Key))
        {
            if (!joined.Add(root))
            {
                continue;
            }

            PriorityQueue<Payment, double> frontier = new(LargestFirst(root));
            while (frontier.TryDequeue(out Payment? link, out _))
            {
                int next = joined.Contains(link.From) ? link.To : link.From;
                if (joined.Add(next))
                {
                    tree.Push((next, link));
                    frontier.EnqueueRange(LargestFirst(next));
                }
            }
        }

        return tree;
    }

    /// <summary>A cell, with the accounts that its money goes between and its size without a sign.</summary>
    private sealed record Payment(int Row, int Column, int From, int To, double Size);
}
