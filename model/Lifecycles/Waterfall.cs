namespace Crisis.Sfc.Model.Lifecycles;

/// <summary>The steps that resolution procedures share.</summary>
internal static class Waterfall
{
    public const int Secured = 0;
    public const int Unsecured = 1;
    public const int Subordinated = 2;
    public const int Owners = 3;

    /// <summary>
    /// The same order as <see cref="StandardRank"/>, stated for the verifier to apply to its own records.
    /// </summary>
    public static Hierarchy SecuredFirst { get; } = new(debt => debt.IsSecured);

    public static Hierarchy AllProtected { get; } = new(debt => debt.IsSecured) { ProtectedRanks = 2 };

    public static int StandardRank(Claim claim) =>
        claim.IsShare ? Owners
        : claim.Loan?.Collateral.Count > 0 ? Secured
        : Unsecured;

    public static Claim[] Debts(this Resolution resolution) => [.. resolution.Claims.Where(claim => !claim.IsShare)];

    public static Claim[] Shares(this Resolution resolution) => [.. resolution.Claims.Where(claim => claim.IsShare)];

    public static Stake[] Stakes(this IEnumerable<Claim> claims) =>
        [.. claims.Select(claim => new Stake(claim.Creditor, claim.Open.MinorUnits))];

    public static Stake[] StakesInUnits(this IEnumerable<Claim> claims) =>
        [.. claims.Select(claim => new Stake(claim.Creditor, claim.Account.Quantity.MinorUnits))];

    /// <summary>
    /// Lays a burden on what is open of the claims: the most junior rank first, and within a rank pro rata or on the
    /// last in a random queue.
    /// </summary>
    public static Dictionary<Claim, Amount> FromJunior(
        Amount burden,
        IEnumerable<Claim> claims,
        Random random,
        Sharing sharing = Sharing.ProRata
    )
    {
        Dictionary<Claim, Amount> borne = [];
        foreach (IGrouping<int, Claim> rank in claims.GroupBy(claim => claim.Rank).OrderByDescending(rank => rank.Key))
        {
            Amount part = Amount.Min(burden, rank.Sum(claim => claim.Open));
            burden -= part;
            foreach (
                (Claim claim, Amount share) in sharing == Sharing.ProRata
                    ? rank.Zip(ProRata.Split(part, rank.Stakes(), random))
                    : InTurn(part, rank, random)
            )
            {
                borne[claim] = share;
            }
        }

        return borne;
    }

    /// <summary>Writes a loss off the claims, the most junior first, and returns what each bore.</summary>
    public static Dictionary<Claim, Amount> Absorb(
        this Resolution resolution,
        Amount loss,
        Claim[] claims,
        Random random
    )
    {
        Dictionary<Claim, Amount> losses = FromJunior(loss, claims, random, resolution.Sharing);
        foreach (Claim claim in claims)
        {
            resolution.WriteDown(claim, losses[claim], claim.UnitsFor(losses[claim]));
        }

        return losses;
    }

    /// <summary>The units of a security that go with part of what is open; none for other claims.</summary>
    public static Quantity UnitsFor(this Claim claim, Amount part) =>
        part == claim.Open
            ? claim.Account.Quantity
            : new Price(claim.Open, Quantity.Max(claim.Account.Quantity, new Quantity(1))).Affordable(
                claim.Account.Quantity,
                part
            );

    public static void EraseShares(this Resolution resolution)
    {
        foreach (Claim claim in resolution.Shares())
        {
            resolution.WriteDown(claim, claim.Open, claim.Account.Quantity);
        }
    }

    /// <summary>
    /// Erases the old shares and cuts <paramref name="cut"/> from the debts. What fills the hole in own funds is lost,
    /// and the rest is converted. Each creditor gets one minor unit of the new shares for each minor unit cut, and
    /// together they are worth the own funds.
    /// </summary>
    public static void SwapDebtForShares(
        this Resolution resolution,
        Security shares,
        Claim[] debts,
        Amount cut,
        Intermediaries intermediaries,
        Random random
    )
    {
        Amount ownFunds = resolution.Debtor.OwnFunds;
        Amount hole = Amount.Min(Amount.Max(-ownFunds, Amount.Zero), cut);
        resolution.EraseShares();
        shares.Mark(new Price(Amount.Max(ownFunds + cut, Amount.Zero), new Quantity(cut.MinorUnits)));

        Dictionary<Claim, Amount> losses = resolution.Absorb(hole, debts, random);
        Dictionary<Claim, Amount> converted = FromJunior(cut - hole, debts, random);
        foreach (Claim claim in debts.Where(claim => (losses[claim] + converted[claim]).IsPositive))
        {
            resolution.Convert(
                claim,
                converted[claim],
                shares,
                new Quantity((losses[claim] + converted[claim]).MinorUnits),
                claim.UnitsFor(converted[claim])
            );
            intermediaries.TakeOverIfNeeded(shares.HeldBy(claim.Creditor));
        }

        resolution.RetainTheRest();
        resolution.Conclude();
    }

    /// <summary>A debtor with no listed shares gets some, since its creditors are about to own it.</summary>
    public static Security SharesOf(this Ledger books, Agent debtor) =>
        books.Securities.Find(debtor, Instrument.Shares) ?? books.Securities.Add(debtor, Instrument.Shares, default);

    private static IEnumerable<(Claim, Amount)> InTurn(Amount burden, IEnumerable<Claim> claims, Random random)
    {
        foreach (Claim claim in claims.OrderBy(_ => random.NextDouble()))
        {
            Amount part = Amount.Min(burden, claim.Open);
            burden -= part;
            yield return (claim, part);
        }
    }
}
