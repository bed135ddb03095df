using static System.FormattableString;

namespace Crisis.Sfc.Benchmarks;

internal static class CheckBenchmarks
{
    private const int Agents = 1000;
    private const int PaymentsInTick = 2000;

    /// <summary>Whole processes of <c>check journal</c> on one million and ten million rows of sound books.</summary>
    public static void Journals() =>
        Measure.InScratchFolder(folder =>
        {
            string journal = Path.Combine(folder, "journal.csv");
            string balances = Path.Combine(folder, "balances.csv");
            Compare(
                "check journal, of signed legs",
                ticks => WriteLegs(journal, ticks / 2),
                "check",
                "journal",
                journal
            );
            Compare(
                "check journal, of payments with --balances",
                ticks => WritePayments(journal, balances, ticks),
                "check",
                "journal",
                journal,
                "--balances",
                balances
            );
        });

    private static void Compare(string what, Action<int> write, params string[] command)
    {
        write(1_000_000 / PaymentsInTick);
        (double Seconds, long Bytes) small = Enumerable
            .Range(0, 3)
            .Select(_ => Measure.Tool(command))
            .Order()
            .ElementAt(1);
        write(10_000_000 / PaymentsInTick);
        (double Seconds, long Bytes) large = Measure.Tool(command);

        Measure.Report(what, $"{10 / large.Seconds:N2} million rows a second");
        Measure.Report("  of ten times the rows: time", $"{large.Seconds / small.Seconds:N1} times");
        Measure.Report(
            "  of ten times the rows: peak memory",
            $"{(double)large.Bytes / small.Bytes:N2} times ({large.Bytes / 1e6:N0} MB)"
        );
    }

    private static IEnumerable<(int Payer, int Payee, decimal Amount)> Payments(Random random) =>
        Enumerable
            .Range(0, PaymentsInTick)
            .Select(_ => (random.Next(Agents), random.Next(Agents), random.Next(1, 100_000) / 100m));

    private static void WriteLegs(string path, int ticks)
    {
        var random = new Random(1);
        using var journal = new StreamWriter(path);
        journal.WriteLine("tick,entry,account,amount");
        long entry = 0;
        for (int tick = 1; tick <= ticks; tick++)
        {
            foreach ((int payer, int payee, decimal amount) in Payments(random))
            {
                entry++;
                journal.WriteLine(
                    Invariant($"{tick},{entry},agent-{payer},{-amount}\n{tick},{entry},agent-{payee},{amount}")
                );
            }
        }
    }

    private static void WritePayments(string path, string balancesPath, int ticks)
    {
        var random = new Random(1);
        decimal[] money = new decimal[Agents];
        using var journal = new StreamWriter(path);
        using var balances = new StreamWriter(balancesPath);
        journal.WriteLine("tick,payer,payee,amount");
        balances.WriteLine("tick,agent,amount");
        for (int tick = 1; tick <= ticks; tick++)
        {
            foreach ((int payer, int payee, decimal amount) in Payments(random))
            {
                money[payer] -= amount;
                money[payee] += amount;
                journal.WriteLine(Invariant($"{tick},agent-{payer},agent-{payee},{amount}"));
            }

            foreach ((int agent, decimal amount) in money.Index())
            {
                balances.WriteLine(Invariant($"{tick},agent-{agent},{amount}"));
            }
        }
    }
}
