namespace Crisis.Sfc;

/// <summary>Ticks at equal intervals, on which something is to happen.</summary>
public sealed record Schedule
{
    /// <summary>Defines a schedule.</summary>
    /// <param name="first">Its first tick, from 0.</param>
    /// <param name="every">The ticks from one time to the next, from 1.</param>
    /// <exception cref="ArgumentOutOfRangeException">Either is below its range.</exception>
    public Schedule(int first, int every)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(first);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(every);
        First = first;
        Every = every;
    }

    /// <summary>Every tick after the opening.</summary>
    public static Schedule EveryTick { get; } = new(first: 1, every: 1);

    /// <summary>No tick that a run can reach.</summary>
    public static Schedule Never { get; } = new(first: int.MaxValue, every: 1);

    /// <summary>Its first tick; zero or more.</summary>
    public int First { get; }

    /// <summary>The ticks from one time to the next; one or more.</summary>
    public int Every { get; }

    internal bool Includes(long tick) => tick >= First && (tick - First) % Every == 0;
}
