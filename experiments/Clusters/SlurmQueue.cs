using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Crisis.Sfc.Experiments;

/// <summary>
/// Questions to the cluster. Only sbatch is needed to submit, so where these get no answer the job goes ahead without
/// one.
/// </summary>
internal static partial class SlurmQueue
{
    /// <summary>An array's indices must be below this.</summary>
    public static int? MaxArraySize()
    {
        Match line = MaxArraySizeLine().Match(Ask("scontrol", "show", "config") ?? "");
        return line.Success ? int.Parse(line.Groups["size"].Value, CultureInfo.InvariantCulture) : null;
    }

    /// <summary>
    /// The id of a waiting or running job that fills this folder. It is known by its script, whichever command
    /// submitted it.
    /// </summary>
    public static string? JobFor(ExperimentFolder folder)
    {
        string script = SlurmJob.ScriptIn(folder);
        if (!File.Exists(script))
        {
            return null;
        }

        string submittedAs = SlurmJob.SubmittedPath(folder) ?? script;
        string jobs = Ask("squeue", "--all", "--noheader", "--format=%F %T %o") ?? "";
        Match job = Regex.Match(
            jobs,
            $@"^(?<id>\d+) (?!COMPLETING )\S+ {Regex.Escape(submittedAs)}$",
            RegexOptions.Multiline
        );
        return job.Success ? job.Groups["id"].Value : null;
    }

    public static void RequireNoJob(ExperimentFolder folder)
    {
        if (JobFor(folder) is { } job)
        {
            throw new InputException(
                new Location(folder.Path),
                $"Slurm job {job} is already queued or running for it, and its last task writes the results. "
                    + $"Wait for it, or run scancel {job}."
            );
        }
    }

    private static string? Ask(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A user's own defaults for squeue could hide the job.
        string[] variables = [.. start.Environment.Keys];
        foreach (string name in variables.Where(name => name.StartsWith("SQUEUE_", StringComparison.Ordinal)))
        {
            start.Environment.Remove(name);
        }

        try
        {
            using Process process = Process.Start(start)!;
            process.BeginErrorReadLine();
            string answer = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? answer : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    [GeneratedRegex(@"^MaxArraySize\s*=\s*(?<size>\d{1,9})\s*$", RegexOptions.Multiline)]
    private static partial Regex MaxArraySizeLine();
}
