using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>
/// Posts the payments and sales that plainly can be made, with the same legs and digest as <see cref="Poster"/> would
/// give. In a run, the side that all share is added up and applied once. It leaves to the poster whatever draws on
/// credit, exceeds the <see cref="Headroom"/> or is invalid, so none of its sums can overflow.
/// </summary>
internal sealed partial class QuickPosting(Ledger books)
{
    /// <summary>
    /// The most entries in a run. Readers are called only between runs, so this bounds what the journal holds.
    /// </summary>
    private const int RunLength = 256;

    private readonly AccountTable table = books.Table;
    private readonly Headroom headroom = books.Headroom;
    private readonly SectorCells cells = books.Cells;
    private readonly Journal journal = books.Journal;

    /// <summary>Posts one payment with no tax, or changes nothing and returns false.</summary>
    public bool TryPay(Agent from, Agent to, long amount, Flow flow)
    {
        if (from.Books != books || !UsesMoney(to, from.FinalMoney) || !flow.IsPayable)
        {
            return false;
        }

        if (amount <= 0 || amount > headroom.Left)
        {
            return false;
        }

        var money = new MoneyColumns(table);
        ref readonly Purse payer = ref table.Purses[from.Id];
        ref readonly Purse payee = ref table.Purses[to.Id];
        ulong payeeKey = money.ChainKey(to.MoneyId);
        ulong payerKey = money.ChainKey(from.MoneyId);
        ulong fingerprint = Fingerprint.OfPayment(payer, payerKey, payee, payeeKey, flow.Key, amount);
        if (money.Spendable(from.MoneyId) < amount)
        {
            return false;
        }

        int flowIndex = books.Chart.IndexOf(flow);
        unchecked
        {
            money.Move(from.MoneyId, payer.NetWorth, -amount);
            money.Move(to.MoneyId, payee.NetWorth, amount);
            headroom.Use(amount);
            cells.AddFlow(payer.Sector, flowIndex, fell: true, -amount);
            cells.AddFlow(payee.Sector, flowIndex, fell: false, amount);
        }

        ref Payment record = ref journal.Append(default(Payment), fingerprint);
        record.Payer = Party.Of(from);
        record.Payee = Party.Of(to);
        record.Amount = amount;
        record.Flow = flowIndex;
        journal.FlushIfFull();
        return true;
    }

    /// <summary>
    /// Posts a run of one agent's payments. Returns how many of the first it has posted, which may be none.
    /// </summary>
    public int Pay(Agent from, ReadOnlySpan<Agent> payees, ReadOnlySpan<Amount> amounts, Flow flow)
    {
        // What all the records share. Making it checks the payer and the flow.
        var shared = new Payment(books, from, from, Amount.Zero, flow, tax: default);
        var money = new MoneyColumns(table);
        Purse[] purses = table.Purses;
        Purse payer = purses[from.Id];
        ulong payerKey = money.ChainKey(from.MoneyId);
        int finalMoney = from.FinalMoney;
        var income = new SectorRun(cells, shared.Flow, fell: false);
        long limit = Math.Min(money.Spendable(from.MoneyId), headroom.Left);
        int end = Math.Min(payees.Length, RunLength);
        long paid = 0;
        int count = 0;
        unchecked
        {
            for (; count < end; count++)
            {
                Agent to = payees[count];
                long amount = amounts[count].MinorUnits;
                if (amount < 0 || amount > limit - paid || !UsesMoney(to, finalMoney))
                {
                    break;
                }

                if (amount > 0)
                {
                    ref readonly Purse payee = ref purses[to.Id];
                    ulong payeeKey = money.ChainKey(to.MoneyId);
                    ulong fingerprint = Fingerprint.OfPayment(payer, payerKey, payee, payeeKey, flow.Key, amount);
                    money.Move(to.MoneyId, payee.NetWorth, amount);
                    income.Add(payee.Sector, amount);
                    ref Payment record = ref journal.Append(shared, fingerprint);
                    record.Payee = Party.Of(to);
                    record.Amount = amount;
                    paid += amount;
                }
            }
        }

        income.Finish();
        Earn(money, from, -paid, shared.Flow);
        headroom.Use(paid);
        journal.FlushIfFull();
        return count;
    }

    /// <summary>Whether an agent is in this ledger, and can pay and be paid in this money.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool UsesMoney(Agent agent, int finalMoney) => agent.Books == books && agent.FinalMoney == finalMoney;

    /// <summary>Books the income, or if negative the expense, of a party that a whole run shares.</summary>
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
