using System.Globalization;

namespace Crisis.Sfc.Tests;

/// <summary>
/// Each case builds sound books, plants one error, and saves both in a random layout and format. The sound file must
/// give the figures of the bare one, and the broken file the planted finding, with the gap that the plant implies.
/// DRESSED_CASES asks for more cases.
/// </summary>
public class DressedFileTests : Scratch
{
    private static readonly string[] Accounts =
    [
        "farms",
        "mills",
        "labour",
        "capital",
        "homes",
        "state",
        "café",
        "abroad",
    ];
    private static readonly string[] Flows =
    [
        "Wages",
        "Consumption",
        "Taxes",
        "Interest",
        "Profits",
        "Investment",
        "Change in money",
    ];

    private static IEnumerable<int> Seeds =>
        Enumerable.Range(
            1,
            int.Parse(Environment.GetEnvironmentVariable("DRESSED_CASES") ?? "250", CultureInfo.InvariantCulture)
        );

    [Fact]
    public void Social_accounting_matrices() =>
        ForEachCase(wardrobe =>
        {
            string[] names = wardrobe.Shuffled(Accounts)[..wardrobe.Random.Next(3, 9)];
            decimal[,] sound = Cycles(wardrobe, names.Length);
            (int payee, int payer) = wardrobe.One([.. FilledCells(sound).Where(cell => cell.Row != cell.Column)]);
            (decimal[,] broken, decimal gap) = WithError(wardrobe, sound, payee, payer);

            SamResult Read(decimal[,] cells)
            {
                var dresser = new MatrixDresser(
                    wardrobe,
                    names,
                    names,
                    cells,
                    wardrobe.Maybe("totals from before the error") ? sound : cells
                );
                return Check.Sam(
                    wardrobe.Save(dresser.AsSam()),
                    new CheckOptions { Table = new TableOptions { NaAsEmpty = dresser.HasNa } }
                );
            }

            SamResult bare = Check.Sam(wardrobe.Bare(new MatrixDresser(wardrobe, names, names, sound, sound).Bare()));
            SamResult dressed = Read(sound);
            Assert.Equal(
                (CheckVerdict.Consistent, names.Length, sound.Cast<decimal>().Sum()),
                (bare.Verdict, bare.Accounts.Count, bare.Total)
            );
            Assert.Equal(
                (bare.Verdict, bare.Accounts.Count, bare.Total, bare.LargestGap),
                (dressed.Verdict, dressed.Accounts.Count, dressed.Total, dressed.LargestGap)
            );
            Assert.Equal(Set((names[payee], gap), (names[payer], -gap)), Gaps(Read(broken), "row-column"));
        });

    [Fact]
    public void Matrices_that_sum_to_zero() =>
        ForEachCase(wardrobe =>
        {
            string[] sectors = wardrobe.Shuffled(Accounts)[..wardrobe.Random.Next(3, 6)];
            string[] flows = Flows[^wardrobe.Random.Next(4, 8)..];
            decimal[,] sound = ZeroSums(wardrobe, flows.Length, sectors.Length);
            (int flow, int sector) = wardrobe.One([.. FilledCells(sound)]);
            (decimal[,] broken, decimal gap) = WithError(wardrobe, sound, flow, sector);

            CheckResult Read(decimal[,] cells)
            {
                var dresser = new MatrixDresser(
                    wardrobe,
                    flows,
                    sectors,
                    cells,
                    wardrobe.Maybe("totals from before the error") ? sound : cells
                );
                return Check.Matrix(
                    wardrobe.Save(dresser.AsZeroSum()),
                    new CheckOptions { Table = new TableOptions { NaAsEmpty = dresser.HasNa } }
                );
            }

            CheckResult bare = Check.Matrix(
                wardrobe.Bare(new MatrixDresser(wardrobe, flows, sectors, sound, sound).Bare())
            );
            CheckResult dressed = Read(sound);
            Assert.Equal((CheckVerdict.Consistent, flows.Length + sectors.Length), (bare.Verdict, bare.Checked));
            Assert.Equal(
                (bare.Verdict, bare.LargestGap, bare.UncheckedCount),
                (dressed.Verdict, dressed.LargestGap, dressed.UncheckedCount)
            );
            Assert.InRange(dressed.Checked, bare.Checked, 2 * bare.Checked + 2);
            CheckResult found = Read(broken);
            Assert.Equal(Set((flows[flow], gap)), Gaps(found, "row"));
            Assert.Equal(Set((sectors[sector], gap)), Gaps(found, "column"));
        });

