namespace Crisis.Sfc.Experiments;

/// <summary>Gathers shards that were run into separate folders.</summary>
internal static class ShardMerge
{
    /// <summary>Nothing is copied unless every run is there exactly once.</summary>
    public static ExperimentClaim Gather(IReadOnlyList<string> paths, string? into)
    {
        List<ExperimentFolder> parts = [.. paths.Select(ExperimentFolder.Open)];
        Design design = parts[0].Design;
        parts.ForEach(part => part.RequireSame(design));
        int shards = parts.SelectMany(part => part.Shards).Select(shard => shard.Count).DefaultIfEmpty(0).Max();
        RequireNoRepeat(parts, shards);
        RequireNoGap(parts, shards);

        string usualPath = parts.Count == 1 ? paths[0] : ExperimentFolder.DefaultPath(design);
        var claim = ExperimentClaim.Take(into ?? usualPath, design);
        try
        {
            foreach (int run in claim.Folder.Missing)
            {
                Copy(run, parts.First(part => part.Has(run)), claim.Folder);
            }

            return claim;
        }
        catch
        {
            claim.Dispose();
            throw;
        }
    }

    private static void RequireNoRepeat(List<ExperimentFolder> parts, int shards)
    {
        for (int run = 1; run <= parts[0].Design.Runs; run++)
        {
            // Raising --runs deals the runs to the shards anew, so a folder can keep one that another shard has since
            // done too.
            List<ExperimentFolder> holders = parts.FindAll(part => part.Has(run) && !part.Design.PredatesRaise(run));
            if (holders.Count > 1)
            {
                string what = shards > 0 ? $"shard {Shard.Names([run], shards)}" : "a run";
                throw new InputException(
                    new Location(holders[^1].Path),
                    $"{what} is repeated: run {run} is also in {holders[0].Path}."
                );
            }
        }
    }

    private static void RequireNoGap(List<ExperimentFolder> parts, int shards)
    {
        int runs = parts[0].Design.Runs;
        List<int> missing = [.. Enumerable.Range(1, runs).Where(run => !parts.Exists(part => part.Has(run)))];
        if (missing.Count > 0)
        {
            string remedy =
                shards > 0
                    ? $", from shard {Shard.Names(missing, shards)}. Run or finish that, and merge again."
                    : $". To finish them, repeat the command with this folder as --out: {parts[0].Design.Command}";
            throw new InputException(
                new Location(parts[0].Path),
                $"{missing.Count:N0} of {runs:N0} runs are missing{remedy}"
            );
        }
    }

    private static void Copy(int run, ExperimentFolder from, ExperimentFolder to)
    {
        string prefix = to.StartRun(run);
        foreach ((string name, string file) in from.Recorded(run))
        {
            File.Copy(file, prefix + name, overwrite: true);
        }

        to.Store(from.Read(run));
    }
}
