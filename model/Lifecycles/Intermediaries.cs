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

    /// <summary>Configures the machine.</summary>
    /// <param name="books">The ledger, to which intermediaries are added as they are needed.</param>
    /// <param name="banker">
    /// Where they keep their accounts, such as the central bank. It must not be able to fail.
    /// </param>
    public Intermediaries(Ledger books, Agent banker)
        : base(books)
    {
        this.banker = banker;
        claims = new Instrument("intermediary-claims", InstrumentKind.FundUnit, new Scale(books.Currency.Decimals));
        Machine
            .Configure(IntermediaryState.Operating)
            .PermitIf(IntermediaryTrigger.Close, IntermediaryState.Closed, HoldsNothing, "holds nothing");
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
    /// <param name="random">Rounds the restatement of the claims.</param>
    /// <exception cref="InvalidOperationException">A payment to a beneficiary could not be settled.</exception>
    public void Forward(Random random)
    {
        foreach (Agent intermediary in Open)
        {
            Security claim = Reprice(intermediary, random);
            Agent beneficiary = claim.Holdings[0].Holder;
            Amount money = intermediary.Cash;
            var unitsAtPar = new Quantity(money.MinorUnits);
            Books.Securities.Trade(claim, beneficiary, intermediary, unitsAtPar, money).OrThrow();
        }
    }

    /// <summary>
    /// Forwards the money, then closes the intermediaries that have next to nothing left (CRISIS manual, 4.12.6.3). By
    /// our own choice, the issuers cancel their last shares for nothing.
    /// </summary>
    /// <param name="threshold">
    /// The most that a closing intermediary's shares can be worth, the manual's T; zero or more.
    /// </param>
    /// <param name="random">Rounds the restatement of the claims.</param>
    /// <exception cref="InvalidOperationException">
    /// A payment to a beneficiary could not be settled, or shares to be cancelled are pledged or reserved.
    /// </exception>
    public void CloseSpent(Amount threshold, Random random)
    {
        Forward(random);
        foreach (Agent intermediary in Open)
        {
            if (intermediary.TotalAssets <= threshold)
            {
                SurrenderShares(intermediary);
                Reprice(intermediary, random);
                Fire(intermediary, IntermediaryTrigger.Close);
            }
        }
    }

    /// <summary>
    /// If the holder is a household or a firm, passes the holding to its intermediary for a claim of the same value.
    /// </summary>
    /// <param name="shares">A holding of a security. An empty one is left alone.</param>
    /// <exception cref="ArgumentException">The holding to be passed on is of goods, or of another ledger.</exception>
    /// <exception cref="InvalidOperationException">Some of its units are pledged or reserved.</exception>
    public void TakeOverIfNeeded(Holding shares)
    {
        if (shares.Holder.Is(Roles.Household | Roles.Producer) && shares.Units.IsPositive)
        {
            Security claim = OpenFor(shares.Holder);
            Books.Securities.SubscribeInKind(claim, shares, shares.Units).OrThrow();
        }
    }

    /// <inheritdoc/>
    protected override AgentStatus StatusIn(IntermediaryState state) =>
        state == IntermediaryState.Closed ? AgentStatus.Closed : AgentStatus.Active;

    private bool HoldsNothing() => Subject.TotalAssets.IsZero;

    private void SurrenderShares(Agent intermediary)
    {
        foreach (Holding holding in intermediary.Assets.Select(asset => asset.Holding).OfType<Holding>())
        {
            var shares = (Security)holding.Asset;
            Books.Securities.Trade(shares, intermediary, shares.Issuer, holding.Units, Amount.Zero).OrThrow();
        }
    }

    /// <summary>Sets the beneficiary's claim to the intermediary's assets, and returns it.</summary>
    private Security Reprice(Agent intermediary, Random random)
    {
        Security claim = Books.Securities.Find(intermediary, claims)!;
        Books.Securities.Restate(claim, intermediary.TotalAssets, random);
        return claim;
    }

    /// <summary>
    /// Founds or reopens a beneficiary's intermediary as needed, and returns the claim that it issues.
    /// </summary>
    private Security OpenFor(Agent beneficiary)
    {
        Account? earlier = beneficiary.Assets.FirstOrDefault(asset => asset.Instrument == claims);
        if (earlier?.Holding?.Asset is not Security claim)
        {
            Agent intermediary = Books.AddAgent($"{beneficiary.Name}-intermediary", Sector, banker);
            return Books.Securities.Add(intermediary, claims, Price.Par);
        }

        if (claim.Issuer.Status == AgentStatus.Closed)
        {
            Fire(claim.Issuer, IntermediaryTrigger.Reopen);
        }

        return claim;
    }
}
