using System.Security.Cryptography;
using System.Text;
using Crisis.Sfc.Model;

namespace Crisis.Sfc.Experiments;

/// <summary>
/// A design together with the means to run it. Making one loads every case, so a bad one is refused before any run
/// starts.
/// </summary>
internal sealed class Plan
{
    private readonly Func<int, Scenario> load;
    private readonly List<Footprint> footprints = [];

    private Plan(Design design, Func<int, Scenario> load, Recording? recording)
    {
        this.load = load;
        Recording = recording;
        if (design.From > design.Ticks || design.FirstSeed > long.MaxValue - design.Seeds)
        {
            throw design.From > design.Ticks
                ? new InputException(
                    new Location("--from"),
                    $"tick {design.From} comes after the last, {design.Ticks}."
                )
                : new InputException(new Location("--seed"), "it is too large to count upwards from.");
        }

        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        void Add(FormattableString text) =>
            hash.AppendData(Encoding.UTF8.GetBytes(FormattableString.Invariant(text) + "\n"));
        Add(
            $"{RunJson.Version} {design.Kind} {design.From} {string.Join(' ', recording?.Variables ?? [])} {recording?.Every} {recording?.Format} {recording?.Panel}"
        );
        SortedSet<int> shocks = [];
        for (int index = 0; index < design.Cases.Length; index++)
        {
            Scenario scenario = load(index);
            footprints.Add(Footprint.Of(scenario));
            ParameterValues values = scenario.Parameters.Copy();
            foreach (TableParameter table in scenario.Model.Parameters.OfType<TableParameter>())
            {
                // What a table holds matters, and not where it is.
                Add($"{string.Join(' ', values[table]?.Cast<double>().Select(BitConverter.DoubleToInt64Bits) ?? [])}");
                values.Set(table, "");
            }

            foreach (FileParameter file in scenario.Model.Parameters.OfType<FileParameter>())
            {
                Add($"{values[file]?.Text}");
                values.Set(file, "");
            }

            Add(
                $"{design.Label(index)}\n{ScenarioWriter.Write(scenario with { Parameters = values, Description = "" }, everyParameter: false)}"
            );
            shocks.UnionWith(
                scenario.Shocks.Select(shock => shock.Tick).Concat(scenario.Changes.Select(change => change.Tick))
            );
            (index == 0 || design.Kind == Design.Comparison ? recording : null)?.Validate(scenario);
        }

        string basis = Convert.ToHexStringLower(hash.GetCurrentHash());
        Add($"{design.Seeds}");
        Design = design with
        {
            Basis = basis,
            Fingerprint = Convert.ToHexStringLower(hash.GetHashAndReset()),
            Scenario = ScenarioWriter.Write(load(0), everyParameter: false),
            ShockTicks = [.. shocks.Take(20)],
        };
    }

    public Design Design { get; }

    public Recording? Recording { get; }

    /// <summary>
    /// Every variant runs for the baseline's ticks on its seeds. By default the figures start at the first shock or
    /// policy change.
    /// </summary>
    public static Plan Compare(IReadOnlyList<Scenario> scenarios, int seeds, int? from, Recording? recording)
    {
        Scenario baseline = scenarios[0];
        int firstEvent = scenarios
            .SelectMany(scenario =>
                scenario.Shocks.Select(shock => shock.Tick).Concat(scenario.Changes.Select(change => change.Tick))
            )
            .Where(tick => tick <= baseline.Ticks)
            .DefaultIfEmpty(1)
            .Min();
        RequireSize(scenarios.Count, seeds);
        var design = new Design(
            Design.Comparison,
            ["scenario"],
            [.. scenarios.Select(scenario => new[] { scenario.Name })],
            seeds,
            baseline.Seed,
            from ?? firstEvent,
            baseline.Ticks
        );
        return new Plan(
            design,
            index => scenarios[index] with { Ticks = baseline.Ticks, Seed = baseline.Seed },
            recording
        );
    }

    /// <summary>
    /// The grid of all listed values, times a Latin hypercube of <paramref name="samples"/> points in the ranges.
    /// </summary>
    public static Plan Sweep(
        Func<IEnumerable<string>, Scenario> load,
        List<Variation> variations,
        int? samples,
        int seeds,
        int? from,
        Recording? recording
    )
    {
        Scenario basis = load([]);
        List<Variation> ranges = variations.FindAll(variation => variation.Range is not null);
        if (ranges.Count > 0 != samples is not null)
        {
            throw new InputException(
                new Location("--samples"),
                samples is null
                    ? $"say how many points to draw from the range of {ranges[0].Key}."
                    : "it needs a range to draw from: --vary KEY=LOW..HIGH."
            );
        }

        int points = samples ?? 1;
        RequireSize(
            variations.Except(ranges).Aggregate((double)points, (count, variation) => count * variation.Values.Count),
            seeds
        );
        Dictionary<Variation, string[]> drawn = ranges.ToDictionary(
            range => range,
            range =>
            {
                // One point in each of as many equal strata, in an order of its own for each parameter.
                Random random = RandomStreams.Create(basis.Seed, $"latin-hypercube/{range.Key}");
                return Enumerable
                    .Range(0, points)
                    .OrderBy(_ => random.NextDouble())
                    .Select(stratum => range.At((stratum + random.NextDouble()) / points))
                    .ToArray();
            }
        );
        string[][] cases =
        [
            .. Enumerable
                .Range(0, points)
                .SelectMany(point =>
                    variations.Aggregate(
                        (IEnumerable<string[]>)
                            [
                                [],
                            ],
                        (rows, variation) =>
                            rows.SelectMany(row =>
                                (variation.Range is null ? variation.Values : [drawn[variation][point]]).Select(
                                    string[] (value) => [.. row, value]
                                )
                            )
                    )
                ),
        ];
        var design = new Design(
            "sweep",
            [.. variations.Select(variation => variation.Key)],
            cases,
            seeds,
            basis.Seed,
            from ?? 1,
            basis.Ticks
        );
        return new Plan(
            design,
            index => load(design.Keys.Zip(cases[index], (key, value) => $"{key}={value}")),
            recording
        );
    }

    public Scenario ScenarioOf(int run) => load(Design.CaseOf(run)) with { Seed = Design.SeedOf(run) };

    /// <summary>How many of these runs to make at a time, going by the largest.</summary>
    /// <exception cref="InputException">One of them cannot fit in memory.</exception>
    public int Admit(IEnumerable<int> runs, int jobs, MemoryBudget budget, Action<string> note)
    {
        List<int> cases = [.. runs.Select(Design.CaseOf)];
        if (cases.Count == 0)
        {
            return jobs;
        }

        int largest = cases.MaxBy(index => footprints[index].Least);
        string name = Design.Keys.Length == 0 ? load(largest).Name : Design.Label(largest);
        Footprint most = cases.Select(index => footprints[index]).Aggregate(Footprint.Max);
        return budget.Admit(most, name, Math.Min(jobs, cases.Count), note);
    }

    private static void RequireSize(double cases, int seeds)
    {
        if (cases * seeds > Design.MaxRuns)
        {
            throw new InputException(
                new Location("--runs"),
                $"that makes {cases * seeds:N0} runs, and an experiment can have at most {Design.MaxRuns:N0}."
            );
        }
    }
}