    [Fact]
    public void Series() =>
        ForEachCase(wardrobe =>
        {
            string[] variables = ["Y", "C", "G", "TX", "épargne"];
            string rules = Write("series.rules", "gdp: Y = C + G\nbudget: diff(épargne) = G - TX\n");
            int periods = wardrobe.Random.Next(3, 8);
            decimal[][][] sound =
            [
                .. Enumerable.Range(0, wardrobe.One(1, 1, 2, 3)).Select(_ => Path(wardrobe, periods)),
            ];
            decimal[][][] broken = [.. sound.Select(run => run.Select(values => values.ToArray()).ToArray())];
            decimal error = wardrobe.Amount(hasCents: false);
            bool isInTaxes = wardrobe.Random.Next(2) == 0;
            broken[wardrobe.Random.Next(sound.Length)][wardrobe.Random.Next(1, periods)][isInTaxes ? 3 : 0] += error;

            CheckResult Read(decimal[][][] runs) =>
                Check.Series(wardrobe.Save(new SeriesDresser(wardrobe, variables, runs).Dressed()), rules);

            CheckResult bare = Check.Series(wardrobe.Bare(new SeriesDresser(wardrobe, variables, sound).Bare()), rules);
            CheckResult dressed = Read(sound);
            Assert.Equal(
                (CheckVerdict.Consistent, sound.Length * ((2 * periods) - 1), sound.Length),
                (bare.Verdict, bare.Checked, bare.UncheckedCount)
            );
            Assert.Equal(
                (bare.Verdict, bare.LargestGap, bare.UncheckedCount),
                (dressed.Verdict, dressed.LargestGap, dressed.UncheckedCount)
            );

            // The rule with no lag is held on a row of totals too.
            Assert.InRange(dressed.Checked, bare.Checked, bare.Checked + 1);
            Assert.Equal(
                [(isInTaxes ? "budget" : "gdp", error)],
                Read(broken).Findings.Select(finding => (finding.Check, finding.Gap)).Distinct()
            );
        });

    [Fact]
    public void Journals_of_legs() =>
        ForEachCase(wardrobe =>
        {
            List<Posting> sound =
            [
                .. Enumerable.Range(1, wardrobe.Random.Next(4, 12)).SelectMany(entry => Entry(wardrobe, entry)),
            ];
            int at = wardrobe.Random.Next(sound.Count);
            decimal gap = wardrobe.One(
                wardrobe.Amount(hasCents: false) * Math.Sign(sound[at].Amount),
                -2 * sound[at].Amount,
                -sound[at].Amount
            );
            List<Posting> broken =
            [
                .. sound
                    .Select((leg, i) => i == at ? leg with { Amount = leg.Amount + gap } : leg)
                    .Where(leg => leg.Amount != 0),
            ];

            CheckResult Read(List<Posting> legs) =>
                Check.Journal(wardrobe.Save(new JournalDresser(wardrobe).Legs(legs)));

            CheckResult bare = Check.Journal(wardrobe.Bare(JournalDresser.BareLegs(sound)));
            CheckResult dressed = Read(sound);
            Assert.Equal((CheckVerdict.Consistent, sound[^1].Entry), (bare.Verdict, bare.Checked));
            Assert.Equal(
                (bare.Verdict, bare.Checked, bare.LargestGap),
                (dressed.Verdict, dressed.Checked, dressed.LargestGap)
            );

            // Where the words for the sides are not known, neither is the gap's sign.
            Finding finding = Assert.Single(Read(broken).Findings);
            Assert.Equal(Math.Abs(gap), Math.Abs(finding.Gap));
            Assert.Matches($"^entry (J|2031/)?{sound[at].Entry}$", finding.Where);
        });

    [Fact]
    public void Payments_with_balances() =>
        ForEachCase(wardrobe =>
        {
            string[] agents = wardrobe.Shuffled(Accounts)[..wardrobe.Random.Next(3, 7)];
            int ticks = wardrobe.Random.Next(2, 7);
            List<Transfer> payments =
            [
                .. from tick in Enumerable.Range(1, ticks)
                from _ in Enumerable.Range(0, wardrobe.Random.Next(1, 4))
                let parties = wardrobe.Shuffled(agents)
                select new Transfer(tick, parties[0], parties[1], wardrobe.Amount(hasCents: true)),
            ];
            (int When, string Who, decimal Gap) leak = (
                wardrobe.Random.Next(1, ticks + 1),
                wardrobe.One(agents),
                -wardrobe.Amount(hasCents: true)
            );

            decimal Balance(string agent, int tick, bool leaks) =>
                50_000
                + (leaks && agent == leak.Who && tick >= leak.When ? leak.Gap : 0)
                + payments
                    .Where(payment => payment.Tick <= tick)
                    .Sum(payment =>
                        payment.Payee == agent ? payment.Amount
                        : payment.Payer == agent ? -payment.Amount
                        : 0
                    );
            CheckResult Read(bool leaks, bool isBare)
            {
                var dresser = new JournalDresser(wardrobe);
                Func<List<List<string>>, string> save = isBare ? wardrobe.Bare : wardrobe.Save;
                string journal = save(dresser.Payments(payments, isBare));
                decimal[][] balances =
                [
                    .. Enumerable
                        .Range(0, ticks + 1)
                        .Select(tick => Array.ConvertAll(agents, agent => Balance(agent, tick, leaks))),
                ];
                return Check.Journal(
                    journal,
                    new JournalCheckOptions { Balances = save(dresser.Balances(agents, balances, isBare)) }
                );
            }

            CheckResult bare = Read(leaks: false, isBare: true);
            CheckResult dressed = Read(leaks: false, isBare: false);
            Assert.Equal(
                (CheckVerdict.Consistent, payments.Count + (ticks * agents.Length), 0),
                (bare.Verdict, bare.Checked, bare.UncheckedCount)
            );
            Assert.Equal(
                (bare.Verdict, bare.LargestGap, 0),
                (dressed.Verdict, dressed.LargestGap, dressed.UncheckedCount)
            );
            Assert.InRange(dressed.Checked, bare.Checked, bare.Checked + 1);
            Finding finding = Assert.Single(Read(leaks: true, isBare: false).Findings);
            Assert.Equal((leak.Who, leak.Gap), (finding.Agent, finding.Gap));
            Assert.True(finding.Tick == leak.When || finding.Time == $"2031-03-{leak.When + 1:00}");
        });

