namespace Crisis.Sfc.Model.Lifecycles;

/// <summary>
/// Sound peers buy the assets in proportion to their reserves, and take on the depositors in about that proportion. The
/// government fills the hole, other creditors are paid in full, and the bank closes. It declines if peers or government
/// cannot pay.
/// </summary>
/// <param name="books">The ledger.</param>
/// <param name="government">Who fills the hole.</param>
/// <param name="limit">The most that it will pay for one bank.</param>
/// <param name="random">Rounds the splits.</param>
public sealed class PurchaseAndAssumption(Ledger books, Agent government, Amount limit, Random random) : IBankProcedure
{
    /// <inheritdoc/>
    public BankTrigger Trigger => BankTrigger.PurchaseAndAssumption;

    /// <inheritdoc/>
    public ResolutionTerms TermsFor(Agent bank) =>
        ResolutionTerms.WindUp(Waterfall.AllProtected, government, limit, toSoundBanks: true);

    /// <inheritdoc/>
    public bool TryResolve(Agent bank)
    {
        Stake[] peers =
        [
            .. WindUp
                .OtherBanks(books, bank)
                .Where(peer => WindUp.IsSound(peer) && peer.FreeCash.IsPositive)
                .Select(peer => new Stake(peer, peer.FreeCash.MinorUnits)),
        ];
        Amount hole = Amount.Max(AssetSale.Unsaleable(bank) - bank.OwnFunds, Amount.Zero);

        // A government cannot fill the hole out of a deposit that is itself being moved.
        if (peers.Length == 0 || hole > limit || (hole.IsPositive && government.Bank == bank))
        {
            return false;
        }

        Resolution record = WindUp.Open(books, bank, "purchase-and-assumption", TermsFor(bank));
        if (!record.GiveSupport(government, hole).Succeeded)
        {
            return false;
        }

        // Peers pay for the assets out of the reserves that come with the deposits, so only the net must be affordable.
        Amount[] usualCredit = [.. peers.Select(peer => peer.Agent.MoneyAccount!.IntradayCredit)];
        Array.ForEach(peers, peer => SetIntradayCredit(peer.Agent, new Amount(long.MaxValue)));
        Dictionary<Agent, Agent> newBanks = AssignCustomers(bank, peers);
        AssetSale.SellAll(books, bank, peers, random);
        WindUp.Distribute(books, record, customer => newBanks[customer], government, random);
        foreach ((Stake peer, Amount credit) in peers.Zip(usualCredit))
        {
            SetIntradayCredit(peer.Agent, credit);
        }

        return peers.All(peer => peer.Agent.FreeCash >= Amount.Zero);
    }

    private void SetIntradayCredit(Agent peer, Amount credit) =>
        books.SetCreditLimits(peer, peer.MoneyAccount!.Overdraft, credit);

    /// <summary>
    /// An account cannot be divided, so the largest go first, each to the peer furthest below its quota.
    /// </summary>
    private Dictionary<Agent, Agent> AssignCustomers(Agent bank, Stake[] peers)
    {
        Agent[] customers = [.. WindUp.Customers(bank).OrderByDescending(customer => customer.Cash)];
        Amount[] room = ProRata.Split(customers.Sum(customer => Amount.Max(customer.Cash, Amount.Zero)), peers, random);
        Dictionary<Agent, Agent> newBanks = [];
        foreach (Agent customer in customers)
        {
            int peer = Array.IndexOf(room, room.Max());
            room[peer] -= customer.Cash;
            newBanks[customer] = peers[peer].Agent;
        }

        return newBanks;
    }
}
