using System.Runtime.InteropServices;

namespace Crisis.Sfc.Invariants;

/// <summary>The legs of one entry that have been read so far, summed by currency.</summary>
internal sealed class OpenEntry(Location location, string tick)
{
    private readonly List<Part> parts = new(capacity: 1);

    public Location Location => location;

    public string Tick => tick;

    public Span<Part> Parts => CollectionsMarshal.AsSpan(parts);

    /// <summary>That of its latest leg.</summary>
    public string Currency { get; private set; } = "";

    /// <summary>Its first legs, kept for a hint.</summary>
    public List<(BalanceKey Owner, decimal Amount)> First { get; } = new(capacity: 2);

    /// <summary>Legs with no currency take that of the next leg which names one.</summary>
    public void Add(in BalanceKey owner, string currency, decimal amount)
    {
        int at = 0;
        while (at < parts.Count && parts[at].Currency != currency && parts[at].Currency.Length > 0)
        {
            at++;
        }

        if (at == parts.Count)
        {
            parts.Add(default);
        }

        Currency = currency;
        Parts[at].Currency = currency;
        Parts[at].Sum.Add(amount);
        if (First.Count < EntryHints.LegsKept)
        {
            First.Add((owner, amount));
        }
    }

    /// <summary>An entry's legs in one currency.</summary>
    internal struct Part
    {
        internal string Currency;
        internal Terms Sum;
    }
}
