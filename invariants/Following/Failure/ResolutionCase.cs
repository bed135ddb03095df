namespace Crisis.Sfc.Invariants;

/// <summary>A claim's value and units at one moment, by the verifier's sums.</summary>
internal readonly record struct Position(Int128 Value, Int128 Units);

/// <summary>A money account that is below zero, and by how many minor units.</summary>
internal readonly record struct DrawnOverdraft(Account Account, Int128 Drawn);

/// <summary>
/// A resolution with terms, and what the verifier saw of its debtor between its opening and its conclusion. "Before" is
/// at the one, and "after" at the other. Figures are in minor units.
/// </summary>
internal sealed class ResolutionCase
{
    /// <summary>The loans that had collateral when it opened.</summary>
    private readonly HashSet<Loan> secured;

    public ResolutionCase(ResolutionOpened opened, RunningBalances balances, LoanBook loans)
    {
        Record = opened.Resolution;
        Terms = opened.Terms;
        Debts = [.. Record.Claims.Where(claim => !claim.IsShare)];
        secured = [.. Debts.Select(claim => claim.Loan).OfType<Loan>().Where(loans.IsSecured)];
        AssetsBefore = balances.Assets(Debtor);
        OwnFundsBefore = balances.OwnFunds(Debtor);
        UnsaleableBefore = balances.Unsaleable(Debtor, opened.Money);
        FreeMoneyBefore = opened.Money is { } money ? balances.Of(money) - opened.Reserved.MinorUnits : 0;
        ClaimsBefore = ClaimsOnDebtor(balances);
        Overdrafts = [.. balances.Overdrafts(Debtor).Select(money => new DrawnOverdraft(money, -balances.Of(money)))];

        // Where no bank is sound, the depositors must still go to one.
        Peer[] sound = Array.FindAll(opened.Peers, balances.IsSound);
        Peer[] fit = sound.Length > 0 ? sound : opened.Peers;
        FitBanks = [.. fit.Select(peer => peer.Bank)];
    }

    public Resolution Record { get; }

    public ResolutionTerms Terms { get; }

    public Agent Debtor => Record.Debtor;

    public Place Place => new(Debtor, Note: Record.Procedure);

    /// <summary>The claims filed, other than shares.</summary>
    public Claim[] Debts { get; }

    /// <summary>The owners' claims.</summary>
    public IEnumerable<Claim> Shares => Record.Claims.Where(claim => claim.IsShare);

    public Int128 TotalDebts => Debts.Total(claim => claim.Amount.MinorUnits);

    public Int128 AssetsBefore { get; }

    public Int128 OwnFundsBefore { get; }

    /// <summary>Its goods, less its provisions.</summary>
    public Int128 UnsaleableBefore { get; }

    /// <summary>What was in the account that it pays from, and not reserved.</summary>
    public Int128 FreeMoneyBefore { get; }

    /// <summary>By the holder's account, for those that are not empty.</summary>
    public OrderedDictionary<Account, Position> ClaimsBefore { get; }

    public List<DrawnOverdraft> Overdrafts { get; }

    /// <summary>
    /// The banks that may take its depositors; none if its terms leave that free, or no other bank is open.
    /// </summary>
    public HashSet<Agent> FitBanks { get; }

    /// <summary>The deposits that moved, by the bank that took them.</summary>
    public Dictionary<Agent, Int128> DepositsTaken { get; } = [];

    public Int128 OwnFundsAfter { get; private set; }

    /// <inheritdoc cref="ClaimsBefore"/>
    public OrderedDictionary<Account, Position> ClaimsAfter { get; private set; } = [];

    /// <summary>Units of its shares, by holder.</summary>
    public Dictionary<Agent, Int128> SharesIssued { get; } = [];

    /// <inheritdoc cref="SharesIssued"/>
    public Dictionary<Agent, Int128> SharesCancelled { get; } = [];

    /// <summary>What it paid out beyond the claims, by payee.</summary>
    public Dictionary<Agent, Int128> SurplusPaid { get; } = [];

    /// <summary>What changes in price did to its own funds meanwhile.</summary>
    public Int128 Revalued { get; set; }

    /// <summary>
    /// By the holder's account, the first change in the value of each debt that was marked meanwhile.
    /// </summary>
    public Dictionary<Account, Int128> DebtsRevalued { get; } = [];

    public Place PlaceOf(Account claim) =>
        new(Debtor, claim.Mirror, $"{Record.Procedure}, {claim.Instrument} of {claim.Owner}");

    /// <summary>By the declared hierarchy, from 0 for the most senior.</summary>
    public int RankOf(Claim claim)
    {
        bool isSecured = claim.Loan is { } loan && secured.Contains(loan);
        var debt = new Debt(claim.Creditor, claim.Account.Instrument, claim.Loan, isSecured, claim.Amount);
        return Terms.Hierarchy.RankOf(debt);
    }

    public bool IsProtected(Claim claim) => RankOf(claim) < Terms.Hierarchy.ProtectedRanks;

    public void Conclude(RunningBalances balances)
    {
        OwnFundsAfter = balances.OwnFunds(Debtor);
        ClaimsAfter = ClaimsOnDebtor(balances);
    }

    private OrderedDictionary<Account, Position> ClaimsOnDebtor(RunningBalances balances)
    {
        OrderedDictionary<Account, Position> claims = [];
        foreach (Account owed in Debtor.LiabilityAccounts)
        {
            var position = new Position(balances.Of(owed), balances.UnitsOf(owed.Id));
            if (position != default)
            {
                claims.Add(owed.Mirror!, position);
            }
        }

        return claims;
    }
}
