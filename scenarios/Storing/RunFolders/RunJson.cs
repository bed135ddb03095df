using System.Globalization;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Results as JSON, the same on standard output and in a run folder. Amounts are decimal strings, which no reader
/// rounds.
/// </summary>
internal static class RunJson
{
    private static readonly JsonSerializerOptions Style = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Version =>
        typeof(RunJson)
            .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion.Split('+')[0];

    public static string Platform =>
        $"{RuntimeInformation.RuntimeIdentifier}, {RuntimeInformation.FrameworkDescription}";

    public static string Text(JsonNode node) => node.ToJsonString(Style) + "\n";

    public static string Word<T>(T member)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString());

    public static string Exact(decimal value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>A parameter's value as a scenario file gives it.</summary>
    public static JsonNode? Value(object value) =>
        JsonSerializer.SerializeToNode(
            value switch
            {
                VaryingValue formula => formula.ToString(),
                LoadedFile file => file.Path,
                _ => value,
            }
        );

    public static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> node) => [.. items.Select(node)];

    public static JsonObject Counts(IEnumerable<KeyValuePair<string, int>> counts) =>
        new(counts.Select(pair => KeyValuePair.Create(pair.Key, (JsonNode?)pair.Value)));

    /// <summary>
    /// What is known when a run starts. It stands until the run ends, so the folder of a killed run says that it is
    /// incomplete.
    /// </summary>
    public static JsonObject Started(Scenario scenario, JournalFormat? journal)
    {
        var json = new JsonObject
        {
            ["format"] = JsonFile.Format,
            ["version"] = Version,
            ["platform"] = Platform,
            ["arithmetic"] = Machine.Arithmetic,
            ["scenario"] = scenario.Name,
            ["seed"] = scenario.Seed,
            ["journal"] = journal is { } format ? Word(format) : null,
            ["complete"] = false,
            ["outcome"] = Word(Outcome.Interrupted),
            ["consistent"] = null,
        };
        if (scenario.Model.Origin is { } origin)
        {
            json["models"] = new JsonObject { ["file"] = origin.File, ["build"] = origin.Build };
        }

        return json;
    }

    public static JsonObject Of(RunResult result)
    {
        JsonObject json = Started(result.Scenario, result.Journal);
        json["complete"] = true;
        json["outcome"] = Word(result.Outcome);
        json["consistent"] = result.Consistent;
        json["ticks"] = result.Ticks;
        json["entries"] = result.Entries;
        json["digest"] = result.Digest;
        json["rules"] = Array(result.Rules, rule => new JsonObject
        {
            ["id"] = rule.Rule.Id,
            ["status"] = Word(rule.Status),
        });
        json["undeclared"] = Array(result.Undeclared, rule => new JsonObject
        {
            ["id"] = rule.Id,
            ["declare"] = rule.Declare,
        });
        json["violations"] = Array(result.Violations, Of);
        json["transitions"] = Counts(result.Transitions);
        json["resolutions"] = Array(result.Resolutions, totals => new JsonObject
        {
            ["procedure"] = totals.Procedure,
            ["count"] = totals.Count,
            ["first_tick"] = totals.FirstTick,
            ["depositors"] = Exact(totals.Depositors),
            ["other_creditors"] = Exact(totals.OtherCreditors),
            ["shareholders"] = Exact(totals.Shareholders),
            ["taxpayers"] = Exact(totals.Taxpayers),
        });
        json["advice"] = result.Advice;
        return json;
    }

    public static JsonObject Of(Violation violation) =>
        new()
        {
            ["rule"] = violation.Rule.Id,
            ["tick"] = violation.Tick,
            ["agent"] = violation.Agent,
            ["left"] = Exact(violation.Left),
            ["right"] = Exact(violation.Right),
            ["gap"] = Exact(violation.Gap),
            ["left_is"] = violation.LeftLabel,
            ["right_is"] = violation.RightLabel,
            ["where"] = violation.Where,
            ["last_entry"] = violation.LastEntry,
            ["last_flow"] = violation.LastFlow,
        };

    /// <summary>What the names in balances and journals stand for.</summary>
    public static JsonObject Chart(Ledger books) =>
        new()
        {
            ["format"] = JsonFile.Format,
            ["currency"] = new JsonObject { ["code"] = books.Currency.Code, ["decimals"] = books.Currency.Decimals },
            ["sectors"] = Array(books.Chart.Sectors, Of),
            ["instruments"] = Array(books.Chart.Instruments.Where(each => each != Instrument.NetWorth), Of),
            ["flows"] = Array(books.Chart.Flows, Of),
        };

    private static JsonObject Of(Sector sector) => new() { ["name"] = sector.Name, ["role"] = Word(sector.Role) };

    private static JsonObject Of(Instrument instrument) =>
        new()
        {
            ["name"] = instrument.Name,
            ["kind"] = Word(instrument.Kind),
            ["decimals"] = instrument.Scale.Decimals,
            ["row"] = instrument.Row,
        };

    private static JsonObject Of(Flow flow) =>
        new()
        {
            ["name"] = flow.Name,
            ["class"] = Word(flow.Class),
            ["internal"] = flow.IsInternal,
            ["counts_as"] = flow.CountsAs.Name,
            ["payers"] = Of(flow.Payers),
            ["payees"] = Of(flow.Payees),
        };

    /// <summary>Each single role in the set, and none of the names that stand for several.</summary>
    private static JsonArray Of(Roles roles)
    {
        IEnumerable<Roles> single = Enum.GetValues<Roles>().Where(role => int.IsPow2((int)role));
        return Array(single.Where(role => roles.HasFlag(role)), role => Word(role));
    }
}
