using System.Runtime.CompilerServices;

namespace Crisis.Sfc.Invariants;

/// <summary>An account, and one of the flows under which a resolution can lower it.</summary>
internal readonly record struct ClaimFall(Account Account, Flow Flow);

/// <summary>Adds the legs of general entries to the tick's sums.</summary>
internal sealed class LegSums(
    Ledger books,
    AccountIndex index,
    List<FlowSums> flows,
    AccountMovements accounts,
    StockMovements stocks
)
{
    /// <summary>A sum below this cannot overflow when one more small revaluation is added to it.</summary>
    private const long SafeSum = 1L << 62;

    /// <summary>The principal repaid, by loan account on either side.</summary>
    public SparseSums Repaid { get; } = new();

    /// <summary>By account and flow, the falls in claims that the resolution records must match.</summary>
    public Dictionary<ClaimFall, Int128> ClaimFalls { get; } = [];

    public void Add(ReadOnlySpan<Leg> legs)
    {
        ReadOnlySpan<AccountRow> rows = index.Rows;
        int next = 0;
        while (next < legs.Length)
        {
            ref readonly Leg leg = ref legs[next];
            ref readonly AccountRow row = ref rows[leg.Account];
            if (leg.IsSmallRevaluation && row.Mirror >= 0)
            {
                next += AddRevaluations(legs[next..]);
            }
            else
            {
                Add(leg, row);
                next++;
            }
        }
    }

    public void Clear()
    {
        Repaid.Clear();
        ClaimFalls.Clear();
    }

    /// <summary>Whether a fall in an account under a flow has a contract or a resolution record to answer to.</summary>
    private static bool IsRecordedFall(Flow flow, InstrumentKind kind)
    {
        if (flow == Flow.Repayment)
        {
            return kind == InstrumentKind.Loan;
        }

        return flow == Flow.ResolutionPayout
            || flow == Flow.Conversion
            || flow == Flow.Assumption
            || flow == Flow.ResolutionLoss;
    }

    private void Add(in Leg leg, in AccountRow row)
    {
        FlowSums sums = flows[leg.Flow];
        var touch = new Touch(leg.Entry, leg.Flow);
        if (row.Side != Side.NetWorth)
        {
            MoveAccounts(leg, row, sums.Flow.CountsAs, touch);
        }

        // A compact gain stands for the net-worth legs of its holder and its issuer too.
        if (row.Side == Side.NetWorth || (leg.Kind == LegKind.Gain && leg.Change != 0))
        {
            sums.Add(row.Owner, leg.Change);
            accounts.NoteIncome(row.Owner, touch);
            if (row.Counterparty >= 0)
            {
                sums.Add(row.Counterparty, -leg.Change);
                accounts.NoteIncome(row.Counterparty, touch);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveAccounts(in Leg leg, in AccountRow row, Flow flow, Touch touch)
    {
        bool isMirrored = leg.Kind != LegKind.Single && row.Mirror >= 0;
        accounts.Move(leg.Account, leg.Change, leg.Quantity, touch, flow.Class);
        if (isMirrored)
        {
            accounts.Move(row.Mirror, leg.Change, leg.Quantity, touch, flow.Class);
        }

        if (row.Stock >= 0)
        {
            stocks.Add(leg.Account, flow, leg.Quantity);
        }
        else if (leg.Change < 0 && IsRecordedFall(flow, row.Kind))
        {
            AddFall(leg.Account, flow, leg.Change);
            if (isMirrored)
            {
                AddFall(row.Mirror, flow, leg.Change);
            }
        }
    }

    private void AddFall(int account, Flow flow, long change)
    {
        if (flow == Flow.Repayment)
        {
            Repaid.Add(account, -(Int128)change);
        }
        else
        {
            ClaimFalls.Accumulate(new ClaimFall(books.Directory.Accounts[account], flow), -(Int128)change);
        }
    }

    /// <summary>
    /// Adds the first legs of one entry that revalue like claims on one issuer in one direction, as marking a security
    /// does. What they share is summed before it is stored. Returns how many they were.
    /// </summary>
    private int AddRevaluations(ReadOnlySpan<Leg> legs)
    {
        ReadOnlySpan<AccountRow> rows = index.Rows;
        ReadOnlySpan<int> classOf = index.ClassOf;
        Leg first = legs[0];
        AccountRow shared = rows[legs[0].Account];
        int sharedClass = classOf[legs[0].Account];
        FlowSums sums = flows[first.Flow];
        var touch = new Touch(first.Entry, first.Flow);
        long sign = Math.Sign(first.Change);
        SparseSums.Adder holders = sign > 0 ? sums.Payees(index.Agents.Length) : sums.Payers(index.Agents.Length);
        ExactSums.Adder values = accounts.Values.Open(rows.Length);
        Touch[] last = accounts.LastByAccount;
        Touch[] lastIncome = accounts.LastIncomeByAgent;
        long size = 0;
        int count = 0;
        unchecked
        {
            for (; count < legs.Length && size < SafeSum; count++)
            {
                ref readonly Leg leg = ref legs[count];
                ref readonly AccountRow row = ref rows[leg.Account];
                bool hasOtherSign = (leg.Change ^ sign) < 0;
                if (
                    !leg.IsSmallRevaluation
                    || leg.Entry != first.Entry
                    || hasOtherSign
                    || row.Counterparty != shared.Counterparty
                    || classOf[leg.Account] != sharedClass
                )
                {
                    break;
                }

                values.Add(leg.Account, leg.Change);
                values.Add(row.Mirror, leg.Change);
                holders.Add(row.Owner, leg.Change * sign);
                last[leg.Account].Raise(touch);
                last[row.Mirror].Raise(touch);
                lastIncome[row.Owner].Raise(touch);
                size += leg.Change * sign;
                if (leg.Quantity != 0)
                {
                    accounts.Units.Add(leg.Account, leg.Quantity);
                    accounts.Units.Add(row.Mirror, leg.Quantity);
                }
            }
        }

        long change = size * sign;
        accounts.RevalueClass(sharedClass, change);
        accounts.RevalueClass(classOf[shared.Mirror], change);
        sums.Add(shared.Counterparty, -change);
        accounts.NoteIncome(shared.Counterparty, touch);
        return count;
    }
}
