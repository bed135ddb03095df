using Crisis.Sfc.Model.Markets;
using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// The two rounds of each sector's market (4.8). Buyers bid the highest ask, and take less if they cannot pay for all.
/// </summary>
internal sealed class GoodsMarket(World world)
{
    // Few enough buyers for their accounts to stay in the processor's cache until they have paid.
    private const int Batch = 256;

    private readonly OrderBook book = new(world.Context.NewStream("goods-market"));
    private readonly Purchase[] purchases = new Purchase[Batch];
    private readonly Amount[] means = new Amount[Batch];
    private readonly Agent[] households = [.. world.Households.Select(household => household.Agent)];

    private Government Government => world.Government;

    public double[] Prices() => [.. world.Industries.Select(industry => world.Number(industry.HighestAsk))];

    /// <summary>The input round: in each sector the government bids, then every firm.</summary>
    public void SellInputs()
    {
        world.Configure(book, P.Clearing.GoodsRationing, P.Clearing.GoodsMatching);
        double[] weights =
        [
            .. world.Industries.Select(industry => world.Parameters[P.Goods.PublicWeight, industry.Index]),
        ];
        double total = weights.Sum();
        world.Industries.ForEach(industry =>
            SellInputs(industry, total > 0 ? Government.GoodsBudget * weights[industry.Index] / total : 0)
        );
    }

    private void SellInputs(Industry industry, double publicBudget)
    {
        Bid(industry, Government.Agent, publicBudget / world.Number(industry.HighestAsk));
        foreach (Firm buyer in world.Firms)
        {
            // An input rounded to nothing would stop production altogether.
            double wanted = buyer.InputWanted(industry);
            Bid(industry, buyer.Agent, wanted > 0 ? Math.Max(wanted, 1.5 / Industry.Scale.One.MinorUnits) : 0);
        }

        double taxRate = world.Parameters[P.Government.GoodsTax];
        foreach (Match match in Clear(industry))
        {
            Firm? buyer = match.Bid == 0 ? null : world.Firms[match.Bid - 1];
            Agent payer = buyer?.Agent ?? Government.Agent;
            Deliver(industry, industry.Firms[match.Ask], buyer, Afford(payer, payer.FreeCash, match, taxRate));
        }
    }

    /// <summary>The consumption round. Budgets are set once, before any sector trades.</summary>
    public void SellToHouseholds()
    {
        double[] budgets = [.. world.Households.Select(household => household.Budget())];
        int first = Math.Max(world.Industries.Count - world.Parameters[P.Households.RetailSectors], 0);
        double[] prices = Prices()[first..];
        Dictionary<double, double[]> byTaste = [];
        double[] UnitsForEachUnitSpent(double substitution) =>
            byTaste.TryGetValue(substitution, out double[]? known)
                ? known
                : byTaste[substitution] = [
                    .. HouseholdRules.SpendingShares(prices, substitution).Zip(prices, (share, price) => share / price),
                ];

        double[][] baskets =
        [
            .. world.Households.Select(household => UnitsForEachUnitSpent(household.Me[P.Households.Substitution])),
        ];
        foreach (Industry industry in world.Industries.Skip(first))
        {
            for (int i = 0; i < households.Length; i++)
            {
                Bid(industry, households[i], budgets[i] * baskets[i][industry.Index - first]);
            }

            for (ReadOnlySpan<Match> matches = Clear(industry); !matches.IsEmpty; )
            {
                matches = matches[ServeFirstSeller(industry, matches)..];
            }
        }
    }

    private static Purchase Afford(Agent buyer, Amount means, in Match match, double taxRate)
    {
        var price = new Price(match.Price, Industry.Scale.One);
        Quantity quantity = match.Quantity;
        Amount value = price.ValueOf(match.Quantity);
        if (value > means)
        {
            quantity = price.Affordable(quantity, means);
            value = price.ValueOf(quantity);
        }

        return new Purchase(buyer, quantity, value, value.Times(taxRate));
    }

    private void Bid(Industry industry, Agent buyer, double units)
    {
        book.Bid(new Order(buyer, OrderBook.Size(units, Industry.Scale), industry.HighestAsk));
        industry.Demand += units;
    }

    private ReadOnlySpan<Match> Clear(Industry industry)
    {
        industry.Firms.ForEach(seller =>
            book.Ask(new Order(seller.Agent, seller.Trading.Offered - seller.Trading.Sold, seller.Ask))
        );
        return book.Clear();
    }

    /// <summary>A sale to a firm, or with none to the government.</summary>
    private void Deliver(Industry industry, Firm seller, Firm? buyer, in Purchase sale)
    {
        var tax = new Withholding(Government.Agent, sale.Tax, Flow.ProductTax);
        if (
            !world.BankStates.Observe(
                buyer is null
                    ? world.Books.Goods.Sell(
                        seller.Stock,
                        sale.Buyer,
                        sale.Quantity,
                        sale.Payment,
                        Flow.PublicPurchases,
                        tax
                    )
                    : world.Books.Goods.Sell(
                        seller.Stock,
                        buyer.Factory.StockOf(industry),
                        sale.Quantity,
                        sale.Payment,
                        Flow.Inputs,
                        tax
                    )
            )
        )
        {
            return;
        }

        Government.Assess(seller.Agent, sale.Tax);
        seller.Trading.Sold += sale.Quantity;
        if (buyer is null)
        {
            seller.Trading.ToGovernment += sale.Payment;
            return;
        }

        seller.Trading.ToFirms += sale.Payment;
        buyer.Trading.InputCost += sale.Payment;
        buyer.Trading.Bought[industry.Index] += sale.Quantity;
    }

    /// <summary>Carries out the first matches that have one seller, and returns how many those were.</summary>
    private int ServeFirstSeller(Industry industry, ReadOnlySpan<Match> matches)
    {
        Firm seller = industry.Firms[matches[0].Ask];
        double taxRate = world.Parameters[P.Government.GoodsTax];

        // Buyers come in random order. In a loop of their own, the waits for their accounts overlap.
        int count = 0;
        for (; count < Math.Min(matches.Length, Batch) && matches[count].Ask == matches[0].Ask; count++)
        {
            means[count] = households[matches[count].Bid].FreeCash;
        }

        for (int i = 0; i < count; i++)
        {
            purchases[i] = Afford(households[matches[i].Bid], means[i], matches[i], taxRate);
        }

        Quantity sold = default;
        Amount turnover = default;
        Amount tax = default;
        for (ReadOnlySpan<Purchase> waiting = purchases.AsSpan(0, count); !waiting.IsEmpty; )
        {
            (int made, Settlement next) = world.Books.Goods.SellToEach(
                seller.Stock,
                waiting,
                Flow.Consumption,
                Government.Agent,
                Flow.ProductTax
            );
            foreach (ref readonly Purchase sale in waiting[..made])
            {
                sold = sold + sale.Quantity;
                turnover = turnover + sale.Payment;
                tax = tax + sale.Tax;
            }

            waiting = waiting[(world.BankStates.Observe(next) ? made : made + 1)..];
        }

        seller.Trading.Sold += sold;
        seller.Trading.ToHouseholds += turnover;
        Government.Assess(seller.Agent, tax);
        return count;
    }
}
