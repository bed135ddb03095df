namespace Crisis.Sfc.Model;

internal static class Sequences
{
    public static void Each<T>(this IEnumerable<T> items, Action<T> act)
    {
        foreach (T item in items)
        {
            act(item);
        }
    }

    /// <summary>Adds the latest item to a memory, and forgets all but the last few.</summary>
    public static void Remember<T>(this Queue<T> memory, T latest, int count)
    {
        memory.Enqueue(latest);
        while (memory.Count > count)
        {
            memory.Dequeue();
        }
    }
}
