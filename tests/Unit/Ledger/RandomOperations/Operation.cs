namespace Crisis.Sfc.Tests.RandomOperations;

public enum OperationKind
{
    Pay,
    PayWithTax,
    Settle,
    Move,
    RaiseLimits,
    ReserveMoney,
    ReserveUnits,
    FreeReservation,
    Accrue,
    Advance,
    RepayClaim,
    WriteOffClaim,
    Provide,
    Lend,
    LendMore,
    Repay,
    PayInstalment,
    Capitalise,
    WriteOff,
    SellLoan,
    PledgeUnits,
    PledgeLoan,
    Release,
    Produce,
    Use,
    Sell,
    Issue,
    Trade,
    Mark,
    Restate,

    // The rest change no figure themselves.
    Begin,
    Commit,
    RollBack,
    RollBackOutermost,
    CloseTick,
    FillBatch,
    SetReaders,
    SetRescuer,
}

/// <summary>What to do, and four numbers from which it picks its parties and figures.</summary>
public sealed record Operation(OperationKind Kind, byte From, byte To, byte Digits, byte Size)
{
    /// <summary>Mostly affordable, often not, and now and then near the limit of 64 bits.</summary>
    public long Amount => Size % 64 == 63 ? long.MaxValue / (1 + (Digits % 3)) : Digits * (1L + (Size % 3));

    /// <summary>Few enough that holdings last.</summary>
    public long Units => Size / 4;
}

/// <summary>One operation with its arguments chosen, as each of the two ledgers does it.</summary>
/// <param name="OnLedger">Says whether it was accepted.</param>
/// <param name="OnReference">Makes the change whatever the limits, which are tested afterwards.</param>
internal sealed record Step(Func<bool> OnLedger, Action OnReference)
{
    public static Step Refusable(Func<Settlement> onLedger, Action onReference) =>
        new(() => onLedger().Succeeded, onReference);

    public static Step Certain(Action onLedger, Action onReference) =>
        new(
            () =>
            {
                onLedger();
                return true;
            },
            onReference
        );
}
