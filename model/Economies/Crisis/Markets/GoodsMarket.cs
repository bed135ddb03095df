using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// The two rounds of each sector's market (4.8): inputs, and after production, consumption. As in the original program,
/// buyers bid the highest ask. They take less if they cannot pay for all, and tax is withheld from each sale (4.7.2.1).
/// </summary>
internal sealed class GoodsMarket(World world)
{
    // Few enough buyers for their accounts to stay in the processor's cache until they have paid.
    private const int BatchSize = 256;

    // Positions in the input round's order book, in which the firms follow the government.
    private const int GovernmentBid = 0;
    private const int FirstFirmBid = 1;

    // In goods: enough to leave one minor unit after rounding. An input rounded to nothing would stop production.
    private static readonly double LeastInput = 1.5 / Industry.Scale.One.MinorUnits;

    private readonly OrderBook book = new(world.Context.NewStream("goods-market"));
    private readonly Agent[] households = [.. world.Households.Select(household => household.Agent)];

    // The batch in hand: each buyer's free cash, and what it buys.
    private readonly Amount[] batchCash = new Amount[BatchSize];
    private readonly Purchase[] batchPurchases = new Purchase[BatchSize];

    private Ledger Books => world.Books;

    private Government Government => world.Government;

    /// <summary>What buyers bid for each sector's good.</summary>
    public double[] Prices() => [.. world.Industries.Select(industry => world.Number(industry.HighestAsk))];

    /// <summary>The input round. The government takes part, and spends by fixed weights (4.7.2.2).</summary>
    public void SellInputs()
    {
        world.Configure(book, P.Clearing.GoodsRationing, P.Clearing.GoodsMatching);
        double totalWeight = world.Industries.Sum(industry => industry.PublicWeight);
        foreach (Industry industry in world.Industries)
        {
            double publicBudget = totalWeight > 0 ? Government.GoodsBudget * industry.PublicWeight / totalWeight : 0;
            BidForInputs(industry, publicBudget);
            DeliverInputs(industry, Clear(industry));
        }
    }

    /// <summary>
    /// The consumption round, in the retail sectors (4.6.2.3). Budgets are set once, before any sector trades.
    /// </summary>
    public void SellToHouseholds()
    {
        double[] budgets = [.. world.Households.Select(household => household.Budget())];
        int firstRetailSector = Math.Max(world.Industries.Count - world.Parameters[P.Households.RetailSectors], 0);
        double[][] baskets = Baskets(Prices()[firstRetailSector..]);

        foreach (Industry industry in world.Industries.Skip(firstRetailSector))
        {
            int good = industry.Index - firstRetailSector;
            for (int i = 0; i < households.Length; i++)
            {
                Bid(industry, households[i], budgets[i] * baskets[i][good]);
            }

            DeliverToHouseholds(industry, Clear(industry));
        }
    }

    /// <summary>The match as a purchase, cut down to what the buyer can pay for.</summary>
    private static Purchase Afford(Agent buyer, Amount cash, in Match match, double taxRate)
    {
        var price = new Price(match.Price, Industry.Scale.One);
        Quantity quantity = match.Quantity;
        Amount value = price.ValueOf(quantity);
        if (value > cash)
        {
            quantity = price.Affordable(quantity, cash);
            value = price.ValueOf(quantity);
        }

        return new Purchase(buyer, quantity, value, value.Times(taxRate));
    }

    private void Bid(Industry industry, Agent buyer, double units)
    {
        book.Bid(new Order(buyer, OrderBook.Size(units, Industry.Scale), industry.HighestAsk));
        industry.Demand += units;
    }

    /// <summary>Adds the sellers' asks to the bids, and matches them.</summary>
    private ReadOnlySpan<Match> Clear(Industry industry)
    {
        foreach (Firm seller in industry.Firms)
        {
            book.Ask(new Order(seller.Agent, seller.Trading.Unsold, seller.Ask));
        }

        return book.Clear();
    }

    private void BidForInputs(Industry industry, double publicBudget)
    {
        Bid(industry, Government.Agent, publicBudget / world.Number(industry.HighestAsk));
        foreach (Firm buyer in world.Firms)
        {
            double wanted = buyer.InputWanted(industry);
            double units = wanted > 0 ? Math.Max(wanted, LeastInput) : 0;
            Bid(industry, buyer.Agent, units);
        }
    }

    private void DeliverInputs(Industry industry, ReadOnlySpan<Match> matches)
    {
        double taxRate = world.Parameters[P.Government.GoodsTax];
        foreach (Match match in matches)
        {
            Firm seller = industry.Firms[match.Ask];
            if (match.Bid == GovernmentBid)
            {
                Purchase sale = Afford(Government.Agent, Government.Agent.FreeCash, match, taxRate);
                SellToGovernment(seller, sale);
            }
            else
            {
                Firm buyer = world.Firms[match.Bid - FirstFirmBid];
                Purchase sale = Afford(buyer.Agent, buyer.Agent.FreeCash, match, taxRate);
                SellToFirm(industry, seller, buyer, sale);
            }
        }
    }

