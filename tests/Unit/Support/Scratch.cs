using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using Crisis.Sfc.Cli;

namespace Crisis.Sfc.Tests;

/// <summary>A temporary folder for one test.</summary>
public abstract class Scratch : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("crisis-sfc-");

    public void Dispose()
    {
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string In(string name) => Path.Combine(folder.FullName, name);

    protected string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(In(name))!);
        File.WriteAllText(In(name), text);
        return In(name);
    }

    /// <summary>The rows of one of our own CSV files, whose cells hold no commas.</summary>
    protected List<Dictionary<string, string>> Rows(string name)
    {
        string[][] lines = [.. File.ReadLines(In(name)).Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    protected static decimal Number(string text) =>
        decimal.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
}

internal sealed record ToolResult(int Code, string Output, string Error)
{
    public static string Assembly => typeof(Tool).Assembly.Location;

    public JsonNode Json => JsonNode.Parse(Output)!;

    /// <summary>Runs the tool in this process.</summary>
    public static ToolResult Of(params string[] args)
    {
        // The tool's own process runs with invariant globalization.
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        using StringWriter output = new(CultureInfo.InvariantCulture);
        using StringWriter error = new(CultureInfo.InvariantCulture);
        return new ToolResult((int)Tool.Run(args, new Terminal(output, error)), output.ToString(), error.ToString());
    }

    public static Process Start(string program, string[] args, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program, args)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        return Process.Start(start)!;
    }

    public static ToolResult OfProcess(
        string program,
        string[] args,
        string input = "",
        params (string Name, string Value)[] environment
    )
    {
        using Process process = Start(program, args, environment);
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> error = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        process.WaitForExit();
        return new ToolResult(process.ExitCode, output.Result, error.Result);
    }

    public ToolResult Exits(int code)
    {
        Assert.True(Code == code, $"exit {Code}, not {code}\n{Error}\n{Output}");
        return this;
    }

    /// <summary>Exit 2, with these words in the message and no stack trace.</summary>
    public void IsRefused(params string[] words)
    {
        Exits(2);
        Assert.All(words, word => Assert.Contains(word, Error, StringComparison.Ordinal));
        Assert.DoesNotContain("   at ", Error, StringComparison.Ordinal);
    }
}
