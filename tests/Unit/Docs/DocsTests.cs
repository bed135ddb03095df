using System.Text.RegularExpressions;

namespace Crisis.Sfc.Tests;

/// <summary>
/// Tables, diagrams and examples in the docs stand between <c>&lt;!-- generated: NAME --&gt;</c> and <c>&lt;!-- end
/// --&gt;</c>, and come from the code. Run the tests with UPDATE_DOCS=1 to write them.
/// </summary>
public partial class DocsTests
{
    public static TheoryData<string> Pages =>
        [
            .. Directory
                .GetFiles(Repository.In("docs"), "*.md")
                .Select(path => $"docs/{Path.GetFileName(path)}")
                .Order(),
            "README.md",
        ];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Generated_sections_are_current(string page)
    {
        string text = File.ReadAllText(Repository.In(page));
        string current = Section()
            .Replace(text, match =>
                $"<!-- generated: {match.Groups[1].Value} -->\n{Generate(match.Groups[1].Value.Split(' '))}\n<!-- end -->"
            );
        if (Environment.GetEnvironmentVariable("UPDATE_DOCS") == "1")
        {
            File.WriteAllText(Repository.In(page), text = current);
        }

        Assert.Equal(current, text);
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Links_lead_somewhere(string page) =>
        Assert.All(Link().Matches(File.ReadAllText(Repository.In(page))), link =>
            Assert.True(
                Path.Exists(Path.Combine(Path.GetDirectoryName(Repository.In(page))!, link.Groups[1].Value)),
                link.Value
            )
        );

    [GeneratedRegex(@"<!-- generated: (.+?) -->.*?<!-- end -->", RegexOptions.Singleline)]
    private static partial Regex Section();

    [GeneratedRegex(@"\]\((?!http|#)([^)#]+)")]
    private static partial Regex Link();

    private static string Generate(string[] name) =>
        name switch
        {
            ["rules"] => Table(
                ["Rule", "Holds", "Compares", "Eurace", "Fault"],
                Rule.Standard.Zip(Fault.All, (rule, fault) =>
                    new[]
                    {
                        rule.Id,
                        Holds(rule),
                        rule.Compares,
                        rule.EuraceNumber?.ToString(System.Globalization.CultureInfo.InvariantCulture) ?? "",
                        Name(fault) + ": " + fault.Description,
                    }
                )
            ),
            ["mistakes"] => Table(
                ["Fault", "Caught by", "What goes wrong"],
                Fault
                    .All.Skip(Rule.Standard.Count)
                    .Select(fault => new[] { Name(fault), fault.RuleId, fault.Description })
            ),
            ["scenarios"] => Table(
                ["Scenario", "What it shows"],
                Scenario.BuiltIn.Select(scenario => new[] { $"`{scenario}`", Scenario.Load(scenario).Description })
            ),
            ["parameters", string model] => Table(
                ["Parameter", "Default", "Range", "Meaning"],
                Model(model)
                    .Parameters.Select(parameter =>
                        new[]
                        {
                            $"`{parameter.Key}`{(parameter.IsFixed ? " †" : "")}{(parameter.IsPerAgent ? " ‡" : "")}",
                            $"{ScenarioWriter.Value(parameter.DefaultValue)} {parameter.Unit}".Trim(),
                            parameter.Range.Replace("a number from ", "", StringComparison.Ordinal),
                            parameter.Meaning,
                        }
                    )
            ),
            ["shocks", string model] => Table(
                ["Kind", "Effect", "Keys and defaults"],
                Model(model)
                    .Shocks.Select(kind =>
                        new[]
                        {
                            $"`{kind.Name}`",
                            kind.Meaning,
                            string.Join(
                                ' ',
                                kind.Parameters.Select(key =>
                                    $"`{key} = {ScenarioWriter.Value(key.DefaultValue)}`: {key.Meaning}"
                                )
                            ),
                        }
                    )
            ),
            ["lifecycle", string scenario, string kind] =>
                $"```mermaid\n{Start(Scenario.Load(scenario)).Lifecycles.Single(lifecycle => lifecycle.Kind == kind).ToMermaid()}\n```",
            ["example", string region] => $"```csharp\n{Example(region)}\n```",
            _ => throw new ArgumentException($"Nothing generates '{string.Join(' ', name)}'."),
        };

    private static string Holds(Rule rule) =>
        rule.FollowsFrom.Count > 0 ? $"{rule.Title}. *Follows from {string.Join(", ", rule.FollowsFrom)}*" : rule.Title;

    private static string Name(Fault fault) => $"`{fault.Name}`{(fault.IsCorruption ? " †" : "")}";

    private static ModelDefinition Model(string name) => ModelDefinition.BuiltIn.Single(model => model.Name == name);

    private static Economy Start(Scenario scenario) =>
        scenario.Model.Create(
            new EconomyContext(
                new Ledger(new Currency("EUR", scenario.Parameters[scenario.Model.Decimals])),
                scenario.Parameters,
                1,
                []
            )
        );

    private static string Table(string[] headings, IEnumerable<string[]> rows) =>
        string.Join(
            '\n',
            rows.Prepend([.. headings.Select(_ => "---")])
                .Prepend(headings)
                .Select(row =>
                    $"| {string.Join(" | ", row.Select(cell => cell.Replace("|", "\\|", StringComparison.Ordinal)))} |"
                )
        );

    private static string Example(string region)
    {
        string[] all = [.. Directory.GetFiles(Repository.In("tests/Unit/Examples")).SelectMany(File.ReadLines)];
        int start = Assert.Single(all.Index(), line => line.Item.Trim() == $"#region {region}").Index;
        string[] lines = [.. all.Skip(start + 1).TakeWhile(line => line.Trim() != "#endregion")];
        int indent = lines[0].Length - lines[0].TrimStart().Length;
        return string.Join('\n', lines.Select(line => line.Length > indent ? line[indent..] : line));
    }
}
