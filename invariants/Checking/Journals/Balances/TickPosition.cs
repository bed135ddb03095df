namespace Crisis.Sfc.Invariants;

/// <summary>One account's balance in a <see cref="TickBook"/>.</summary>
internal sealed class TickPosition(BalanceKey key)
{
    // Fields, since they are updated in place: the balance from the opening or the last finding, and from the last
    // statement.
    internal Terms Replayed;
    internal Terms Step;

    public BalanceKey Key => key;

    public string Currency { get; set; } = "";

    /// <summary>The number of the last statement that listed it.</summary>
    public long StatedIn { get; set; }

    /// <summary>Whether it opened with no amount, and none has been stated since.</summary>
    public bool IsUnknown { get; set; }

    /// <summary>Whether amounts in several currencies came to it.</summary>
    public bool IsMixed { get; set; }

    /// <summary>Whether it has been listed as not checked.</summary>
    public bool IsOmitted { get; set; }

    public bool IsOverdrawn { get; set; }

    /// <summary>Whether it opened as a row of totals, and the journal has not moved it.</summary>
    public bool MayBeTotal { get; set; }

    public void Move(in Terms amounts)
    {
        Replayed.Add(amounts);
        Step.Add(amounts);
    }

    public void Restart(decimal balance)
    {
        Replayed = Terms.Of(balance);
        Step = Replayed;
        IsUnknown = false;
    }
}
