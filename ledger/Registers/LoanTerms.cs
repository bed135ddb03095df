namespace Crisis.Sfc;

/// <summary>How a loan's principal comes back.</summary>
public enum Amortisation
{
    /// <summary>Interest and principal together are level.</summary>
    Annuity,

    /// <summary>The principal comes back in equal parts.</summary>
    Linear,

    /// <summary>The principal comes back with the last instalment.</summary>
    Bullet,
}

/// <summary>The terms of a loan. Their ranges are checked when the loan is made.</summary>
/// <param name="Rate">
/// Interest for each instalment, not for each tick or year, as a share of the principal outstanding: 0.01 for 1%. It is
/// finite, and zero or more.
/// </param>
/// <param name="Instalments">How many instalments there are; one or more.</param>
public sealed record LoanTerms(double Rate, int Instalments = 1)
{
    /// <summary>Ticks to the first instalment, and from each to the next; one, the default, or more.</summary>
    public int Interval { get; init; } = 1;

    /// <summary>How the principal comes back; by default as an annuity.</summary>
    public Amortisation Amortisation { get; init; }

    /// <summary>
    /// Principal comes only with one instalment in this many, counting back from the last: 12 for monthly interest and
    /// yearly principal. It is one, the default, or more.
    /// </summary>
    public int PrincipalEvery { get; init; } = 1;

    /// <summary>
    /// The instrument that carries it, of kind <see cref="InstrumentKind.Loan"/>; by default
    /// <see cref="Instrument.Loans"/>.
    /// </summary>
    public Instrument Instrument { get; init; } = Instrument.Loans;
}
