using Crisis.Sfc.Model;
using Crisis.Sfc.Model.Economies.Crisis;
using Crisis.Sfc.Model.Economies.Eurace;
using Crisis.Sfc.Model.Economies.Learning;

namespace Crisis.Sfc.Scenarios;

/// <summary>The live bytes of some agents, or pairs of agents.</summary>
/// <param name="Units">How many there are.</param>
/// <param name="Opening">For each, at the opening and with no rules.</param>
/// <param name="Running">For each, after a few verified ticks.</param>
internal readonly record struct MemoryCost(double Units, double Opening, double Running);

/// <summary>
/// The built-in economies' live heaps on 64-bit .NET 10, measured by raising one size or two at a time.
/// </summary>
internal sealed class MeasuredCosts(Scenario scenario)
{
    // The rules and the smallest books. It is all that the textbook economies need, since they have no sizes.
    private static readonly MemoryCost AnyRun = new(Units: 1, Opening: 0, Running: 1e6);

    private readonly ParameterValues values = scenario.Parameters.Copy(scenario.Seed);

    private double Households => Size("households.count");

    private double Firms => Size("firms.count");

    private double Banks => Size("banks.count");

    /// <summary>None for a user's own model, even if it has a built-in one's name.</summary>
    public static List<MemoryCost> Of(Scenario scenario)
    {
        if (!ModelDefinition.BuiltIn.Contains(scenario.Model))
        {
            return [];
        }

        return [AnyRun, .. new MeasuredCosts(scenario).OfModel()];
    }

    private MemoryCost[] OfModel() =>
        scenario.Model.Name switch
        {
            "crisis" => Crisis(),
            "mark-one" => MarkOne(),
            "eurace" => Eurace(),
            "krug" => Krug(),
            "learning" => Learning(),
            _ => [],
        };

    private MemoryCost[] Crisis()
    {
        // A listing of named firms takes the place of both counts.
        List<ListedFirm> listed = ListedFirm.In(values);
        double firms = listed.Count > 0 ? listed.Count : Firms;
        double sectors =
            listed.Count > 0 ? listed.DistinctBy(firm => firm.Sector).Count() : values[CrisisParameters.Firms.Sectors];
        double funds = values[CrisisParameters.Funds.Count];
        return
        [
            new(Households, Opening: 1950, Running: 3460),
            new(firms, Opening: 3200, Running: 4000),
            new(firms * Banks, Opening: 560, Running: 2000),
            new(firms * sectors, Opening: 0, Running: 670),
            new(firms * funds, Opening: 0, Running: 780),
            new(Banks * Banks, Opening: 0, Running: 1050),
            new(Banks * funds, Opening: 0, Running: 1000),
        ];
    }

    private MemoryCost[] MarkOne() =>
        [
            new(Households, Opening: 1080, Running: 2300),
            new(Firms, Opening: 1950, Running: 3500),
            new(Firms * Banks, Opening: 0, Running: 2300),
        ];

    private MemoryCost[] Eurace() =>
        [
            new(Households, Opening: 2060, Running: 3770),
            new(Firms, Opening: 4650, Running: 6700),
            new(Firms * values[EuraceParameters.Regions.Count], Opening: 550, Running: 770),
            new(Banks, Opening: 2100, Running: 3600),
        ];

    private MemoryCost[] Krug() =>
        [
            new(Households, Opening: 1770, Running: 3880),
            new(Firms, Opening: 3060, Running: 4600),
            new(Banks, Opening: 3500, Running: 7100),
        ];

    private MemoryCost[] Learning()
    {
        // The replay buffers of a kind's networks gain about one choice for each agent and tick, until they are full.
        double capacity = values[LearningParameters.Learning.Train] ? values[LearningParameters.Learning.Memory] : 0;
        double Remembered(double agents) => Math.Min(agents * scenario.Ticks, capacity);
        return
        [
            new(values[LearningParameters.Learning.Hidden], Opening: 0, Running: 220_000),
            new(Households, Opening: 1770, Running: 4840),
            new(Firms, Opening: 2640, Running: 6630),
            new(Banks * Banks, Opening: 0, Running: 350),
            new(Remembered(Households), Opening: 0, Running: 500),
            new(Remembered(Firms), Opening: 0, Running: 1000),
            new(Remembered(Banks), Opening: 0, Running: 2000),
        ];
    }

    private double Size(string key)
    {
        var size = (IntegerParameter)scenario.Model.Parameters.First(parameter => parameter.Key == key);
        return values[size];
    }
}