    /// <summary>Money that goes round a cycle leaves every account balanced. The first cycle visits them all.</summary>
    private static decimal[,] Cycles(Wardrobe wardrobe, int size)
    {
        decimal[,] cells = new decimal[size, size];
        bool hasCents = wardrobe.Random.Next(2) == 0;
        for (int cycle = 0; cycle < size; cycle++)
        {
            int[] stops = wardrobe.Shuffled(Enumerable.Range(0, size))[
                ..(cycle == 0 ? size : wardrobe.Random.Next(1, size + 1))
            ];
            decimal amount = wardrobe.Amount(hasCents);
            foreach ((int i, int payer) in stops.Index())
            {
                cells[stops[(i + 1) % stops.Length], payer] += amount;
            }
        }

        return cells;
    }

    /// <summary>Each flow goes from one sector to the next, and the last row takes up what each is left with.</summary>
    private static decimal[,] ZeroSums(Wardrobe wardrobe, int rows, int columns)
    {
        decimal[,] cells = new decimal[rows, columns];
        bool hasCents = wardrobe.Random.Next(2) == 0;
        for (int flow = 0; flow < Math.Max(rows - 1, columns); flow++)
        {
            decimal amount = wardrobe.Amount(hasCents);
            foreach (
                (int column, decimal signed) in new[] { (flow % columns, -amount), ((flow + 1) % columns, amount) }
            )
            {
                cells[flow % (rows - 1), column] += signed;
                cells[rows - 1, column] -= signed;
            }
        }

        return cells;
    }

    private static IEnumerable<(int Row, int Column)> FilledCells(decimal[,] cells) =>
        from row in Enumerable.Range(0, cells.GetLength(0))
        from column in Enumerable.Range(0, cells.GetLength(1))
        where cells[row, column] != 0
        select (row, column);

    /// <summary>A cell is mistyped, has its sign swapped, or is lost.</summary>
    private static (decimal[,] Cells, decimal Gap) WithError(Wardrobe wardrobe, decimal[,] sound, int row, int column)
    {
        decimal[,] cells = (decimal[,])sound.Clone();
        decimal gap = wardrobe.One(wardrobe.Amount(hasCents: false), 1, -2 * sound[row, column], -sound[row, column]);
        cells[row, column] += gap;
        return (cells, gap);
    }

    /// <summary>Y, C, G, TX and savings in each period, which satisfy both rules.</summary>
    private static decimal[][] Path(Wardrobe wardrobe, int periods)
    {
        decimal savings = wardrobe.Amount(hasCents: true);
        decimal[] Next(int _)
        {
            decimal[] drawn = [.. Enumerable.Range(0, 3).Select(_ => wardrobe.Amount(hasCents: true))];
            savings += drawn[1] - drawn[2];
            return [drawn[0] + drawn[1], .. drawn, savings];
        }

        return [.. Enumerable.Range(0, periods).Select(Next)];
    }

    private static List<Posting> Entry(Wardrobe wardrobe, int entry)
    {
        decimal[] debits = [.. Enumerable.Range(0, wardrobe.One(1, 1, 2)).Select(_ => wardrobe.Amount(hasCents: true))];
        string[] accounts = wardrobe.Shuffled(Accounts);
        return
        [
            .. debits
                .Append(-debits.Sum())
                .Select((amount, i) => new Posting(Tick: 1 + (entry / 3), entry, accounts[i], amount)),
        ];
    }

    private static HashSet<(string, decimal)> Set(params (string, decimal)[] gaps) => [.. gaps];

    private static HashSet<(string, decimal)> Gaps(CheckResult result, string check) =>
        [
            .. result
                .Findings.Where(finding => finding.Check == check)
                .Select(finding => (finding.Where.Replace("e\u0301", "é", StringComparison.Ordinal), finding.Gap)),
        ];

    private void ForEachCase(Action<Wardrobe> test)
    {
        List<string> failures = [];
        foreach (int seed in Seeds)
        {
            var wardrobe = new Wardrobe(seed, In(""));
            if (Record.Exception(() => test(wardrobe)) is { } failure)
            {
                failures.Add($"{failure.Message}\n{wardrobe}");
            }
        }

        Assert.True(
            failures.Count == 0,
            $"{failures.Count} cases fail. The shortest:\n{string.Join("\n", failures.OrderBy(failure => failure.Length).Take(4))}"
        );
    }
}
