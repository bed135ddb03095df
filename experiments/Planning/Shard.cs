using System.Globalization;

namespace Crisis.Sfc.Experiments;

/// <summary>
/// Every <paramref name="Count"/>th run of an experiment, starting with run <paramref name="Index"/>.
/// </summary>
internal readonly record struct Shard(int Index, int Count)
{
    private const int MostNamed = 20;

    public static Shard All => new(1, 1);

    public static Shard Parse(string text)
    {
        string remedy = $"write it as I/N with I from 1 to N, such as 2/8, not {InputException.Quote(text)}.";
        return TryParse(text.Split('/')) ?? throw new InputException(new Location("--shard"), remedy);
    }

    public static Shard? TryParse(string[] parts)
    {
        if (parts is not [string first, string second])
        {
            return null;
        }

        bool hasIndex = int.TryParse(first, CultureInfo.InvariantCulture, out int index);
        bool hasCount = int.TryParse(second, CultureInfo.InvariantCulture, out int count);
        return hasIndex && hasCount && index >= 1 && index <= count ? new Shard(index, count) : null;
    }

    /// <summary>The first few of <paramref name="count"/> shards that these runs belong to.</summary>
    public static string Names(IEnumerable<int> runs, int count)
    {
        IEnumerable<int> indices = runs.Select(run => ((run - 1) % count) + 1).Distinct().Order();
        return string.Join(", ", indices.Take(MostNamed).Select(index => new Shard(index, count)));
    }

    public bool Has(int run) => (run - 1) % Count == Index - 1;

    public override string ToString() => FormattableString.Invariant($"{Index}/{Count}");
}
