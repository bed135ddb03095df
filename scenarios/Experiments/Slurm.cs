using System.ComponentModel;
using System.Diagnostics;
using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>Runs an experiment's shards as one Slurm job array. The nodes must see the working directory, the folder and the tool at the same paths.</summary>
internal static class Slurm
{
    /// <summary>A word for a POSIX shell, quoted only if it needs it.</summary>
    public static string Quoted(string word) => word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || "-_./=,:@+".Contains(c, StringComparison.Ordinal))
        ? word
        : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    /// <summary>Submits <paramref name="command"/> once for each shard, and waits. Whether the tasks succeeded shows in the folder.</summary>
    public static void Run(ExperimentFolder folder, IEnumerable<string> command, int shards, int? jobs, IEnumerable<string> sbatchOptions, Action<string> note, Action<long> progress)
    {
        string logs = Directory.CreateDirectory(folder.In("slurm")).FullName;
        string script = Path.Combine(logs, "job.sh");
        OutputFolder.Replace(script, FormattableString.Invariant($$"""
            #!/bin/sh
            cd {{Quoted(Environment.CurrentDirectory)}} || exit 2
            exec {{string.Join(' ', command.Select(Quoted))}} --out {{Quoted(Path.GetFullPath(folder.Path))}} --shard "$SLURM_ARRAY_TASK_ID/{{shards}}" --jobs {{(object?)jobs ?? "\"${SLURM_CPUS_PER_TASK:-1}\""}}

            """));

        // The user's options come after our defaults, to override them, and before what the array depends on.
        string[] arguments =
        [
            "--job-name=crisis-sfc", $"--output={logs.Replace("%", "%%", StringComparison.Ordinal)}/%A-%a.log", .. sbatchOptions, FormattableString.Invariant($"--array=1-{shards}"), "--wait", script,
        ];
        using Process sbatch = Start(arguments);
        Task<string> errors = sbatch.StandardError.ReadToEndAsync();
        if (sbatch.StandardOutput.ReadLine() is not { } submitted)
        {
            throw new InputException(new Location("--slurm"), $"sbatch refused the job: {errors.Result.Trim()}");
        }

        note($"{submitted}. If this command is stopped the job goes on, and its last task writes the results.");
        int missing = folder.Missing.Count();
        while (!sbatch.WaitForExit(TimeSpan.FromSeconds(5)))
        {
            progress(missing - folder.Missing.Count());
        }
    }

    private static Process Start(string[] arguments)
    {
        try
        {
            return Process.Start(new ProcessStartInfo("sbatch", arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        }
        catch (Win32Exception error)
        {
            throw new InputException(new Location("--slurm"), "sbatch was not found. Run this on a cluster's login node, or use --shard I/N with another scheduler.", error);
        }
    }
}
