namespace Crisis.Sfc.Invariants;

/// <summary>The sum of each account's movements in one tick.</summary>
/// <param name="Name">The tick as the journal writes it; empty if it has none.</param>
/// <param name="Start">Its first row.</param>
internal sealed record TickMovements(string Name, Location Start)
{
    public Dictionary<BalanceKey, Terms> Sums { get; } = [];
}

/// <summary>
/// Takes a journal's ticks and a file's statements in order of time. A tick waits here only until the file has got as
/// far, so memory stays flat when both are in order.
/// </summary>
/// <param name="book">Where both go.</param>
/// <param name="feed">The stated balances in order of tick, with a null where no more has come yet.</param>
/// <param name="file">Their file's name; null if there is none.</param>
/// <param name="findings">For what cannot be checked.</param>
internal sealed class TickSchedule(TickBook book, IEnumerator<StatedBalance?> feed, string? file, Findings findings)
{
    private readonly SortedDictionary<Moment, TickMovements> pending = new(Moment.Order);
    private readonly List<StatedBalance> opening = [];
    private StatedBalance? next;
    private Moment? stating;
    private Moment? lastStated;
    private Moment? firstTick;

    // The ticks that have been applied since the last statement.
    private (Moment First, Moment Last)? unstated;
    private bool isPrepared;
    private bool isOpening;
    private bool hasEnded;

    public TickBook Book => book;

    /// <summary>Runs before the first balance is used, to say how finely they are stated.</summary>
    public Action Prepare { get; init; } = () => { };

    public TickMovements MovementsOf(Moment tick, string name, Location start)
    {
        firstTick = firstTick is null || tick.CompareTo(firstTick) < 0 ? tick : firstTick;
        if (!pending.TryGetValue(tick, out TickMovements? movements))
        {
            movements = new TickMovements(name, start);
            pending[tick] = movements;
        }

        return movements;
    }

    /// <summary>
    /// Compares all that is stated before a tick which the journal has reached; with null, all there is.
    /// </summary>
    public void AdvanceTo(Moment? now)
    {
        firstTick ??= now;
        while (Peek() is { Tick: { } tick } row && (now is null || now.IsAfter(tick)))
        {
            if (stating is null || tick.CompareTo(stating) != 0)
            {
                StartStatement(row, tick);
            }

            if (isOpening)
            {
                opening.Add(row);
            }
            else
            {
                book.State(row);
            }

            next = null;
        }

        if (next is not null || hasEnded)
        {
            EndStatement();
            ApplyWhile(tick => now is null || tick.CompareTo(now) < 0);
        }
    }

    public void Finish()
    {
        AdvanceTo(now: null);
        if (file is not null && unstated is (Moment first, Moment last))
        {
            string ticks = first == last ? $"tick {first.Text}" : $"ticks {first.Text} to {last.Text}";
            findings.Omit(
                StatedBalances.Check,
                book.Run.Length > 0 ? $"{ticks} of run {book.Run}" : ticks,
                $"{file} ends before the journal does"
            );
        }
    }

    private StatedBalance? Peek()
    {
        if (next is null && !hasEnded)
        {
            hasEnded = !feed.MoveNext();
            next = hasEnded ? null : feed.Current;
        }

        if (!isPrepared && (next is not null || hasEnded))
        {
            isPrepared = true;
            Prepare();
        }

        return next;
    }

    private void StartStatement(StatedBalance row, Moment tick)
    {
        EndStatement();
        if (lastStated is not null && tick.CompareTo(lastStated) <= 0)
        {
            throw new InputException(
                row.Location,
                $"tick {tick.Text} comes after tick {lastStated.Text}. "
                    + "Balances that are read as they come must be in order of tick."
            );
        }

        isOpening = lastStated is null && !book.HasOpening && firstTick?.IsAfter(tick) == true;
        ApplyWhile(moved => !moved.IsAfter(tick));
        stating = tick;
        lastStated = tick;
        unstated = null;
    }

    private void EndStatement()
    {
        if (stating is not null && isOpening)
        {
            book.Open(opening);
        }
        else if (stating is not null)
        {
            book.EndStatement(stating, file!);
        }

        stating = null;
    }

    private void ApplyWhile(Func<Moment, bool> isDue)
    {
        while (pending.Count > 0)
        {
            (Moment tick, TickMovements movements) = pending.First();
            if (!isDue(tick))
            {
                return;
            }

            book.Apply(movements);
            pending.Remove(tick);
            unstated = (unstated?.First ?? tick, tick);
        }
    }
}
