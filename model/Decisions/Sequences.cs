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
}
