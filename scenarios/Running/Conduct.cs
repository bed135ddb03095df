using Crisis.Sfc.Model;
using static System.FormattableString;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// The ways in which an economy can act out of the verifier's sight. Each method says what is wrong, or gives null.
/// </summary>
internal sealed class Conduct(Ledger books)
{
    private IReadOnlyList<string>? firstSeries;

    public string? OfOpening(Economy economy) =>
        economy.PostsTo(books)
            ? null
            : "The economy keeps other books than the run's. "
                + "Make a new economy for each run, from the context that it is given.";

    /// <summary>An economy that closes a tick itself also gets its violations, and may drop them.</summary>
    public string? OfStep(int tick) =>
        books.Tick == tick ? null : "The economy closed a tick itself. Leave CloseTick to the run.";

    public string? OfReport(SeriesRow row)
    {
        if (firstSeries is null)
        {
            firstSeries = row.Names;
            string? unusable = row.Names.FirstOrDefault(name => name == "tick" || string.IsNullOrWhiteSpace(name));
            return unusable is null ? null : $"A series cannot be named '{unusable}'.";
        }

        if (firstSeries.SequenceEqual(row.Names))
        {
            return null;
        }

        string? odd = firstSeries.Except(row.Names).Concat(row.Names.Except(firstSeries)).FirstOrDefault();
        string difference = odd is null ? "their order" : $"'{odd}'";
        return $"Report must write the same series in every tick, and these differ from the first in {difference}.";
    }

    /// <summary>What is posted between two ticks is checked with the second, so only the end can escape.</summary>
    public string? OfEnd(int ticksPlayed)
    {
        if (books.Journal.HasEntriesThisTick)
        {
            return Invariant($"An entry was posted after tick {books.Tick - 1} had closed, and no rule has seen it. ")
                + "Post only in the constructor and in Step.";
        }

        return ticksPlayed > 0 && books.Agents.Count == 0
            ? "The economy added no agent to the run's books, so no rule had anything to check."
            : null;
    }
}
