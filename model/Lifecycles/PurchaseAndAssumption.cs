namespace Crisis.Sfc.Model.Lifecycles;

/// <summary>
/// Sound peers buy the assets in proportion to their reserves, and take on the depositors in about that proportion. The
/// government fills the hole, and the bank closes (CRISIS manual, 4.7.3). It declines if peers or government cannot
/// pay.
/// </summary>
/// <remarks>
/// The manual passes every liability to the peers. By our own choice only deposits pass, and other creditors are paid
/// in full.
/// </remarks>
/// <param name="books">The ledger.</param>
/// <param name="government">Who fills the hole.</param>
/// <param name="limit">The most that it will pay for one bank; zero or more.</param>
/// <param name="random">Rounds the splits.</param>
public sealed class PurchaseAndAssumption(Ledger books, Agent government, Amount limit, Random random) : IBankProcedure
{
    private static readonly Amount Unlimited = new(long.MaxValue);

    /// <inheritdoc/>
    public BankTrigger Trigger => BankTrigger.PurchaseAndAssumption;

    /// <inheritdoc/>
    public ResolutionTerms TermsFor(Agent bank) =>
        ResolutionTerms.WindUp(Waterfall.AllProtected, government, limit, toSoundBanks: true);

    /// <inheritdoc/>
    public bool TryResolve(Agent bank)
    {
        Stake[] peers = PeersByReserves(bank);
        Amount hole = Amount.Max(AssetSale.Unsaleable(bank) - bank.OwnFunds, Amount.Zero);

        // A government cannot fill the hole out of a deposit that is itself being moved.
        bool wouldPayFromThisBank = hole.IsPositive && government.Bank == bank;
        if (peers.Length == 0 || hole > limit || wouldPayFromThisBank)
        {
            return false;
        }

        Resolution record = WindUp.Open(books, bank, "purchase-and-assumption", TermsFor(bank));
        Settlement support = record.GiveSupport(government, hole);
        if (!support.Succeeded)
        {
            return false;
        }

        HandOver(record, peers);
        return peers.All(peer => peer.Agent.FreeCash >= Amount.Zero);
    }

    /// <summary>The sound banks that have free reserves, with those as their weights.</summary>
    private Stake[] PeersByReserves(Agent bank)
    {
        List<Agent> others = WindUp.OtherBanks(books, bank);
        IEnumerable<Agent> able = others.Where(peer => WindUp.IsSound(peer) && peer.FreeCash.IsPositive);
        return [.. able.Select(peer => new Stake(peer, peer.FreeCash.MinorUnits))];
    }

    /// <summary>
    /// Peers pay for the assets out of the reserves that come with the deposits. Only the net must be affordable, so
    /// their credit has no limit meanwhile.
    /// </summary>
    private void HandOver(Resolution record, Stake[] peers)
    {
        Amount[] usualCredit = [.. peers.Select(peer => peer.Agent.MoneyAccount!.IntradayCredit)];
        foreach (Stake peer in peers)
        {
            SetIntradayCredit(peer.Agent, Unlimited);
        }

        Dictionary<Agent, Agent> newBanks = AssignCustomers(record.Debtor, peers);
        AssetSale.SellAll(books, record.Debtor, peers, random);
        WindUp.Distribute(books, record, customer => newBanks[customer], government, random);
        foreach ((Stake peer, Amount credit) in peers.Zip(usualCredit))
        {
            SetIntradayCredit(peer.Agent, credit);
        }
    }

    private void SetIntradayCredit(Agent peer, Amount credit) =>
        books.SetCreditLimits(peer, peer.MoneyAccount!.Overdraft, credit);

    /// <summary>
    /// An account cannot be divided, so the largest go first, each to the peer furthest below its quota.
    /// </summary>
    private Dictionary<Agent, Agent> AssignCustomers(Agent bank, Stake[] peers)
    {
        Agent[] customers = [.. WindUp.Customers(bank).OrderByDescending(customer => customer.Cash)];
        Amount deposits = customers.Sum(customer => Amount.Max(customer.Cash, Amount.Zero));
        Amount[] room = ProRata.Split(deposits, peers, random);
        Dictionary<Agent, Agent> newBanks = [];
        foreach (Agent customer in customers)
        {
            int roomiest = Array.IndexOf(room, room.Max());
            room[roomiest] -= customer.Cash;
            newBanks[customer] = peers[roomiest].Agent;
        }

        return newBanks;
    }
}
