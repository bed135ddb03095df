namespace Crisis.Sfc.Benchmarks;

/// <summary>
/// The yardstick: the least that any ledger must do for a payment. It adds one payment's legs to checked arrays and
/// stores one small record. Times on a shared machine drift, so each benchmark is divided by the floor measured beside
/// it.
/// </summary>
internal static class Floor
{
    public const int Customers = 10_000;
    public const int Banks = 20;

    private const int Rounds = 4;

    /// <summary>Payer and payee always bank apart.</summary>
    public static (int Payer, int Payee, long Amount)[] Payments { get; } = Draw();

    /// <summary>The time of one floor payment, now.</summary>
    public static double Seconds() =>
        Measure.Median(Enumerable.Range(0, 7).Select(_ => Measure.Seconds(Loop))) / (Rounds * Payments.Length);

    private static (int, int, long)[] Draw()
    {
        var random = new Random(1);
        return
        [
            .. Enumerable
                .Range(0, 1 << 20)
                .Select(_ =>
                {
                    int payer = random.Next(Customers);
                    return (
                        payer,
                        (payer + (Banks * random.Next(Customers / Banks)) + random.Next(1, Banks)) % Customers,
                        random.NextInt64(1, 1000)
                    );
                }),
        ];
    }

    private static void Loop()
    {
        long[] deposits = new long[Customers];
        long[] netWorth = new long[Customers];
        long[] flows = new long[2];
        long[] bankDeposits = new long[Banks];
        long[] reserves = new long[Banks];
        long[] centralBank = new long[Banks];
        var ring = new (int Payer, int Payee, long Amount)[4096];
        int next = 0;
        for (int round = 0; round < Rounds; round++)
        {
            foreach ((int payer, int payee, long amount) in Payments)
            {
                int from = payer % Banks;
                int to = payee % Banks;
                deposits[payer] -= amount;
                deposits[payee] += amount;
                netWorth[payer] -= amount;
                netWorth[payee] += amount;
                bankDeposits[from] -= amount;
                bankDeposits[to] += amount;
                reserves[from] -= amount;
                reserves[to] += amount;
                centralBank[from] -= amount;
                centralBank[to] += amount;
                flows[0] -= amount;
                flows[1] += amount;
                ring[next++ & (ring.Length - 1)] = (payer, payee, amount);
            }
        }

        GC.KeepAlive(ring);
    }
}
