using System.CommandLine;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Scenarios;

namespace Crisis.Sfc.Cli;

internal sealed class PlantOption : Option<string?>
{
    public PlantOption()
        : base("--plant")
    {
        Description = "Plant a fault (see rules), or a rule's own fault by its id, to see it caught.";
        HelpName = "FAULT@TICK";
    }

    public Plant? Read(ParseResult parsed) =>
        parsed.GetValue(this) is { } text ? Plant.Parse(text, new Location(Name)) : null;
}
