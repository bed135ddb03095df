namespace Crisis.Sfc.Model.Lifecycles;

/// <summary>
/// An overdraft is a debt that stands on the asset side, where no resolution would find it. These turn it into a claim.
/// </summary>
internal static class Overdrafts
{
    private static readonly Instrument Called = new("called-overdrafts", InstrumentKind.Claim);

    /// <summary>Calls in all that a debtor has overdrawn.</summary>
    public static void CallOverdrafts(this Ledger books, Agent debtor)
    {
        foreach (Account money in debtor.Assets.Where(IsOverdrawn).ToList())
        {
            books.CallOverdraft(money);
        }
    }

    /// <summary>
    /// Brings an account back to zero, and returns its issuer's claim for that amount. No reserves move.
    /// </summary>
    public static Account CallOverdraft(this Ledger books, Account money)
    {
        Amount drawn = -money.Balance;
        Account claim = books.AccountOf(money.Counterparty!, Called, money.Owner);
        books.NewEntry(Flow.Lending).Claim(claim, drawn).Claim(money, drawn).Post().OrThrow();
        return claim;
    }

    public static bool IsOverdrawn(Account asset) =>
        asset.Instrument.Kind == InstrumentKind.Money && asset.Balance < Amount.Zero;
}
