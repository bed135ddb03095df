using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>
/// The checked routes, for entries and compact payments. It decides whether each may stand: it must balance, and leave
/// every account within its limit. <see cref="QuickPosting"/> falls back on it.
/// </summary>
internal sealed class Poster(Ledger books)
{
    private readonly List<Account> accounts = books.Directory.Accounts;
    private readonly AccountTable table = books.Table;
    private readonly Stack<Entry> spareEntries = [];
    private readonly BalanceCheck balanceCheck = new(books);
    private readonly Readers readers = books.Readers;

    // Only the outermost operation calls the lender of last resort, since only it can build everything again.
    private bool isInOperation;

    /// <summary>
    /// An entry that is reused after it is posted, so that the registers' operations do not allocate.
    /// </summary>
    public Entry Rent(Flow flow)
    {
        Entry entry = spareEntries.TryPop(out Entry? spare) ? spare : new Entry(books, spareEntries);
        return entry.Start(flow);
    }

    /// <summary>What <see cref="Run"/> does, written out so that a payment costs no delegate.</summary>
    public Settlement Pay(Agent payer, Agent payee, Amount amount, Flow flow, in Withholding tax)
    {
        Settlement result = Try(new Payment(books, payer, payee, amount, flow, tax));
        if (CanRescue(result))
        {
            result = RescueAndPay(result, payer, payee, amount, flow, tax);
        }

        books.Journal.FlushIfFull();
        return result;
    }

    /// <summary>
    /// Runs an operation that moves money, with the lender of last resort behind it. Readers hear of it afterwards.
    /// </summary>
    /// <param name="order">The operation's arguments, apart from it so that it needs no closure.</param>
    /// <param name="attempt">
    /// Builds the entry from the books as they are, tries it, and updates the registers. If refused it must leave no
    /// trace. It runs again after a rescue, which may have changed any price, holding, loan or account.
    /// </param>
    public Settlement Run<TOrder>(TOrder order, Func<TOrder, Settlement> attempt)
    {
        if (isInOperation)
        {
            return attempt(order);
        }

        Settlement result;
        isInOperation = true;
        try
        {
            result = attempt(order);
        }
        finally
        {
            isInOperation = false;
        }

        if (CanRescue(result))
        {
            result = RescueAndRetry(result, order, attempt);
        }

        books.Journal.FlushIfFull();
        return result;
    }

    /// <summary>Whether a result calls for the lender of last resort, and there is one to call.</summary>
    public bool CanRescue(Settlement refusal) =>
        refusal.Status == SettlementStatus.BankShort && books.LenderOfLastResort is not null && !isInOperation;

    /// <summary>What the lender of last resort does stands only if the second attempt succeeds.</summary>
    public Settlement RescueAndRetry<TOrder>(Settlement refusal, TOrder order, Func<TOrder, Settlement> attempt)
    {
        using Transaction rescue = books.Begin();
        Settlement result;
        isInOperation = true;
        try
        {
            books.LenderOfLastResort!(refusal.ShortAgent!, refusal.Shortfall);
            rescue.RequireInnermost();
            result = attempt(order);
        }
        finally
        {
            isInOperation = false;
        }

        return rescue.CommitIf(result);
    }

    /// <summary>Posts a payment if it can stand, with no rescue and no flush.</summary>
    /// <remarks>Inlined into its caller, it would use up the compiler's budget for inlining its own steps.</remarks>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public Settlement Try(in Payment payment)
    {
        if (payment.Amount == 0 && payment.Goods.Quantity == 0)
        {
            return default;
        }

        RequireWritable();
        if (payment.Payer.Agent == payment.Payee.Agent && payment.Payer.Account >= 0)
        {
            Settlement means = CheckMeans(payment);
            if (!means.Succeeded)
            {
                return means;
            }
        }

        ulong fingerprint = books.Balances.Apply(payment);
        long[] values = table.Values;
        MoneyLink[] links = table.Links;
        for (int account = payment.Payer.Account; account >= 0; account = links[account].Upstream)
        {
            if (values[account] < links[account].Reserved && accounts[account].IsShort)
            {
                Settlement refusal = Settlement.ShortOfMoney(accounts[account]);
                books.Balances.Reverse(payment);
                return refusal;
            }
        }

        books.Journal.Append(payment, fingerprint);
        return default;
    }

    /// <summary>Posts an entry if it can stand, with no rescue and no flush.</summary>
    /// <param name="legs">The entry.</param>
    /// <param name="selfPayments">Each must be within its payer's means either before the entry or after it.</param>
    public Settlement Try(Span<Leg> legs, ReadOnlySpan<SelfPayment> selfPayments)
    {
        balanceCheck.Require(legs);
        Settlement meansBefore = SelfPayment.Check(selfPayments);
        if (legs.IsEmpty)
        {
            return meansBefore;
        }

        RequireWritable();
        ulong fingerprint = books.Balances.Apply(legs);
        Settlement result = FindShortfall(legs);
        if (result.Succeeded && !meansBefore.Succeeded)
        {
            result = SelfPayment.Check(selfPayments);
        }

        if (result.Succeeded)
        {
            books.Journal.Append(legs, fingerprint);
        }
        else
        {
            books.Balances.Reverse(legs);
        }

        return result;
    }

    /// <summary>
    /// A short bank is named last, because lending to it cannot help while someone else is short too.
    /// </summary>
    private Settlement FindShortfall(ReadOnlySpan<Leg> legs)
    {
        Settlement result = default;
        foreach (ref readonly Leg leg in legs)
        {
            if (leg.Quantity >= 0 && (leg.Change >= 0 || CoversItsReservations(leg.Account)))
            {
                continue;
            }

            Account account = accounts[leg.Account];
            if (account.Side != Side.Asset || account.Instrument.Kind == InstrumentKind.Allowance)
            {
                continue;
            }

            if (account.Holding is { } holding)
            {
                // A pool delivers to buyers before sellers deliver to it; R47 sees that it ends empty.
                bool lacksUnits = leg.Quantity < 0 && account.Quantity < holding.Reserved + holding.Pledged;
                if (lacksUnits && !account.Owner.Is(Roles.ClearingPool))
                {
                    return Settlement.ShortOfUnits(account.Owner);
                }
            }
            else if (leg.Change < 0 && account.IsShort)
            {
                result = Settlement.ShortOfMoney(account);
                if (result.Status != SettlementStatus.BankShort)
                {
                    return result;
                }
            }
        }

        return result;
    }

    /// <summary>
    /// Settles nearly every leg from the flat columns, with no visit to the account and its credit limits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CoversItsReservations(int account) => table.Values[account] >= table.Links[account].Reserved;

    // The rare cases are kept out of line, so that the usual payment does not pay for their stack.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Settlement CheckMeans(in Payment payment) =>
        new SelfPayment(accounts[payment.Payer.Account], payment.Amount).Check();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Settlement RescueAndPay(
        Settlement refusal,
        Agent payer,
        Agent payee,
        Amount amount,
        Flow flow,
        Withholding tax
    ) => RescueAndRetry(refusal, this, poster => poster.Try(new Payment(books, payer, payee, amount, flow, tax)));

    /// <summary>A reader may try something out in a transaction, which it then cannot commit.</summary>
    private void RequireWritable()
    {
        if (readers.AreReading && !books.Undo.IsRecording)
        {
            throw Readers.PostingRefused();
        }
    }
}
