namespace Crisis.Sfc.Tests.Routes;

/// <summary>
/// A small economy that turns a <see cref="Move"/> into postings, and leaves it to a subclass how they are made. It has
/// chains of settlement of every length, a bank that runs short, an overdraft, and reservations of money and of goods.
/// </summary>
internal abstract class SmallEconomy
{
    private static readonly Instrument Notes = new("notes", InstrumentKind.Claim);
    private static readonly Flow Bonus = Flow.Wages.Variant("bonus");

    private readonly List<JournalLine> lines = [];
    private readonly Agent[] parties;
    private readonly Agent[] collectors;
    private readonly Holding[] stocks;
    private readonly Security[] securities;
    private readonly Account[] claims;

    protected SmallEconomy()
    {
        Agent centralBank = Books.AddCentralBank("central-bank");
        Agent government = Books.AddAgent("government", Sector.Government, centralBank);
        Agent[] banks = [Books.AddBank("rich-bank"), Books.AddBank("poor-bank")];
        Agent Customer(string name, Sector sector, int number) =>
            Books.AddAgent($"{name}-{number}", sector, banks[number % banks.Length]);
        Agent[] firms = [.. Enumerable.Range(0, 2).Select(i => Customer("firm", Sector.Firms, i))];
        Agent[] households = [.. Enumerable.Range(0, 3).Select(i => Customer("household", Sector.Households, i))];
        Agent[] holders = [.. households, Customer("fund", Sector.Funds, 0)];
        parties = [.. firms, .. holders, government, .. banks, centralBank];
        collectors = [government, centralBank, firms[0]];

        Good priced = Books.Goods.Add(new Instrument("goods", InstrumentKind.Inventory), Marketplace.PriceOf(7, 3));
        Good atCost = Books.Goods.Add(new Instrument("machines", InstrumentKind.Capital), price: null);
        stocks = [.. firms.Select(priced.HeldBy), .. firms.Select(atCost.HeldBy)];
        securities = [.. firms.Select(firm => Books.Securities.Add(firm, Instrument.Shares, Price.Par))];
        Holding[] shares = [.. securities.SelectMany(security => holders.Select(security.HeldBy))];
        Account[] notes = [.. firms.SelectMany(firm => holders.Select(holder => Books.AccountOf(holder, Notes, firm)))];
        claims = [.. shares.Select(holding => holding.Account), .. notes];

        Open(poorBank: banks[1], holdings: [.. stocks, .. shares], notes);
        Books.SetCreditLimits(households[1], overdraft: new Amount(5_000));
        Books.Reservations.Reserve(households[2], new Amount(1_000), "rent", extraTicks: 2);
        Books.Reservations.Reserve(stocks[0], new Quantity(370), "orders", extraTicks: 1_000);
        Books.Subscribe(lines.Add);
    }

    public Ledger Books { get; } = new(new Currency("EUR", 0));

    public Outcome Make(Move move)
    {
        if (!move.IsRolledBack)
        {
            return Post(move);
        }

        using Transaction undone = Books.Begin();
        return Post(move);
    }

    /// <summary>
    /// Every cell of the last tick's matrices, and what each sector paid and received before netting.
    /// </summary>
    public List<string> MatrixCells()
    {
        TickAccounts tick = Books.LastTick;
        Matrix[] matrices =
        [
            tick.BalanceSheet(),
            tick.Transactions(),
            tick.Revaluations(),
            tick.SocialAccountingMatrix(),
            tick.FromWhomToWhom(Notes),
        ];
        IEnumerable<string> cells =
            from matrix in matrices
            from row in matrix.Rows
            from column in matrix.Columns
            where matrix[row, column] != 0
            select $"{row}, {column}: {matrix[row, column]}";
        IEnumerable<string> grossFlows =
            from flow in Books.Chart.Flows
            from sector in Books.Chart.Sectors
            select $"{flow}, {sector}: {tick.Paid(flow, sector)} out, {tick.Received(flow, sector)} in";
        return [.. cells, .. grossFlows];
    }

    /// <summary>
    /// The lines since the last call. Routes may order an entry's legs differently, and net those on one account, so
    /// they are netted and sorted.
    /// </summary>
    public List<string> TakeJournalLines()
    {
        IEnumerable<string> netted =
            from line in lines
            group line by $"{line.Tick} {line.Entry} {line.Flow} {line.Account.Owner} {line.AccountName} {line.Counterparty}" into legs
            let amount = legs.Sum(leg => leg.Amount)
            let quantity = legs.Sum(leg => leg.Quantity)
            where !amount.IsZero || !quantity.IsZero
            select $"{legs.Key}: {amount}, {quantity}";
        List<string> sorted = [.. netted.Order(StringComparer.Ordinal)];
        lines.Clear();
        return sorted;
    }

