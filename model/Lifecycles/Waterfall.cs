namespace Crisis.Sfc.Model.Lifecycles;

/// <summary>The ranks of claims, and the steps by which resolution procedures lay losses on them.</summary>
internal static class Waterfall
{
    // The ranks, most senior first.
    public const int Secured = 0;
    public const int Unsecured = 1;
    public const int Subordinated = 2;
    public const int Owners = 3;

    /// <summary>
    /// The same order as <see cref="StandardRank"/>, stated for the verifier to apply to its own records.
    /// </summary>
    public static Hierarchy SecuredFirst { get; } = new(debt => debt.IsSecured);

    /// <summary>The same order, for a procedure in which no debt loses anything.</summary>
    public static Hierarchy AllProtected { get; } = new(debt => debt.IsSecured) { ProtectedRanks = 2 };

    /// <summary>
    /// Secured debts come before the rest (CRISIS manual, 4.14.2.1). By our own choice, a loan with any collateral is
    /// secured in full.
    /// </summary>
    public static int StandardRank(Claim claim)
    {
        if (claim.IsShare)
        {
            return Owners;
        }

        return claim.Loan?.Collateral.Count > 0 ? Secured : Unsecured;
    }

    public static bool IsUnpaidDebt(Account liability) =>
        liability.Instrument.Kind != InstrumentKind.Share && liability.Balance.IsPositive;

    public static Claim[] Debts(this Resolution resolution) => [.. resolution.Claims.Where(claim => !claim.IsShare)];

    public static Claim[] Shares(this Resolution resolution) => [.. resolution.Claims.Where(claim => claim.IsShare)];

    /// <summary>What the claims were worth when they were filed.</summary>
    public static Amount Total(this Claim[] claims) => claims.Sum(claim => claim.Amount);

    /// <summary>Weights the creditors by what is open of their claims.</summary>
    public static Stake[] Stakes(this IEnumerable<Claim> claims) =>
        [.. claims.Select(claim => new Stake(claim.Creditor, claim.Open.MinorUnits))];

    /// <summary>Weights the creditors by the units that they hold.</summary>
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
            if (sharing == Sharing.ProRata)
            {
                LayProRata(part, rank, random, borne);
            }
            else
            {
                LayInTurn(part, rank, random, borne);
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
    public static Quantity UnitsFor(this Claim claim, Amount part)
    {
        Quantity held = claim.Account.Quantity;
        if (part == claim.Open)
        {
            return held;
        }

        // A price must be for some units, even where the claim has none.
        var price = new Price(claim.Open, Quantity.Max(held, new Quantity(1)));
        return price.Affordable(held, part);
    }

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
        Amount newOwnFunds = Amount.Max(ownFunds + cut, Amount.Zero);
        shares.Mark(new Price(newOwnFunds, new Quantity(cut.MinorUnits)));

        Dictionary<Claim, Amount> losses = resolution.Absorb(hole, debts, random);
        Dictionary<Claim, Amount> converted = FromJunior(cut - hole, debts, random);
        foreach (Claim claim in debts)
        {
            Amount givenUp = losses[claim] + converted[claim];
            if (givenUp.IsPositive)
            {
                var newUnits = new Quantity(givenUp.MinorUnits);
                resolution.Convert(claim, converted[claim], shares, newUnits, claim.UnitsFor(converted[claim]));
                intermediaries.TakeOverIfNeeded(shares.HeldBy(claim.Creditor));
            }
        }

        resolution.RetainTheRest();
        resolution.Conclude();
    }

    /// <summary>A debtor with no listed shares gets some, since its creditors are about to own it.</summary>
    public static Security SharesOf(this Ledger books, Agent debtor) =>
        books.Securities.Find(debtor, Instrument.Shares) ?? books.Securities.Add(debtor, Instrument.Shares, default);

    private static void LayProRata(
        Amount burden,
        IEnumerable<Claim> claims,
        Random random,
        Dictionary<Claim, Amount> borne
    )
    {
        Amount[] parts = ProRata.Split(burden, claims.Stakes(), random);
        foreach ((Claim claim, Amount part) in claims.Zip(parts))
        {
            borne[claim] = part;
        }
    }

    private static void LayInTurn(
        Amount burden,
        IEnumerable<Claim> claims,
        Random random,
        Dictionary<Claim, Amount> borne
    )
    {
        foreach (Claim claim in random.OrderedByLot(claims))
        {
            Amount part = Amount.Min(burden, claim.Open);
            burden -= part;
            borne[claim] = part;
        }
    }
}
