namespace Crisis.Sfc;

/// <summary>Shares, bonds and fund units: who has issued what, and who holds it.</summary>
public sealed class SecurityRegister
{
    private readonly Ledger books;
    private readonly List<Security> all = [];
    private readonly Dictionary<(Agent, Instrument), Security> byIssuer = [];

    internal SecurityRegister(Ledger books) => this.books = books;

    /// <summary>Every security, in the order added.</summary>
    public IReadOnlyList<Security> All => all;

    /// <summary>Adds a security with no units yet. An issuer has one security for each instrument.</summary>
    /// <param name="issuer">Whose liability it is.</param>
    /// <param name="instrument">A share, a bond or a fund unit.</param>
    /// <param name="price">The price at which holdings are carried until <see cref="Asset.Mark"/> sets another.</param>
    /// <exception cref="ArgumentException">
    /// The issuer is not in this ledger or already issues this instrument, or the instrument is of another kind.
    /// </exception>
    public Security Add(Agent issuer, Instrument instrument, Price price)
    {
        books.Directory.Require(issuer);
        if (instrument.Kind is not (InstrumentKind.Share or InstrumentKind.Bond or InstrumentKind.FundUnit))
        {
            throw new ArgumentException($"{instrument} is not a share, bond or fund unit.", nameof(instrument));
        }

        var security = new Security(books, instrument, issuer, price);
        if (!byIssuer.TryAdd((issuer, instrument), security))
        {
            throw new ArgumentException($"{issuer} already issues {instrument}.", nameof(instrument));
        }

        books.Undo.Remember(byIssuer, (issuer, instrument), static (map, key) => map.Remove(key));
        return books.Undo.Append(all, security);
    }

    /// <summary>The security that an agent issues in an instrument, if any.</summary>
    public Security? Find(Agent issuer, Instrument instrument) => byIssuer.GetValueOrDefault((issuer, instrument));

    /// <summary>
    /// Delivers units against payment. A sale by the issuer is an issue, and a sale to it is a redemption. Any
    /// difference between the payment and the units' value at the current price is booked as a revaluation.
    /// </summary>
    /// <param name="security">What is traded.</param>
    /// <param name="seller">Who delivers.</param>
    /// <param name="buyer">Who pays; another agent.</param>
    /// <param name="units">Zero or more, at the instrument's <see cref="Instrument.Scale"/>.</param>
    /// <param name="payment">For all the units together; zero or more.</param>
    /// <returns>A refusal if the buyer or its bank is short of money, or the seller of free units.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The units or the payment are negative.</exception>
    /// <exception cref="ArgumentException">
    /// The parties are the same or share no money, or they or the security are not in this ledger.
    /// </exception>
    /// <exception cref="OverflowException">
    /// A balance or the units outstanding would leave 64 bits. Nothing is posted.
    /// </exception>
    /// <exception cref="InvalidOperationException">The caller is a subscriber or a TickClosing handler.</exception>
    public Settlement Trade(Security security, Agent seller, Agent buyer, Quantity units, Amount payment)
    {
        books.Directory.Require(security);

        // What Poster.Run does, written out so that a trade costs no delegate.
        Settlement result = TryTrade(security, seller, buyer, units, payment);
        if (books.Poster.CanRescue(result))
        {
            result = RescueAndTrade(result, security, seller, buyer, units, payment);
        }

        books.Journal.FlushIfFull();
        return result;
    }

    /// <summary>Puts a holder's units into a fund, for fund units of the same value at par. No money moves.</summary>
    /// <param name="fundUnits">The fund's security, priced at <see cref="Price.Par"/>.</param>
    /// <param name="holding">The subscriber's holding of a security.</param>
    /// <param name="units">How many of its units go to the fund; zero or more.</param>
    /// <returns>A refusal if too few of them are free.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The units are negative.</exception>
    /// <exception cref="ArgumentException">
    /// The fund units are not at par, the holding is of goods or is the fund's own, or either is not in this ledger.
    /// </exception>
    /// <exception cref="OverflowException">
    /// A balance or the units outstanding would leave 64 bits. Nothing is posted.
    /// </exception>
    /// <exception cref="InvalidOperationException">The caller is a subscriber or a TickClosing handler.</exception>
    public Settlement SubscribeInKind(Security fundUnits, Holding holding, Quantity units)
    {
        RequirePar(fundUnits);
        books.Directory.Require(holding);
        if (holding.Asset is not Security security)
        {
            throw new ArgumentException($"{holding} is not a security.", nameof(holding));
        }

        Agent fund = fundUnits.Issuer;
        Amount value = security.ValueOf(units);
        using Transaction subscription = books.Begin();
        Transfer given = new Transfer(security, holding.Holder, fund, units).WithHoldings();
        Transfer received = new Transfer(fundUnits, fund, holding.Holder, Quantity.AtPar(value)).WithHoldings();
        Entry entry = books.Poster.Rent(Flow.AssetSale);
        given.Write(entry, value);
        received.Write(entry, value);
        Settlement result = entry.TryPost();
        if (result.Succeeded)
        {
            given.Register();
            received.Register();
            subscription.Commit();
        }

        return result;
    }