    protected abstract Outcome Pay(Agent payer, Agent payee, Amount amount, Flow flow, Withholding tax);

    protected abstract Outcome PayEach(Agent payer, Agent[] payees, Amount[] amounts, Flow flow);

    protected abstract Outcome Sell(Holding stock, Purchase purchase, Holding? into, Agent collector);

    protected abstract Outcome SellToEach(Holding stock, Purchase[] purchases, Agent collector);

    protected abstract Outcome Mark(Security security, Price price);

    protected abstract Outcome Book(Flow flow, Gain[] gains);

    private static T Pick<T>(T[] items, int number) => items[number % items.Length];

    private void Open(Agent poorBank, Holding[] holdings, Account[] notes)
    {
        OpeningEntry opening = Books.NewOpeningEntry();
        foreach (Agent party in parties.Where(party => party.MoneyAccount is not null))
        {
            opening.Money(party, new Amount(party == poorBank ? 1_500 : 3_000));
        }

        Array.ForEach(holdings, holding => opening.Units(holding, new Quantity(400), cost: new Amount(1_001)));
        Array.ForEach(notes, note => opening.Claim(note, new Amount(Marketplace.Plenty)));
        opening.Post();
        Books.CloseTick();
    }

    private Outcome Post(Move move)
    {
        Agent payer = Pick(parties, move.From);
        Agent payee = Pick(parties, move.To);
        Agent collector = Pick(collectors, move.Size + 1);
        Holding stock = Pick(stocks, move.From);
        Flow flow = Pick([Flow.Wages, Flow.CapitalTransfer, Bonus], move.Size);
        Purchase[] purchases = [.. Enumerable.Range(0, move.Count).Select(turn => PurchaseOf(move, turn))];
        Purchase first = purchases[0];
        var tax = new Withholding(collector, first.Tax, Flow.IncomeTax);
        Agent[] payees = [.. purchases.Select(purchase => purchase.Buyer)];
        Amount[] amounts = [.. purchases.Select(purchase => purchase.Payment)];
        Holding into = Pick([.. stock.Asset.Holdings], move.To);
        return move.Route switch
        {
            Route.QuickPayment => Pay(payer, payee, first.Payment, flow, tax: default),
            Route.RunOfPayments => PayEach(payer, payees, amounts, flow),
            Route.RunOfSales => SellToEach(stock, purchases, collector),
            Route.CompactPayment => Pay(payer, payee, first.Payment, flow, tax),
            Route.CompactSale => Sell(stock, first, into: null, collector),
            Route.CompactSaleIntoStock => Sell(stock, first with { Buyer = into.Holder }, into, collector),
            Route.MarkOfSecurity => Mark(Pick(securities, move.From), Marketplace.PriceOf(move.Size, 1 + move.To)),
            Route.RunOfRevaluations => Book(Flow.Revaluation, GainsOf(move)),
            Route.CompoundLegs => Book(Pick([Flow.CapitalTransfer, Flow.WriteOff], move.To), GainsOf(move)),
            _ => throw new ArgumentOutOfRangeException(nameof(move), move, "No call is aimed at this route."),
        };
    }

    private Purchase PurchaseOf(Move move, int turn)
    {
        var payment = new Amount(move.AmountFor(turn));
        var quantity = new Quantity(move.Count > 100 ? 1 : (move.Size + turn) % 13);
        return new Purchase(Pick(parties, move.To + turn), quantity, payment, Tax: payment.Times(0.2));
    }

    /// <summary>Of neighbouring claims, so that runs form, and end at a change of issuer, sector or sign.</summary>
    private Gain[] GainsOf(Move move)
    {
        Gain GainOf(int turn)
        {
            Account claim = Pick(claims, move.From + turn);
            bool isLoss = (move.To + turn) % 7 > 3;
            long size = move.AmountFor(turn);
            long units = claim.Holding is null ? 0 : turn % 2;
            return new Gain(claim, new Amount(isLoss ? -size : size), new Quantity(units));
        }

        return [.. Enumerable.Range(0, move.Count).Select(GainOf)];
    }
}
