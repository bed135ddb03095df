namespace Crisis.Sfc.Invariants;

/// <summary>Where an account belongs. Agents and accounts are numbers, and -1 is none.</summary>
/// <param name="Owner">Whose it is.</param>
/// <param name="Counterparty">The other party to a claim.</param>
/// <param name="Mirror">That party's account.</param>
/// <param name="Stock">Its number among the stocks of goods.</param>
/// <param name="Instrument">Its instrument's position in the chart.</param>
/// <param name="Side">Its side.</param>
/// <param name="Kind">Its instrument's kind.</param>
internal readonly record struct AccountRow(
    int Owner,
    int Counterparty,
    int Mirror,
    int Stock,
    int Instrument,
    Side Side,
    InstrumentKind Kind
)
{
    public static AccountRow Of(Account account, int stock) =>
        new(
            account.Owner.Id,
            account.Counterparty?.Id ?? -1,
            account.Mirror?.Id ?? -1,
            stock,
            account.InstrumentIndex,
            account.Side,
            account.Instrument.Kind
        );
}

/// <summary>
/// The little that the check of each payment needs of an account, kept apart so that it stays in cache.
/// </summary>
/// <param name="Owner">Whose it is.</param>
/// <param name="FinalMoney">
/// What tops its chain of settlement: an issuer's number, the bitwise complement of a commodity's, or
/// <see cref="NoMoney"/>.
/// </param>
internal readonly record struct AccountHolder(int Owner, int FinalMoney)
{
    public const int NoMoney = int.MinValue;

    public static AccountHolder Of(Account account) =>
        new(account.Owner.Id, account.IsMoneyHeld ? FinalMoneyOf(account) : NoMoney);

    private static int FinalMoneyOf(Account money) =>
        money.Counterparty switch
        {
            null => ~money.InstrumentIndex,
            { MoneyAccount: { } upstream } => FinalMoneyOf(upstream),
            { } issuer => issuer.Id,
        };
}

/// <summary>The position of an agent's sector in the chart, and the number of its net-worth account.</summary>
internal readonly record struct AgentRow(int Sector, int NetWorth);

/// <summary>The numbers of the holder's and the issuer's accounts for one claim.</summary>
internal readonly record struct ClaimAccounts(int Asset, int Liability);
