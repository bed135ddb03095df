namespace Crisis.Sfc.Tests.RandomOperations;

internal enum Rescue
{
    Absent,
    Lends,
    LendsTooLittle,
    LendsAndThrows,
    LendsAndMeddles,
}

internal enum Ending
{
    Accepted,
    Refused,
    RescuerThrew,
}

/// <summary>
/// A lender of last resort for both ledgers. The reference goes first, and chooses how the rescue meddles.
/// </summary>
internal sealed class Rescuer(Cast cast, Func<Operation, Step?> stepOf)
{
    private readonly ReferenceLedger reference = cast.Reference;
    private Rescue rescue;
    private Step? meddling;

    /// <summary>
    /// Whether the reference has held a figure that may not fit in 64 bits, even if that was then undone.
    /// </summary>
    public bool MayOverflow { get; private set; }

    public void Set(Rescue next)
    {
        rescue = next;
        cast.Books.LenderOfLastResort = next == Rescue.Absent ? null : OnLedger;
    }

    /// <summary>Takes a step on the reference.</summary>
    /// <param name="step">The step.</param>
    /// <param name="meddle">What the rescue also does, if it meddles.</param>
    public Ending OnReference(Step step, Operation? meddle)
    {
        ReferenceState before = reference.State;
        MayOverflow = false;
        meddling = null;
        Verdict first = Try(step.OnReference);
        if (first.ShortBank is not { } bank || rescue == Rescue.Absent)
        {
            return first.Stands ? Ending.Accepted : Ending.Refused;
        }

        if (rescue == Rescue.LendsAndThrows)
        {
            return Ending.RescuerThrew;
        }

        if (first.Shortfall > Withheld)
        {
            reference.Lend(ReferenceLedger.CentralBank, bank, first.Shortfall - Withheld, isBullet: true);
        }

        meddling = rescue == Rescue.LendsAndMeddles && meddle is not null ? stepOf(meddle) : null;
        Try(() => meddling?.OnReference());
        if (Try(step.OnReference).Stands)
        {
            return Ending.Accepted;
        }

        reference.State = before;
        return Ending.Refused;
    }

    private long Withheld => rescue == Rescue.LendsTooLittle ? 1 : 0;

    private Verdict Try(Action change) =>
        reference.Try(() =>
        {
            change();
            MayOverflow |= reference
                .Assets()
                .Values.Concat(reference.State.Units.Values)
                .Any(figure => figure > 1L << 58);
        });

    private void OnLedger(Agent bank, Amount shortfall)
    {
        if (shortfall.MinorUnits > Withheld)
        {
            cast.Books.Loans.Lend(cast.CentralBank, bank, shortfall - new Amount(Withheld), Cast.Terms(isBullet: true));
        }

        if (rescue == Rescue.LendsAndThrows)
        {
            // Left open, for the ledger to undo.
            cast.Books.Begin();
            throw new MischiefException();
        }

        meddling?.OnLedger();
    }
}
