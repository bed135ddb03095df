using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>
/// Posts the payments and sales that plainly can be made, with the same legs and digest as <see cref="Poster"/> would
/// give. In a run, the side that all share is added up and applied once. It leaves to the poster whatever draws on
/// credit, exceeds the <see cref="Headroom"/> or is invalid, so none of its sums can overflow.
/// </summary>
internal sealed class QuickPosting(Ledger books)
{
    private const int RunLength = 256;

    private readonly AccountTable table = books.Table;
    private readonly Headroom headroom = books.Headroom;
    private readonly SectorCells cells = books.Cells;
    private readonly Journal journal = books.Journal;

    public bool TryPay(Agent from, Agent to, long amount, Flow flow)
    {
        if (
            from.Books != books
            || !Shares(to, from.FinalMoney)
            || !flow.IsPayable
            || amount <= 0
            || amount > headroom.Left
        )
        {
            return false;
        }
        unchecked
        {
            var money = new MoneyColumns(table);
            ref readonly Purse payer = ref table.Purses[from.Id];
            ref readonly Purse payee = ref table.Purses[to.Id];
            ulong key = money.ChainKey(to.MoneyId) - money.ChainKey(from.MoneyId) + Fingerprint.IncomeKey(payer, payee);
            if (money.Spendable(from.MoneyId) < amount)
            {
                return false;
            }

            int index = books.Chart.IndexOf(flow);
            money.Move(from.MoneyId, payer.NetWorth, -amount);
            money.Move(to.MoneyId, payee.NetWorth, amount);
            headroom.Use(amount);
            cells.AddFlow(payer.Sector, index, fell: true, -amount);
            cells.AddFlow(payee.Sector, index, fell: false, amount);
            ref Payment record = ref journal.Append(default(Payment), Fingerprint.Term(key, flow.Key, amount, 0));
            (record.Payer, record.Payee, record.Amount, record.Flow) = (Party.Of(from), Party.Of(to), amount, index);
        }

        journal.FlushIfFull();
        return true;
    }

    /// <summary>Returns how many of the first payments it has posted, which may be none.</summary>
    public int Pay(Agent from, ReadOnlySpan<Agent> payees, ReadOnlySpan<Amount> amounts, Flow flow)
    {
        var shared = new Payment(books, from, from, Amount.Zero, flow, default);
        var money = new MoneyColumns(table);
        Purse[] purses = table.Purses;
        Purse payer = purses[from.Id];
        ulong payerKey = money.ChainKey(from.MoneyId);
        int finalMoney = from.FinalMoney;
        var income = new SectorRun(cells, shared.Flow, fell: false);
        long limit = Math.Min(money.Spendable(from.MoneyId), headroom.Left);
        long paid = 0;
        int count = 0;
        unchecked
        {
            for (int end = Math.Min(payees.Length, RunLength); count < end; count++)
            {
                Agent to = payees[count];
                long amount = amounts[count].MinorUnits;
                if (amount < 0 || amount > limit - paid || !Shares(to, finalMoney))
                {
                    break;
                }

                if (amount > 0)
                {
                    ref readonly Purse payee = ref purses[to.Id];
                    ulong key = money.ChainKey(to.MoneyId) - payerKey + Fingerprint.IncomeKey(payer, payee);
                    money.Move(to.MoneyId, payee.NetWorth, amount);
                    income.Add(payee.Sector, amount);
                    ref Payment record = ref journal.Append(shared, Fingerprint.Term(key, flow.Key, amount, 0));
                    (record.Payee, record.Amount, paid) = (Party.Of(to), amount, paid + amount);
                }
            }
        }

        income.Finish();
        Earn(money, from, -paid, shared.Flow);
        headroom.Use(paid);
        journal.FlushIfFull();
        return count;
    }

