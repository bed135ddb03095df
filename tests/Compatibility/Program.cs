// A program for version 1.0.0. It uses every type that has since moved to another assembly.
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Scenarios;

File.WriteAllText("sam.csv", ";a;b\na;0;1,5\nb;1,5;0\n");
var options = new CheckOptions { Table = new TableOptions { DecimalMark = ',' } };
SamResult sam = Check.Sam("sam.csv", options);
IReadOnlyList<Omission> omissions = sam.Unchecked;
Console.WriteLine($"{sam.Accounts.Count} accounts, total {sam.Total}, {omissions.Count} omissions.");

try
{
    Scenario.Load("textbook/sim", ["theta=7"]);
}
catch (InputException refusal)
{
    Location place = refusal.Location;
    Console.WriteLine($"Refused at {place.File}.");
}

RunResult result = Simulation.Run(Scenario.Load("textbook/sim"));
Console.WriteLine($"Consistent: {result.Consistent}, digest {result.Digest}.");
