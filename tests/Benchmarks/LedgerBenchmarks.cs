using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Benchmarks;

internal static class LedgerBenchmarks
{
    /// <summary>
    /// The books of the smaller population fit in the processor's cache, which shows what waiting for memory costs the
    /// larger.
    /// </summary>
    public static void Payment()
    {
        Payment(Floor.Customers);
        Payment(Floor.Customers / 10);
    }

    /// <summary>
    /// The floor's own payments, through the ledger and the verifier, with a tick closed after each million.
    /// </summary>
    private static void Payment(int agents)
    {
        (int Payer, int Payee, long Amount)[] payments = Array.ConvertAll(Floor.Payments, payment =>
            (payment.Payer % agents, payment.Payee % agents, payment.Amount)
        );
        var books = new Ledger(new Currency("EUR", 2));
        Verifier.Watch(books);
        books.AddCentralBank("central-bank");
        Agent[] banks = [.. Enumerable.Range(0, Floor.Banks).Select(i => books.AddBank($"bank-{i}"))];
        Agent[] customers =
        [
            .. Enumerable
                .Range(0, agents)
                .Select(i => books.AddAgent($"firm-{i}", Sector.Firms, banks[i % Floor.Banks])),
        ];
        banks
            .Concat(customers)
            .Aggregate(books.NewOpeningEntry(), (opening, agent) => opening.Money(agent, books.Money(1e9m)))
            .Post();
        books.CloseTick();

        long allocated = 0;
        double InFloorPayments()
        {
            double seconds = Measure.Seconds(() =>
            {
                long before = GC.GetAllocatedBytesForCurrentThread();
                foreach ((int payer, int payee, long amount) in payments)
                {
                    books.Pay(customers[payer], customers[payee], new Amount(amount), Flow.Inputs).OrThrow();
                }

                allocated = GC.GetAllocatedBytesForCurrentThread() - before;
                books.CloseTick();
            });
            return seconds / payments.Length / Floor.Seconds();
        }

        Measure.Report(
            $"A verified interbank payment among {agents:N0} agents",
            $"{Measure.Median(Enumerable.Range(0, 13).Select(_ => InFloorPayments()).ToArray()[4..]):N1} floor payments"
        );
        Measure.Report("  allocated by a million payments", $"{allocated:N0} bytes");
    }
}
