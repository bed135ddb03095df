using Crisis.Sfc.Mutation;

// Arguments: the table of survivors that have been read, then Stryker's JSON reports.
const double Goal = 0.9;

Dictionary<string, string> readings = File.ReadLines(args[0])
    .Skip(1)
    .Select(line => line.Split('\t'))
    .DistinctBy(cells => string.Join('\t', cells[..3]))
    .ToDictionary(cells => string.Join('\t', cells[..3]), cells => cells[3]);
Mutant[] mutants = [.. args[1..].SelectMany(Mutant.ReadAll)];
Mutant[] survivors = [.. mutants.Where(mutant => mutant.Fate is Fate.ChangesResults or Fate.ChangesNothing)];

// A survivor counts against the rules until someone has read it.
string ReadingOf(Mutant mutant) => readings.GetValueOrDefault(mutant.Key, "unread");
foreach (Mutant unread in survivors.Where(mutant => !readings.ContainsKey(mutant.Key)))
{
    Console.WriteLine($"unread\t{unread.Key}\t{unread.Fate}\t{unread.Line}");
}

Console.WriteLine($"{mutants.Length} mutants");
foreach ((Fate fate, int count) in mutants.CountBy(mutant => mutant.Fate).OrderBy(group => group.Key))
{
    Console.WriteLine($"  {count, 4} {fate}");
    foreach ((string reading, int part) in survivors.Where(mutant => mutant.Fate == fate).CountBy(ReadingOf))
    {
        Console.WriteLine($"       {part, 4} {reading}");
    }
}

int caught = mutants.Count(mutant => mutant.Fate == Fate.BreaksARule);
int stopped = mutants.Count(mutant => mutant.Fate is Fate.Crashes or Fate.NeverEnds);
int escaped = survivors.Count(mutant => ReadingOf(mutant) is "missed" or "unreached" or "unread");
double share = (double)caught / (caught + escaped);
Console.WriteLine(
    $"Of {caught + escaped} that break accounting or a procedure and reach a verdict, the rules catch {caught}: {share:P1}."
);
Console.WriteLine(
    $"With the {stopped} that reach no verdict counted against the rules: {(double)caught / (caught + escaped + stopped):P1}."
);
return share >= Goal ? 0 : 1;
