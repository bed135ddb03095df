using System.ComponentModel;
using System.Diagnostics;
using static System.FormattableString;

namespace Crisis.Sfc.Experiments;

/// <summary>
/// Runs an experiment's shards as one Slurm job array. The nodes must see the working directory, the folder and the
/// tool at the same paths.
/// </summary>
/// <param name="folder">Where the runs go.</param>
/// <param name="array">The tasks.</param>
/// <param name="inputs">The files that the tasks will read again.</param>
/// <param name="note">Told of the submission, and of anything that sbatch warns of.</param>
internal sealed class SlurmJob(ExperimentFolder folder, JobArray array, ScenarioInputs inputs, Action<string> note)
{
    // About five seconds, for a submission that is under way to show in the queue.
    private const int LockAttempts = 10;

    private static readonly TimeSpan LockInterval = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(5);

    private readonly string logs = Path.GetFullPath(folder.In("slurm"));

    /// <summary>Slurm drops the backslashes from a log's path and then cannot open it, so the script has to.</summary>
    private bool ScriptOpensLog => logs.Contains('\\', StringComparison.Ordinal) && !array.HasOwnOutput;

    public static string ScriptIn(ExperimentFolder folder) => Path.GetFullPath(folder.In("slurm/job.sh"));

    /// <summary>The script's path as Slurm was last given it. A link can give the same folder another.</summary>
    public static string? SubmittedPath(ExperimentFolder folder) =>
        File.Exists(SubmittedPathFile(folder)) ? File.ReadAllText(SubmittedPathFile(folder)) : null;

    /// <summary>Submits <paramref name="command"/> once for each shard, and waits.</summary>
    /// <exception cref="InputException">
    /// The folder has a job already, sbatch refuses this one, or it ends with runs missing.
    /// </exception>
    public void Run(IEnumerable<string> command, int? jobs, Action<long> progress)
    {
        Directory.CreateDirectory(logs);
        using IDisposable soleSubmitter = BecomeSoleSubmitter();
        SlurmQueue.RequireNoJob(folder);
        OutputFolder.Replace(ScriptIn(folder), Script(command, jobs));
        OutputFolder.Replace(SubmittedPathFile(folder), ScriptIn(folder));
        folder.ExpectShards(array.Tasks);

        int missing = folder.Missing.Count();
        using Process sbatch = Start();
        Task<string> errors = sbatch.StandardError.ReadToEndAsync();
        Task<bool> announced = Announce(sbatch.StandardOutput);
        while (!sbatch.WaitForExit(ProgressInterval))
        {
            progress(missing - folder.Missing.Count());
        }

        // With --quiet, sbatch announces nothing even when all is well.
        string complaint = errors.Result.Trim();
        bool hasRun = announced.Result || folder.Missing.Count() < missing;
        if (!hasRun && sbatch.ExitCode != 0 && complaint.Length > 0)
        {
            throw new InputException(new Location("--slurm"), $"sbatch refused the job: {complaint}");
        }

        if (complaint.Length > 0)
        {
            note(complaint);
        }

        note($"the tasks' logs are in {folder.In("slurm")}.");
        RequireEveryRun();
    }

    private static string SubmittedPathFile(ExperimentFolder folder) => folder.In("slurm/.submitted");

    /// <summary>Of two commands that start together, only one may find the queue empty and submit.</summary>
    private IDisposable BecomeSoleSubmitter()
    {
        for (int attempt = 0; attempt < LockAttempts; attempt++)
        {
            if (FolderLock.TryAlone(Path.Combine(logs, ".lock")) is { } held)
            {
                return held;
            }

            SlurmQueue.RequireNoJob(folder);
            Thread.Sleep(LockInterval);
        }

        throw new InputException(
            new Location(folder.Path),
            "another command is submitting a Slurm job for it, or waiting for one."
        );
    }

    private string Script(IEnumerable<string> command, int? jobs)
    {
        List<string> lines = ["#!/bin/sh"];
        if (ScriptOpensLog)
        {
            lines.Add($"exec >>{Shell.Quoted(logs)}/\"$SLURM_ARRAY_JOB_ID-$SLURM_ARRAY_TASK_ID.log\" 2>&1");
        }

        string task = Shell.Command([.. command, "--out", Path.GetFullPath(folder.Path)]);
        string cores = jobs is null ? "\"${SLURM_CPUS_PER_TASK:-1}\"" : Invariant($"{jobs}");
        lines.Add($"cd {Shell.Quoted(Environment.CurrentDirectory)} || exit 2");
        lines.Add(Invariant($"exec {task} --shard \"$SLURM_ARRAY_TASK_ID/{array.Tasks}\" --jobs {cores}"));
        return string.Join('\n', lines) + "\n";
    }

    private Process Start()
    {
        string log = ScriptOpensLog ? "/dev/null" : $"{logs.Replace("%", "%%", StringComparison.Ordinal)}/%A-%a.log";

        // The user's options come after our defaults, to override them, and before what the array depends on.
        string[] arguments =
        [
            "--job-name=crisis-sfc",
            $"--output={log}",
            .. array.Options,
            array.Option,
            "--wait",
            ScriptIn(folder),
        ];
        var start = new ProcessStartInfo("sbatch", arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new InputException(
                new Location("--slurm"),
                "sbatch was not found. Run this on a cluster's login node, "
                    + "or use --shard I/N with another scheduler.",
                error
            );
        }
    }

    private async Task<bool> Announce(StreamReader output)
    {
        if (await output.ReadLineAsync() is not { } submitted)
        {
            return false;
        }

        note($"{submitted}. If this command is stopped the job goes on, and its last task writes the results.");
        await output.ReadToEndAsync();
        return true;
    }

    private void RequireEveryRun()
    {
        List<int> missing = [.. folder.Missing];
        if (missing.Count == 0)
        {
            return;
        }

        string changed = string.Join(", ", inputs.Changed());
        string remedy =
            changed.Length > 0
                ? $"{changed} changed after the job was submitted, and no task mixes two versions. "
                    + "Restore that, and repeat the command."
                : "Repeat the command to submit them again.";
        throw new InputException(
            new Location(folder.Path),
            $"{missing.Count:N0} of {folder.Design.Runs:N0} runs are missing, "
                + $"from shard {Shard.Names(missing, array.Tasks)}. {remedy}"
        );
    }
}
