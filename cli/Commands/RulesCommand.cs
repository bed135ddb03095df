using System.CommandLine;
using System.Text.Json.Nodes;
using Crisis.Sfc.Scenarios;
using Spectre.Console;
using Rule = Crisis.Sfc.Invariants.Rule;

namespace Crisis.Sfc.Cli;

internal static class RulesCommand
{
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

    private static IEnumerable<string> FaultsOf(Rule rule) =>
        Fault.All.Where(fault => fault.RuleId == rule.Id).Select(fault => fault.Name);

    private static string Holds(Rule rule) =>
        rule.FollowsFrom.Count > 0 ? $"{rule.Title} (follows from {string.Join(' ', rule.FollowsFrom)})" : rule.Title;

    private static ExitCode List(Terminal terminal)
    {
        terminal.Print(
            () => RunJson.Array(Rule.Standard, rule => new JsonObject
                {
                    ["id"] = rule.Id,
                    ["title"] = rule.Title,
                    ["compares"] = rule.Compares,
                    ["declare"] = rule.Declare.Length > 0 ? rule.Declare : null,
                    ["follows_from"] = RunJson.Array(rule.FollowsFrom, id => id),
                    ["eurace"] = rule.EuraceNumber,
                    ["faults"] = RunJson.Array(FaultsOf(rule), name => name),
                }),
            console =>
            {
                console.Table(
                    ["rule", "holds", "compares", "faults"],
                    Rule.Standard.Select(rule =>
                        new[] { rule.Id, Holds(rule), rule.Compares, string.Join('\n', FaultsOf(rule)) }
                    )
                );
                console.WriteLine(
                    "B stored balances, T control totals, J the tick's entries, C contracts and records, D figures and P terms that the economy declares"
                );
            }
        );
        return ExitCode.Consistent;
    }

    private static ExitCode Prove(Terminal terminal)
    {
        List<Proof> proofs = Proof.OfAll();
        int proved = Rule.Standard.Count(rule =>
            proofs.FindAll(proof => proof.Fault.RuleId == rule.Id) is { Count: > 0 } own
            && own.TrueForAll(proof => proof.IsCaught)
        );
        terminal.Print(
            () => RunJson.Array(proofs, proof => new JsonObject
                {
                    ["id"] = proof.Fault.RuleId,
                    ["fault"] = proof.Fault.Name,
                    ["scenario"] = Proof.ScenarioName,
                    ["caught"] = proof.IsCaught,
                    ["tick"] = Proof.Tick,
                    ["agent"] = proof.Violation?.Agent,
                    ["gap"] = proof.Violation is { } violation ? RunJson.Exact(violation.Gap) : null,
                }),
            console =>
            {
                console.Table(
                    ["rule", "fault", "caught on", "gap"],
                    proofs.Select(proof =>
                        new[]
                        {
                            proof.Fault.RuleId,
                            proof.Fault.Name,
                            proof.IsCaught ? proof.Violation!.Agent ?? "the whole economy" : "NOT CAUGHT",
                            $"{proof.Violation?.Gap}",
                        }
                    ),
                    firstNumeric: 3
                );
                console.WriteLine(
                    $"{proved} of {Rule.Standard.Count} rules proved; {proofs.Count(proof => proof.IsCaught)} of {proofs.Count} faults caught"
                );
                console.WriteLine(
                    $"To see one: crisis-sfc run {Proof.ScenarioName} --plant {proofs[11].Fault}@{Proof.Tick}"
                );
            }
        );
        return proved == Rule.Standard.Count ? ExitCode.Consistent : ExitCode.Inconsistent;
    }
}
