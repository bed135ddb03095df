using Crisis.Sfc.SourceBugs;

// Run from the repository's root. Arguments: the bugs or kinds to try; all by default.
string root = Directory.GetCurrentDirectory();
(string Kind, Bug Bug)[] chosen =
[
    .. Bug.ReadAll(root).Where(each => args.Length == 0 || args.Contains(each.Kind) || args.Contains(each.Bug.Name)),
];
if (chosen.Length == 0)
{
    Console.Error.WriteLine(
        $"No bug or kind is called {string.Join(" or ", args)}. They are in tests/SourceBugs/Bugs."
    );
    return 2;
}

Dictionary<string, string[]> runs = Bug.ReadRuns(root);
Dictionary<string, FinishedRun> soundRuns = [];
using var bench = new Workbench(root);
int caught = 0;
foreach ((string kind, Bug bug) in chosen)
{
    (bool isCaught, string how) = Try(bug);
    caught += isCaught ? 1 : 0;
    Console.WriteLine($"{kind, -13} {bug.Name, -38} {(bug.Known ? "known" : "new"), -5} {how}");
}

Console.WriteLine(
    $"{caught} of {chosen.Length} bugs are caught in the tick where they first change the books or the output."
);
return caught == chosen.Length ? 0 : 1;

(bool IsCaught, string How) Try(Bug bug)
{
    FinishedRun sound = SoundRun(bug);
    FinishedRun faulty = bench.With(bug, () => Judge(bug));
    if (faulty.FirstBrokenTick is not { } broken)
    {
        return (false, faulty.IsConsistent ? "MISSED: consistent" : "MISSED: no verdict");
    }

    int? changed = faulty.FirstDifferenceFrom(sound);
    return changed < broken
        ? (false, $"LATE: changes tick {changed}, and is caught in tick {broken}")
        : (true, $"tick {broken}: {string.Join(", ", faulty.RulesBrokenFirst)}");
}

FinishedRun SoundRun(Bug bug)
{
    if (!soundRuns.TryGetValue(bug.Run, out FinishedRun? sound))
    {
        sound = soundRuns[bug.Run] = Judge(bug);
    }

    return sound.IsConsistent
        ? sound
        : throw new InvalidOperationException($"The run {bug.Run} is not consistent even without a bug.");
}

FinishedRun Judge(Bug bug)
{
    FinishedRun run = bench.Run(runs[bug.Run]);
    return bug.Audit ? bench.Audit(run) : run;
}
