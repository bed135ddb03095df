namespace Crisis.Sfc.Model;

/// <summary>What an agent recalls of the last few ticks.</summary>
public static class Memories
{
    /// <summary>Adds the latest item to a memory, and forgets all but the last few.</summary>
    /// <param name="memory">The items, oldest first.</param>
    /// <param name="latest">The new one.</param>
    /// <param name="count">How many to keep, from 0.</param>
    /// <exception cref="ArgumentOutOfRangeException">The count is negative.</exception>
    public static void Remember<T>(this Queue<T> memory, T latest, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        memory.Enqueue(latest);
        while (memory.Count > count)
        {
            memory.Dequeue();
        }
    }
}
