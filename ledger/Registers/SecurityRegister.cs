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
    /// Delivers units against payment. A sale by the issuer is an issue, and a sale to it is a redemption.
    /// Any difference between the payment and the units' value at the current price is booked as a revaluation.
    /// </summary>
    public Settlement Trade(Security security, Agent seller, Agent buyer, Quantity units, Amount payment)
    {
        Entry entry = books.Poster.Rent(Flow.AssetSale).Settle(buyer, seller, payment);
        var delivery = new Transfer(security, seller, buyer, units);
        Settlement result = delivery.Write(entry, payment).Post();
        if (result.Succeeded)
        {
            delivery.Register();
        }

        return result;
    }

    /// <summary>Puts a holder's units into a fund, for fund units of the same value at par.</summary>
    public Settlement SubscribeInKind(Security fundUnits, Holding holding, Quantity units)
    {
        RequirePar(fundUnits);
        if (holding.Asset is not Security security)
        {
            throw new ArgumentException($"{holding} is not a security.", nameof(holding));
        }

        Amount value = security.ValueOf(units);
        var given = new Transfer(security, holding.Holder, fundUnits.Issuer, units);
        var received = new Transfer(fundUnits, fundUnits.Issuer, holding.Holder, new Quantity(value.MinorUnits));
        Settlement result = received.Write(given.Write(books.Poster.Rent(Flow.AssetSale), value), value).Post();
        if (result.Succeeded)
        {
            given.Register();
            received.Register();
        }

        return result;
    }

    /// <summary>
    /// Shares <paramref name="netAssets"/> pro rata among the holders of a security kept at par, changing their units and not
    /// the price. A fund that pays out its income would otherwise see its price grow without bound and its units round away.
    /// If all holdings are empty they share equally.
    /// </summary>
    public void Restate(Security fundUnits, Amount netAssets, Random random)
    {
        RequirePar(fundUnits);
        IReadOnlyList<Holding> holdings = fundUnits.Holdings;
        if (holdings.Count == 0 || netAssets == fundUnits.MarketValue)
        {
            return;
        }

        Stake[] stakes = [.. holdings.Select(holding => new Stake(holding.Holder, fundUnits.Outstanding.IsZero ? 1 : holding.Units.MinorUnits))];
        Quantity[] restated = ProRata.Split(new Quantity(netAssets.MinorUnits), stakes, random);
        Entry entry = books.Poster.Rent(Flow.Revaluation);
        for (int i = 0; i < restated.Length; i++)
        {
            entry.Gain(holdings[i].Account, new Amount(restated[i].MinorUnits) - holdings[i].Value, restated[i] - holdings[i].Units);
        }

        books.Notices.Add(new RestatementNotice(fundUnits, netAssets, IsDone: false));
        entry.Post().OrThrow();
        books.Notices.Add(new RestatementNotice(fundUnits, netAssets, IsDone: true));
        for (int i = 0; i < restated.Length; i++)
        {
            holdings[i].Register(restated[i] - holdings[i].Units);
        }
    }

    private static void RequirePar(Security security)
    {
        if (security.Price != Price.Par)
        {
            throw new ArgumentException($"{security} must be priced at par.", nameof(security));
        }
    }

    /// <summary>Units changing hands. The issuer has no holding of its own, so its side is absent.</summary>
    private readonly struct Transfer
    {
        private readonly Holding? from;
        private readonly Holding? to;
        private readonly Quantity units;

        public Transfer(Security security, Agent seller, Agent buyer, Quantity units)
        {
            ArgumentOutOfRangeException.ThrowIfNegative(units.MinorUnits, nameof(units));
            if (seller == buyer)
            {
                throw new ArgumentException($"{seller} cannot trade with itself.", nameof(buyer));
            }

            from = seller == security.Issuer ? null : security.HeldBy(seller);
            to = buyer == security.Issuer ? null : security.HeldBy(buyer);
            this.units = units;
        }

        public Entry Write(Entry entry, Amount value)
        {
            from?.Remark(entry.As(Flow.AssetSale).Claim(from.Account, -value, -units), -units, -value);
            to?.Remark(entry.As(Flow.AssetSale).Claim(to.Account, value, units), units, value);
            return entry;
        }

        public void Register()
        {
            from?.Register(-units);
            to?.Register(units);
        }
    }
}