    /// <summary>
    /// Shares <paramref name="netAssets"/> pro rata among the holders of a security kept at par, changing their units
    /// and not the price. A fund that pays out its income would otherwise see its price grow without bound and its
    /// units round away. If all holdings are empty they share equally.
    /// </summary>
    /// <param name="fundUnits">The fund's security, priced at <see cref="Price.Par"/>.</param>
    /// <param name="netAssets">What all its units are to be worth; zero or more.</param>
    /// <param name="random">The stream from which <see cref="ProRata"/> draws its offset.</param>
    /// <exception cref="ArgumentOutOfRangeException">The net assets are negative.</exception>
    /// <exception cref="ArgumentException">The security is not at par, or is not in this ledger.</exception>
    /// <exception cref="InvalidOperationException">
    /// A holder would be left with fewer units than it has reserved or pledged. Or the caller is a subscriber or a
    /// TickClosing handler.
    /// </exception>
    public void Restate(Security fundUnits, Amount netAssets, Random random)
    {
        RequirePar(fundUnits);
        IReadOnlyList<Holding> holdings = fundUnits.Holdings;
        if (holdings.Count == 0 || netAssets == fundUnits.MarketValue)
        {
            return;
        }

        long WeightOf(Holding holding) => fundUnits.Outstanding.IsZero ? 1 : holding.Units.MinorUnits;
        Stake[] stakes = [.. holdings.Select(holding => new Stake(holding.Holder, WeightOf(holding)))];
        Quantity[] restated = ProRata.Split(Quantity.AtPar(netAssets), stakes, random);
        Entry entry = books.Poster.Rent(Flow.Revaluation);
        for (int i = 0; i < restated.Length; i++)
        {
            Holding holding = holdings[i];
            var valueAtPar = new Amount(restated[i].MinorUnits);
            entry.Gain(holding.Account, valueAtPar - holding.Value, restated[i] - holding.Units);
        }

        // The first notice belongs ahead of the entry, but is given only once that stands.
        var before = new RestatementNotice(fundUnits, netAssets, IsDone: false);
        long entriesBefore = books.EntryCount;
        entry.TryPost().OrThrow();
        books.Notices.Add(before);
        before.AfterEntry = entriesBefore;
        books.Notices.Add(new RestatementNotice(fundUnits, netAssets, IsDone: true));
        for (int i = 0; i < restated.Length; i++)
        {
            holdings[i].Register(restated[i] - holdings[i].Units);
        }

        books.Journal.FlushIfFull();
    }

    private static Settlement Deliver(in Transfer delivery, Entry payment, Amount value)
    {
        delivery.Write(payment, value);
        Settlement result = payment.TryPost();
        if (result.Succeeded)
        {
            delivery.Register();
        }

        return result;
    }

    private Settlement RescueAndTrade(
        Settlement refusal,
        Security security,
        Agent seller,
        Agent buyer,
        Quantity units,
        Amount payment
    ) =>
        books.Poster.RescueAndRetry(refusal, this, securities =>
            securities.TryTrade(security, seller, buyer, units, payment)
        );

    private Settlement TryTrade(Security security, Agent seller, Agent buyer, Quantity units, Amount payment)
    {
        Entry entry = books.Poster.Rent(Flow.AssetSale).Settle(buyer, seller, payment);
        var delivery = new Transfer(security, seller, buyer, units);
        if (!delivery.LacksHolding)
        {
            return Deliver(delivery, entry, payment);
        }

        // A holding that is opened for a refused trade goes with it.
        using Transaction opening = books.Begin();
        return opening.CommitIf(Deliver(delivery.WithHoldings(), entry, payment));
    }

    private void RequirePar(Security security)
    {
        books.Directory.Require(security);
        if (security.Price != Price.Par)
        {
            throw new ArgumentException($"{security} must be priced at par.", nameof(security));
        }
    }

    /// <summary>Units changing hands. The issuer has no holding of its own, so its side is absent.</summary>
    private readonly struct Transfer
    {
        private readonly Security security;
        private readonly Agent seller;
        private readonly Agent buyer;
        private readonly Quantity units;

        public Transfer(Security security, Agent seller, Agent buyer, Quantity units)
        {
            ArgumentOutOfRangeException.ThrowIfNegative(units.MinorUnits, nameof(units));
            if (seller == buyer)
            {
                throw new ArgumentException($"{seller} cannot trade with itself.", nameof(buyer));
            }

            this.security = security;
            this.seller = seller;
            this.buyer = buyer;
            this.units = units;
            From = security.FindHolding(seller);
            To = security.FindHolding(buyer);
        }

        public bool LacksHolding =>
            (From is null && seller != security.Issuer) || (To is null && buyer != security.Issuer);

        private Holding? From { get; init; }

        private Holding? To { get; init; }

        /// <summary>Opens the holdings that it lacks.</summary>
        public Transfer WithHoldings() => this with { From = From ?? Open(seller), To = To ?? Open(buyer) };

        /// <summary>Adds the legs of both sides to an entry.</summary>
        public void Write(Entry entry, Amount value)
        {
            if (From is { } from)
            {
                WriteSide(entry, from, -units, -value);
            }

            if (To is { } to)
            {
                WriteSide(entry, to, units, value);
            }
        }

        public void Register()
        {
            From?.Register(-units);
            To?.Register(units);
        }

        private static void WriteSide(Entry entry, Holding holding, Quantity units, Amount value)
        {
            entry.As(Flow.AssetSale).Claim(holding.Account, value, units);
            holding.Remark(entry, units, value);
        }

        private Holding? Open(Agent party) => party == security.Issuer ? null : security.HeldBy(party);
    }
}
