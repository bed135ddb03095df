using System.CommandLine;
using System.Text.Json.Nodes;
using Crisis.Sfc.Scenarios;
using Spectre.Console;
using Rule = Crisis.Sfc.Invariants.Rule;

namespace Crisis.Sfc.Cli;

internal static class RulesCommand
{
    private const string ExampleRule = "R12";

    private const string Sources =
        "B stored balances, T control totals, J the tick's entries, C contracts and records, "
        + "D figures and P terms that the economy declares";

    public static Command Create(Terminal terminal)
    {
        var prove = new Option<bool>("--prove")
        {
            Description =
                "Plant every fault, and succeed only if its rule catches it in that tick and names the right agent.",
        };
        var command = new Command("rules", "List the consistency rules, or prove that each can fail.") { prove };
        command.Does(parsed => parsed.GetValue(prove) ? Prove(terminal) : List(terminal));
        return command;
    }

    private static ExitCode List(Terminal terminal)
    {
        terminal.Print(() => RunJson.Array(Rule.Standard, Json), PrintRules);
        return ExitCode.Consistent;
    }

    private static ExitCode Prove(Terminal terminal)
    {
        List<Proof> proofs = Proof.OfAll();
        ILookup<string, Proof> byRule = proofs.ToLookup(proof => proof.Fault.RuleId);
        int proved = Rule.Standard.Count(rule =>
            byRule.Contains(rule.Id) && byRule[rule.Id].All(proof => proof.IsCaught)
        );
        terminal.Print(() => RunJson.Array(proofs, Json), console => PrintProofs(console, proofs, proved));
        return proved == Rule.Standard.Count ? ExitCode.Consistent : ExitCode.Inconsistent;
    }

    private static JsonObject Json(Rule rule) =>
        new()
        {
            ["id"] = rule.Id,
            ["title"] = rule.Title,
            ["compares"] = rule.Compares,
            ["declare"] = rule.Declare.Length > 0 ? rule.Declare : null,
            ["follows_from"] = RunJson.Array(rule.FollowsFrom, id => id),
            ["eurace"] = rule.EuraceNumber,
            ["faults"] = RunJson.Array(FaultsOf(rule), name => name),
        };

    private static JsonObject Json(Proof proof) =>
        new()
        {
            ["id"] = proof.Fault.RuleId,
            ["fault"] = proof.Fault.Name,
            ["scenario"] = Proof.ScenarioName,
            ["caught"] = proof.IsCaught,
            ["tick"] = Proof.Tick,
            ["agent"] = proof.Violation?.Agent,
            ["gap"] = proof.Violation is { } violation ? RunJson.Exact(violation.Gap) : null,
        };

    private static void PrintRules(IAnsiConsole console)
    {
        console.Table(["rule", "holds", "compares", "faults"], Rule.Standard.Select(Row));
        console.WriteLine(Sources);
    }

    private static void PrintProofs(IAnsiConsole console, List<Proof> proofs, int proved)
    {
        int caught = proofs.Count(proof => proof.IsCaught);
        Fault example = Fault.All.First(fault => fault.RuleId == ExampleRule);
        console.Table(["rule", "fault", "caught on", "gap"], proofs.Select(Row), firstNumeric: 3);
        console.WriteLine($"{proved} of {Rule.Standard.Count} rules proved; {caught} of {proofs.Count} faults caught");
        console.WriteLine($"To see one: crisis-sfc run {Proof.ScenarioName} --plant {example}@{Proof.Tick}");
    }

    private static string[] Row(Rule rule)
    {
        string follows = rule.FollowsFrom.Count > 0 ? $" (follows from {string.Join(' ', rule.FollowsFrom)})" : "";
        return [rule.Id, rule.Title + follows, rule.Compares, string.Join('\n', FaultsOf(rule))];
    }

    private static string[] Row(Proof proof)
    {
        string caughtOn = proof.IsCaught ? proof.Violation!.Agent ?? "the whole economy" : "NOT CAUGHT";
        return [proof.Fault.RuleId, proof.Fault.Name, caughtOn, $"{proof.Violation?.Gap}"];
    }

    private static IEnumerable<string> FaultsOf(Rule rule) =>
        Fault.All.Where(fault => fault.RuleId == rule.Id).Select(fault => fault.Name);
}
