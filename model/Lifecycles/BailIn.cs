namespace Crisis.Sfc.Model.Lifecycles;

/// <summary>
/// Erases the old shares, cuts unsecured debts and deposits until own funds reach a buffer, and gives the new shares in
/// proportion to the cuts (CRISIS manual, 5.2.1). It declines if the bank already has the buffer, or if those claims
/// are too small.
/// </summary>
/// <remarks>
/// The manual gives the size of the cut and shares it pro rata. Sparing secured debts is our own choice.
/// </remarks>
/// <param name="books">The ledger.</param>
/// <param name="buffer">The own funds that a bank should have afterwards; zero or more.</param>
/// <param name="intermediaries">They hold the new shares for depositors.</param>
/// <param name="random">Rounds the splits.</param>
public sealed class BailIn(Ledger books, Func<Agent, Amount> buffer, Intermediaries intermediaries, Random random)
    : IBankProcedure
{
    private static readonly Hierarchy ProRataWithDeposits = new(debt => debt.IsSecured) { ProtectedRanks = 1 };
    private static readonly Hierarchy DepositsPreferred = new(debt => debt.IsSecured, debt => debt.Instrument.IsMoney)
    {
        ProtectedRanks = 1,
    };

    /// <summary>
    /// Whether deposits are cut only once other unsecured debts are gone. By default all are cut pro rata, as in the
    /// manual.
    /// </summary>
    public bool PreferDepositors { get; init; }

    /// <inheritdoc/>
    public BankTrigger Trigger => BankTrigger.BailIn;

    /// <inheritdoc/>
    public ResolutionTerms TermsFor(Agent bank) => TermsAt(buffer(bank));

    /// <inheritdoc/>
    public bool TryResolve(Agent bank)
    {
        Amount target = buffer(bank);
        Amount need = target - bank.OwnFunds;
        Resolution record = books.Resolutions.Open(bank, "bail-in", TermsAt(target), Rank);
        Claim[] eligible = [.. record.Debts().Where(claim => claim.Rank != Waterfall.Secured)];
        if (!need.IsPositive || need > eligible.Total())
        {
            return false;
        }

        record.SwapDebtForShares(books.SharesOf(bank), eligible, need, intermediaries, random);

        // Bonds are cut in whole units, which can leave a small buffer short.
        return bank.OwnFunds >= Amount.Zero;
    }

    private ResolutionTerms TermsAt(Amount target) =>
        ResolutionTerms.BailIn(PreferDepositors ? DepositsPreferred : ProRataWithDeposits, target);

    private int Rank(Claim claim)
    {
        int rank = Waterfall.StandardRank(claim);
        bool isOtherUnsecured = rank == Waterfall.Unsecured && !claim.Account.Instrument.IsMoney;
        return PreferDepositors && isOtherUnsecured ? Waterfall.Subordinated : rank;
    }
}
