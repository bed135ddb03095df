namespace Crisis.Sfc;

/// <summary>What an instrument is, which decides its register and the rules that apply to it.</summary>
public enum InstrumentKind
{
    /// <summary>A claim that settles payments: deposits, reserves, cash.</summary>
    Money,

    /// <summary>A claim with a contract in the loan register.</summary>
    Loan,

    /// <summary>A debt security, held in units.</summary>
    Bond,

    /// <summary>Equity, held in units. It does not count against its issuer's own funds.</summary>
    Share,

    /// <summary>A claim on a fund's net assets, held in units.</summary>
    FundUnit,

    /// <summary>A claim with no contract: a payable, arrears, an advance.</summary>
    Claim,

    /// <summary>Real: stocks of goods.</summary>
    Inventory,

    /// <summary>Real: fixed capital.</summary>
    Capital,

    /// <summary>Real: a good that settles payments.</summary>
    CommodityMoney,

    /// <summary>A valuation allowance, such as a loan provision: a negative asset with no issuer.</summary>
    Allowance,
}

/// <summary>A kind of asset. A financial one has the same name on the holder's and the issuer's side.</summary>
/// <param name="name">
/// The name in accounts: <c>assets:NAME</c>. A ledger takes one instrument of each name, so share the object.
/// </param>
/// <param name="kind">What it is.</param>
/// <param name="scale">How finely it divides, if it is held in units; by default into whole units.</param>
/// <param name="row">The matrix row that it shares with others; by default its own name.</param>
/// <exception cref="ArgumentException">
/// The name or the row is blank, has an outer space or holds a control character.
/// </exception>
public sealed class Instrument(string name, InstrumentKind kind, Scale? scale = null, string? row = null)
{
    /// <summary>Deposits at commercial banks.</summary>
    public static Instrument Deposits { get; } = new("deposits", InstrumentKind.Money);

    /// <summary>Banks' accounts at the central bank.</summary>
    public static Instrument Reserves { get; } = new("reserves", InstrumentKind.Money);

    /// <summary>Accounts at the central bank of the government and of financial bodies other than banks.</summary>
    public static Instrument PublicAccounts { get; } = new("public-accounts", InstrumentKind.Money);

    /// <summary>Notes of a central bank or government.</summary>
    public static Instrument Cash { get; } = new("cash", InstrumentKind.Money);

    /// <summary>Commercial loans.</summary>
    public static Instrument Loans { get; } = new("loans", InstrumentKind.Loan);

    /// <summary>Loans against collateral.</summary>
    public static Instrument Repos { get; } = new("repos", InstrumentKind.Loan);

    /// <summary>Loans between banks.</summary>
    public static Instrument InterbankLoans { get; } = new("interbank-loans", InstrumentKind.Loan);

    /// <summary>Shares, divisible to nine decimals.</summary>
    public static Instrument Shares { get; } = new("shares", InstrumentKind.Share, new Scale(9));

    /// <summary>The name in accounts.</summary>
    public string Name { get; } = Names.Checked(name);

    /// <summary>What it is.</summary>
    public InstrumentKind Kind { get; } = kind;

    /// <summary>How finely it divides; whole units unless stated.</summary>
    public Scale Scale { get; } = scale ?? new Scale(0);

    /// <summary>Its row in the matrices.</summary>
    public string Row { get; } = Names.Checked(row ?? name);

    /// <summary>Whether it is somebody's liability, as all are but real assets and allowances.</summary>
    public bool HasIssuer => Kind < InstrumentKind.Inventory;

    /// <summary>Whether it settles payments.</summary>
    public bool IsMoney => Kind is InstrumentKind.Money or InstrumentKind.CommodityMoney;

    internal static Instrument NetWorth { get; } = new("net-worth", InstrumentKind.Claim);

    /// <inheritdoc/>
    public override string ToString() => Name;
}
