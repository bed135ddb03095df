namespace Crisis.Sfc.Model.Lifecycles;

/// <summary>The states of an intermediary.</summary>
public enum IntermediaryState
{
    /// <summary>It holds shares for its beneficiary.</summary>
    Operating,

    /// <summary>It has nothing left.</summary>
    Closed,
}

/// <summary>What moves an intermediary between states.</summary>
public enum IntermediaryTrigger
{
    /// <summary>Its holdings have fallen to the threshold.</summary>
    Close,

    /// <summary>Its beneficiary has been given shares again.</summary>
    Reopen,
}

/// <summary>
/// Households and firms cannot hold shares, so those that a resolution gives them go to an intermediary of their own
/// (CRISIS manual, 4.12.6). It forwards all that the shares bring, never draws on its beneficiary, and closes when they
/// are gone. The same one reopens for later shares, so that the books do not grow with the number of failures.
/// </summary>
public sealed class Intermediaries : Lifecycle<IntermediaryState, IntermediaryTrigger>
{
    private readonly Instrument claims;
    private readonly Agent banker;

    /// <summary>
    /// Configures the machine. Intermediaries keep their accounts with <paramref name="banker"/>, which must not be
    /// able to fail.
    /// </summary>
    public Intermediaries(Ledger books, Agent banker)
        : base(books)
    {
        this.banker = banker;
        claims = new Instrument("intermediary-claims", InstrumentKind.FundUnit, new Scale(books.Currency.Decimals));
        Machine
            .Configure(IntermediaryState.Operating)
            .PermitIf(
                IntermediaryTrigger.Close,
                IntermediaryState.Closed,
                () => Subject.TotalAssets.IsZero,
                "holds nothing"
            );
        Machine.Configure(IntermediaryState.Closed).Permit(IntermediaryTrigger.Reopen, IntermediaryState.Operating);
    }

    /// <summary>The sector of every intermediary.</summary>
    public static Sector Sector { get; } = new("intermediaries", Roles.OtherFinancial);

    /// <inheritdoc/>
    public override string Kind => "intermediary";

    /// <summary>
    /// Those that are open. The ledger is the only list of them, so a rolled-back resolution leaves none behind.
    /// </summary>
    public IReadOnlyList<Agent> Open =>
        [.. Books.Agents.Where(agent => agent.Sector == Sector && agent.Status != AgentStatus.Closed)];

    /// <summary>Sets each beneficiary's claim to its intermediary's assets, and passes on the money.</summary>
    public void Forward(Random random)
    {
        foreach (Agent intermediary in Open)
        {
            Security claim = Reprice(intermediary, random);
            Books
                .Securities.Trade(
                    claim,
                    claim.Holdings[0].Holder,
                    intermediary,
                    new Quantity(intermediary.Cash.MinorUnits),
                    intermediary.Cash
                )
                .OrThrow();
        }
    }

    /// <summary>
    /// Forwards the money, then closes those whose shares are worth at most <paramref name="threshold"/>. Their issuers
    /// cancel these for nothing.
    /// </summary>
    public void CloseSpent(Amount threshold, Random random)
    {
        Forward(random);
        foreach (Agent intermediary in Open.Where(agent => agent.TotalAssets <= threshold))
        {
            foreach (Holding holding in intermediary.Assets.Select(asset => asset.Holding).OfType<Holding>())
            {
                var shares = (Security)holding.Asset;
                Books.Securities.Trade(shares, intermediary, shares.Issuer, holding.Units, Amount.Zero).OrThrow();
            }

            Reprice(intermediary, random);
            Fire(intermediary, IntermediaryTrigger.Close);
        }
    }

    /// <summary>
    /// If the holder is a household or a firm, passes the holding to its intermediary for a claim of the same value.
    /// </summary>
    public void TakeOverIfNeeded(Holding shares)
    {
        if (shares.Holder.Is(Roles.Household | Roles.Producer) && shares.Units.IsPositive)
        {
            Books.Securities.SubscribeInKind(ClaimOf(shares.Holder), shares, shares.Units).OrThrow();
        }
    }

    /// <inheritdoc/>
    protected override AgentStatus StatusIn(IntermediaryState state) =>
        state == IntermediaryState.Closed ? AgentStatus.Closed : AgentStatus.Active;

    private Security Reprice(Agent intermediary, Random random)
    {
        Security claim = Books.Securities.Find(intermediary, claims)!;
        Books.Securities.Restate(claim, intermediary.TotalAssets, random);
        return claim;
    }

    private Security ClaimOf(Agent beneficiary)
    {
        if (
            beneficiary.Assets.FirstOrDefault(asset => asset.Instrument == claims)?.Holding?.Asset is not Security claim
        )
        {
            return Books.Securities.Add(
                Books.AddAgent($"{beneficiary.Name}-intermediary", Sector, banker),
                claims,
                Price.Par
            );
        }

        if (claim.Issuer.Status == AgentStatus.Closed)
        {
            Fire(claim.Issuer, IntermediaryTrigger.Reopen);
        }

        return claim;
    }
}
