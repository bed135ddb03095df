using Crisis.Sfc;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;
using Crisis.Sfc.Scenarios;

// Books of your own, under every rule.
var books = new Ledger(new Currency("EUR", decimals: 2));
Verifier.Watch(books);
books.AddCentralBank("central-bank");
Agent bank = books.AddBank("bank");
Agent firm = books.AddAgent("firm", Sector.Firms, bank);
Agent worker = books.AddAgent("worker", Sector.Households, bank);
books.Loans.Lend(bank, firm, books.Money(100), new LoanTerms(Rate: 0.01, Instalments: 4));
books.Pay(firm, worker, books.Money(80), Flow.Wages).OrThrow();
books.CloseTick();
Console.WriteLine($"The worker has {books.Currency.Format(worker.Cash)}.");

// A built-in economy with one parameter changed. SIM's output tends to spending over the tax rate: 30 / 0.2.
List<SeriesRow> series = [];
RunResult result = Simulation.Run(
    Scenario.Load("textbook/sim", ["spending=30"]),
    new RunOptions { OnTick = series.Add }
);
Console.WriteLine($"Output settles at {series[^1]["gdp"]:F0}. Consistent: {result.Consistent}.");
