using System.Globalization;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Crisis.Sfc.Experiments;

/// <summary>The shape of a Slurm job array, with a task for each shard.</summary>
/// <param name="Tasks">How many.</param>
/// <param name="Throttle">Empty, or <c>%N</c> for at most N tasks at a time.</param>
/// <param name="Options">The user's options for sbatch, less any <c>--array</c>.</param>
internal sealed partial record JobArray(int Tasks, string Throttle, IReadOnlyList<string> Options)
{
    public const int DefaultTasks = 100;

    /// <summary>Whether the user has said where the logs go.</summary>
    public bool HasOwnOutput => Options.Any(option => OutputOption().IsMatch(option));

    public string Option => Invariant($"--array=1-{Tasks}{Throttle}");

    /// <summary>
    /// Settles the array from <c>--shards</c>, any <c>--array</c> among sbatch's options, and the cluster's limit.
    /// </summary>
    public static JobArray For(
        int runs,
        int? shards,
        IEnumerable<string> sbatchOptions,
        int? maxArraySize,
        Action<string> note
    )
    {
        List<string> options = [.. sbatchOptions];
        (int? inRange, string throttle) = TakeArray(options) is { } array ? ParseArray(array) : (null, "");
        if (shards is not null && inRange is not null && inRange != shards && inRange != Math.Min(shards.Value, runs))
        {
            throw new InputException(
                new Location("--sbatch"),
                $"its --array has {inRange} task(s), and --shards asks for {shards}. Give one of them."
            );
        }

        // Tasks count from 1, and Slurm's limit counts from 0.
        int most = Math.Max((maxArraySize ?? int.MaxValue) - 1, 0);
        string limit = $"This cluster's MaxArraySize is {maxArraySize}, which allows {most} task(s).";
        int? asked = shards ?? inRange;
        int tasks = Math.Min(runs, asked ?? Math.Clamp(most, 1, DefaultTasks));
        if (tasks > most)
        {
            throw new InputException(new Location("--shards"), $"the array would have {tasks} task(s). {limit}");
        }

        if (asked > runs)
        {
            string also = asked > most ? $" {limit}" : "";
            note($"the array has one task for each of the {runs} run(s), and not {asked}.{also}");
        }

        return new JobArray(tasks, throttle, options);
    }

    /// <summary>
    /// Removes every <c>--array</c>, and gives the value of the last, which is the one that sbatch would follow.
    /// </summary>
    private static string? TakeArray(List<string> options)
    {
        string? value = null;
        while (options.FindIndex(ArrayOption().IsMatch) is >= 0 and int at)
        {
            Group attached = ArrayOption().Match(options[at]).Groups["value"];
            bool isInNextWord = !attached.Success && at + 1 < options.Count;
            value = isInNextWord ? options[at + 1] : attached.Value;
            options.RemoveRange(at, isInNextWord ? 2 : 1);
        }

        return value;
    }

    private static (int? Tasks, string Throttle) ParseArray(string text)
    {
        Match array = ArrayValue().Match(text.Trim());
        if (!array.Success || array.Length == 0)
        {
            throw new InputException(
                new Location("--sbatch"),
                "its --array must cover every shard: write 1-N, 1-N%LIMIT or %LIMIT, "
                    + $"not {InputException.Quote(text)}."
            );
        }

        Group last = array.Groups["last"];
        int? tasks = last.Success ? int.Parse(last.Value, CultureInfo.InvariantCulture) : null;
        return (tasks, array.Groups["throttle"].Value);
    }

    // sbatch takes any unambiguous start of a long option.
    [GeneratedRegex("^(--ar(r|ra|ray)?(=(?<value>.*))?|-a(?<value>.+)?)$")]
    private static partial Regex ArrayOption();

    [GeneratedRegex("^(1-(?<last>[1-9][0-9]{0,8})|(?<last>1))?(?<throttle>%[0-9]{1,9})?$")]
    private static partial Regex ArrayValue();

    [GeneratedRegex("^(--ou|-o)")]
    private static partial Regex OutputOption();
}
