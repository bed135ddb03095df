namespace Crisis.Sfc.Invariants;

/// <summary>What the accounts that fall in one cell of a matrix have in common.</summary>
/// <param name="Instrument">Their instrument.</param>
/// <param name="InstrumentIndex">Its position in the chart.</param>
/// <param name="Side">Their side.</param>
/// <param name="Sector">The position of their owners' sector in the chart.</param>
/// <param name="CounterpartySector">The same for their counterparties; -1 if they have none.</param>
internal sealed record AccountClass(
    Instrument Instrument,
    int InstrumentIndex,
    Side Side,
    int Sector,
    int CounterpartySector
)
{
    public bool HasCounterparty => CounterpartySector >= 0;

    public static AccountClass Of(Account account) =>
        new(
            account.Instrument,
            account.InstrumentIndex,
            account.Side,
            account.Owner.SectorIndex,
            account.Counterparty?.SectorIndex ?? -1
        );
}
