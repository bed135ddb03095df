using static System.FormattableString;

namespace Crisis.Sfc.Experiments;

/// <summary>
/// Makes room in a folder for more seeds. Runs are numbered case by case, so the stored ones move to the numbers that
/// they would have had from the start. experiment.json says that a move is under way, and a later command finishes one
/// that was killed.
/// </summary>
internal static class SeedRaising
{
    /// <summary>The caller must have the folder to itself.</summary>
    public static void Raise(ExperimentFolder folder, Design wanted)
    {
        folder = FinishMoving(folder);
        folder.RequireRoomFor(wanted);
        if (folder.Design.Seeds < wanted.Seeds)
        {
            SlurmQueue.RequireNoJob(folder);
            Design stored = folder.Design;
            Design raised = wanted with { EarlierSeeds = stored.Seeds, MovingFrom = stored.Fingerprint };
            FinishMoving(folder.Redesign(raised));
        }
    }

    private static ExperimentFolder FinishMoving(ExperimentFolder folder)
    {
        Design design = folder.Design;
        if (design.MovingFrom is not { } earlierFingerprint)
        {
            return folder;
        }

        SetResultsAside(folder);

        // No run's number falls, so going from the last to the first never lands on a run that has yet to move.
        Design earlier = design with { Seeds = design.EarlierSeeds, Fingerprint = earlierFingerprint };
        for (int run = earlier.Runs; run >= 1; run--)
        {
            RunRecord? record = folder.Has(run) ? folder.Read(run, orFingerprint: earlierFingerprint) : null;
            if (record?.Fingerprint == earlierFingerprint)
            {
                Move(folder, record, design.RunOf(earlier.CaseOf(run), earlier.SeedOf(run)));
            }
        }

        return folder.Redesign(design with { MovingFrom = null });
    }

    /// <summary>
    /// The results are written only when every run is there, so those of fewer seeds must not pass for them.
    /// </summary>
    private static void SetResultsAside(ExperimentFolder folder)
    {
        string aside = folder.In(Invariant($"with-{folder.Design.EarlierSeeds}-seeds"));
        foreach (string name in ExperimentSummary.FileNames.Where(name => File.Exists(folder.In(name))))
        {
            Directory.CreateDirectory(aside);
            File.Move(folder.In(name), Path.Combine(aside, name));
        }
    }

    /// <summary>The run is whole under its new number before anything of it is removed.</summary>
    private static void Move(ExperimentFolder folder, RunRecord record, int to)
    {
        RunRecord moved = record with { Run = to, Fingerprint = folder.Design.Fingerprint };
        if (to == record.Run)
        {
            folder.Store(moved);
            return;
        }

        if (!folder.Has(to))
        {
            string prefix = folder.StartRun(to);
            foreach ((string name, string file) in folder.Recorded(record.Run))
            {
                RecordedTables.CopyAsRun(file, prefix + name, to);
            }

            folder.Store(moved);
        }

        folder.Remove(record.Run);
    }
}
