using System.Globalization;

namespace Crisis.Sfc.Experiments;

/// <summary>
/// Every <paramref name="Count"/>th run of an experiment, starting with run <paramref name="Index"/>.
/// </summary>
internal readonly record struct Shard(int Index, int Count)
{
    public static Shard All => new(1, 1);

    public static Shard Parse(string text) =>
        TryParse(text.Split('/'))
        ?? throw new InputException(
            new Location("--shard"),
            $"write it as I/N with I from 1 to N, such as 2/8, not {InputException.Quote(text)}."
        );

    public static Shard? TryParse(string[] parts) =>
        parts is [string i, string n]
        && int.TryParse(i, CultureInfo.InvariantCulture, out int index)
        && int.TryParse(n, CultureInfo.InvariantCulture, out int count)
        && index >= 1
        && index <= count
            ? new Shard(index, count)
            : null;

    /// <summary>The first few of <paramref name="count"/> shards that these runs belong to.</summary>
    public static string Names(IEnumerable<int> runs, int count) =>
        string.Join(
            ", ",
            runs.Select(run => ((run - 1) % count) + 1)
                .Distinct()
                .Order()
                .Take(20)
                .Select(index => new Shard(index, count))
        );

    public bool Has(int run) => (run - 1) % Count == Index - 1;

    public override string ToString() => FormattableString.Invariant($"{Index}/{Count}");
}
