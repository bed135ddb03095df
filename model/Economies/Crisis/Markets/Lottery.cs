namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>Decides who comes first, where the model says "at random".</summary>
internal static class Lottery
{
    /// <summary>The entrants in the order of their tickets, which are one uniform draw each.</summary>
    public static List<T> Order<T>(IEnumerable<T> entrants, Random random)
    {
        List<(T Entrant, double Ticket)> entries = [];
        foreach (T entrant in entrants)
        {
            entries.Add((entrant, random.NextDouble()));
        }

        return [.. entries.OrderBy(entry => entry.Ticket).Select(entry => entry.Entrant)];
    }
}
