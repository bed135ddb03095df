using System.Diagnostics;

namespace Crisis.Sfc.SourceBugs;

/// <summary>
/// A copy of the source in a temporary folder, so that no bug is ever put into the repository itself.
/// </summary>
internal sealed class Workbench : IDisposable
{
    private static readonly string[] Projects =
    [
        "ledger",
        "files",
        "invariants",
        "model",
        "scenarios",
        "experiments",
        "cli",
    ];

    // Code with a bug in it need not be tidy.
    private static readonly string[] Quickly =
    [
        "-c",
        "Release",
        "-p:RunAnalyzers=false",
        "-p:TreatWarningsAsErrors=false",
    ];

    private readonly string folder = Directory.CreateTempSubdirectory("source-bugs-").FullName;
    private int runs;

    public Workbench(string root)
    {
        IEnumerable<string> sources = Projects.SelectMany(project =>
            Directory.EnumerateFiles(Path.Combine(root, project), "*", SearchOption.AllDirectories)
        );
        foreach (string file in sources.Concat(Directory.EnumerateFiles(root)))
        {
            string relative = Path.GetRelativePath(root, file);
            if (relative.Split(Path.DirectorySeparatorChar) is not ([_, "bin" or "obj", ..] or [".git"]))
            {
                Directory.CreateDirectory(Path.GetDirectoryName(In(relative))!);
                File.Copy(file, In(relative));
            }
        }

        Build("cli");
    }

    private string Tool => In("cli/bin/Release/net10.0");

    /// <summary>Runs a scenario with the tool as it is now built.</summary>
    public FinishedRun Run(IEnumerable<string> arguments)
    {
        string output = In($"runs/{++runs}");
        string verdict = Call(["run", .. arguments, "--out", output]);
        return new FinishedRun(output, verdict);
    }

    /// <summary>Audits a run from its stored journal.</summary>
    public FinishedRun Audit(FinishedRun run) => new(run.Folder, Call(["audit", run.Folder]));

    /// <summary>Does something with a tool that has the bug, and then puts the sound one back.</summary>
    public T With<T>(Bug bug, Func<T> work)
    {
        string project = bug.File.Split('/')[0];
        string library =
            Path.GetFileNameWithoutExtension(Directory.GetFiles(In(project), "*.csproj").Single()) + ".dll";
        string installed = Path.Combine(Tool, library);
        string soundSource = File.ReadAllText(In(bug.File));
        byte[] soundLibrary = File.ReadAllBytes(installed);
        try
        {
            File.WriteAllText(In(bug.File), bug.PutInto(soundSource));
            Build(project, "--no-restore", "--no-dependencies");
            File.Copy(In($"{project}/bin/Release/net10.0/{library}"), installed, overwrite: true);
            return work();
        }
        finally
        {
            File.WriteAllText(In(bug.File), soundSource);
            File.WriteAllBytes(installed, soundLibrary);
        }
    }

    public void Dispose() => Directory.Delete(folder, recursive: true);

    private static (int Exit, string Output) Dotnet(IEnumerable<string> arguments)
    {
        using Process process = Process.Start(
            new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true }
        )!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output);
    }

    private string In(string path) => Path.Combine(folder, path);

    private string Call(string[] arguments) =>
        Dotnet([Path.Combine(Tool, "crisis-sfc.dll"), .. arguments, "--json"]).Output;

    private void Build(string project, params string[] options)
    {
        (int exit, string output) = Dotnet(["build", In(project), .. Quickly, .. options]);
        if (exit != 0)
        {
            throw new InvalidOperationException($"{project} does not build:\n{output}");
        }
    }
}