    /// <summary>Returns how many of the first purchases it has posted, which may be none.</summary>
    public int Sell(Holding stock, ReadOnlySpan<Purchase> purchases, Flow flow, Agent collector, Flow taxFlow)
    {
        Agent from = stock.Holder;
        var shared = new Payment(
            books,
            from,
            from,
            new Amount(1),
            flow,
            new Withholding(collector, new Amount(1), taxFlow)
        )
        {
            Goods = new Delivery(0, stock.AccountId, 0, -1, 0, 0),
        };
        if (stock.Asset.Price is not { } price)
        {
            return 0;
        }

        var money = new MoneyColumns(table);
        Purse[] purses = table.Purses;
        Purse seller = purses[from.Id];
        int finalMoney = from.FinalMoney;
        var spending = new SectorRun(cells, shared.Flow, fell: true);
        long free = stock.Free.MinorUnits;
        long units = stock.Units.MinorUnits;
        long value = stock.Account.Value;
        long room = headroom.Left;
        long paid = 0;
        long taxed = 0;
        long sold = 0;
        int count = 0;
        unchecked
        {
            // The fingerprint is linear in each amount, so the weights of the seller's side are worked out once.
            ulong sellerKey = money.ChainKey(from.MoneyId);
            ulong perTax =
                ((money.ChainKey(collector.MoneyId) - sellerKey) * flow.Key)
                + (Fingerprint.IncomeKey(seller, purses[collector.Id]) * taxFlow.Key);
            ulong perValue =
                (Fingerprint.NetWorthKey(seller.NetWorthKey, 1, isDebit: true) - stock.Account.Key)
                * Flow.CostOfSales.Key;
            ulong perUnit = Fingerprint.Term(stock.Account.Key, Flow.CostOfSales.Key, 0, -1);
            foreach (ref readonly Purchase purchase in purchases[..Math.Min(purchases.Length, RunLength)])
            {
                Agent to = purchase.Buyer;
                long quantity = purchase.Quantity.MinorUnits;
                long amount = purchase.Payment.MinorUnits;
                long tax = purchase.Tax.MinorUnits;
                if (
                    quantity <= 0
                    || quantity > free - sold
                    || tax < 0
                    || tax > amount
                    || amount > room
                    || !Shares(to, finalMoney)
                    || to.MoneyId < 0
                    || money.Spendable(to.MoneyId) < amount
                )
                {
                    break;
                }

                long cost = value - price.ValueOf(new Quantity(units - sold - quantity)).MinorUnits;
                if (cost < 0 || cost > room - amount)
                {
                    break;
                }

                ref readonly Purse buyer = ref purses[to.Id];
                ulong key = sellerKey - money.ChainKey(to.MoneyId) + Fingerprint.IncomeKey(buyer, seller);
                money.Move(to.MoneyId, buyer.NetWorth, -amount);
                spending.Add(buyer.Sector, -amount);
                ref Payment record = ref journal.Append(
                    shared,
                    Fingerprint.Term(key, flow.Key, amount, 0)
                        + (perTax * (ulong)tax)
                        + (perValue * (ulong)cost)
                        + (perUnit * (ulong)quantity)
                );
                record.Payer = Party.Of(to);
                record.Amount = amount;
                record.Tax = tax;
                record.Goods.Quantity = quantity;
                record.Goods.SellerValue = cost;
                room = room - amount - cost;
                paid = paid + amount;
                taxed = taxed + tax;
                sold = sold + quantity;
                value = value - cost;
                count = count + 1;
            }
        }

        spending.Finish();
        headroom.Use(headroom.Left - room);
        Earn(money, from, paid, shared.Flow);
        Earn(money, from, -taxed, shared.TaxFlow);
        Earn(money, collector, taxed, shared.TaxFlow);
        from.NetWorthAccount.Value += value - stock.Account.Value;
        cells.AddFlow(seller.Sector, Flow.CostOfSales.Slot, fell: true, value - stock.Account.Value);
        (stock.Account.Value, stock.Account.Units) = (value, stock.Account.Units - sold);
        stock.Register(new Quantity(-sold));
        journal.FlushIfFull();
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Shares(Agent agent, int finalMoney) => agent.Books == books && agent.FinalMoney == finalMoney;

    private void Earn(MoneyColumns money, Agent agent, long change, int flow)
    {
        money.Move(agent.MoneyId, agent.NetWorthAccount.Id, change);
        cells.AddFlow(agent.SectorIndex, flow, fell: change < 0, change);
    }

    /// <summary>Adds to a flow's cells, once for each stretch of parties in one sector.</summary>
    private struct SectorRun(SectorCells cells, int flow, bool fell)
    {
        private int sector;
        private long sum;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int partySector, long change)
        {
            if (partySector != sector)
            {
                Finish();
                sector = partySector;
                sum = 0;
            }

            sum = unchecked(sum + change);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Finish() => cells.AddFlow(sector, flow, fell, sum);
    }
}