    private void SellToGovernment(Firm seller, in Purchase sale)
    {
        var tax = new Withholding(Government.Agent, sale.Tax, Flow.ProductTax);
        Settlement payment = Books.Goods.Sell(
            seller.Stock,
            sale.Buyer,
            sale.Quantity,
            sale.Payment,
            Flow.PublicPurchases,
            tax
        );
        if (world.BankStates.Observe(payment))
        {
            Government.Assess(seller.Agent, sale.Tax);
            seller.Trading.Sold += sale.Quantity;
            seller.Trading.ToGovernment += sale.Payment;
        }
    }

    private void SellToFirm(Industry industry, Firm seller, Firm buyer, in Purchase sale)
    {
        var tax = new Withholding(Government.Agent, sale.Tax, Flow.ProductTax);
        Holding buyersStock = buyer.Factory.StockOf(industry);
        Settlement payment = Books.Goods.Sell(seller.Stock, buyersStock, sale.Quantity, sale.Payment, Flow.Inputs, tax);
        if (world.BankStates.Observe(payment))
        {
            Government.Assess(seller.Agent, sale.Tax);
            seller.Trading.Sold += sale.Quantity;
            seller.Trading.ToFirms += sale.Payment;
            buyer.Trading.InputCost += sale.Payment;
            buyer.Trading.Bought[industry.Index] += sale.Quantity;
        }
    }

    /// <summary>
    /// For each household, how much of each good it buys with one unit of money. Those of one taste share an array.
    /// </summary>
    private double[][] Baskets(double[] prices)
    {
        Dictionary<double, double[]> byTaste = [];
        double[][] baskets = new double[households.Length][];
        for (int i = 0; i < baskets.Length; i++)
        {
            double substitution = world.Households[i].Me[P.Households.Substitution];
            if (!byTaste.TryGetValue(substitution, out double[]? basket))
            {
                double[] shares = HouseholdRules.SpendingShares(prices, substitution);
                basket = [.. shares.Zip(prices, (share, price) => share / price)];
                byTaste[substitution] = basket;
            }

            baskets[i] = basket;
        }

        return baskets;
    }

    /// <summary>These are most of a run's payments, so they are posted in batches that each have one seller.</summary>
    private void DeliverToHouseholds(Industry industry, ReadOnlySpan<Match> matches)
    {
        while (!matches.IsEmpty)
        {
            Firm seller = industry.Firms[matches[0].Ask];
            ReadOnlySpan<Purchase> batch = NextBatch(matches);
            SellBatch(seller, batch);
            matches = matches[batch.Length..];
        }
    }

    /// <summary>The purchases of the first matches, as far as those have one seller and fit a batch.</summary>
    private ReadOnlySpan<Purchase> NextBatch(ReadOnlySpan<Match> matches)
    {
        int seller = matches[0].Ask;
        int most = Math.Min(matches.Length, BatchSize);

        // Buyers come in random order. In a loop of their own, the waits for their accounts overlap.
        int count = 0;
        while (count < most && matches[count].Ask == seller)
        {
            batchCash[count] = households[matches[count].Bid].FreeCash;
            count++;
        }

        double taxRate = world.Parameters[P.Government.GoodsTax];
        for (int i = 0; i < count; i++)
        {
            batchPurchases[i] = Afford(households[matches[i].Bid], batchCash[i], matches[i], taxRate);
        }

        return batchPurchases.AsSpan(0, count);
    }

    /// <summary>A purchase that is refused, as when the buyer's bank cannot settle, is passed over.</summary>
    private void SellBatch(Firm seller, ReadOnlySpan<Purchase> waiting)
    {
        Quantity sold = Quantity.Zero;
        Amount turnover = Amount.Zero;
        Amount tax = Amount.Zero;
        while (!waiting.IsEmpty)
        {
            (int made, Settlement next) = Books.Goods.SellToEach(
                seller.Stock,
                waiting,
                Flow.Consumption,
                Government.Agent,
                Flow.ProductTax
            );
            foreach (ref readonly Purchase sale in waiting[..made])
            {
                sold += sale.Quantity;
                turnover += sale.Payment;
                tax += sale.Tax;
            }

            bool nextWasRefused = !world.BankStates.Observe(next);
            int dealtWith = nextWasRefused ? made + 1 : made;
            waiting = waiting[dealtWith..];
        }

        seller.Trading.Sold += sold;
        seller.Trading.ToHouseholds += turnover;
        Government.Assess(seller.Agent, tax);
    }
}
