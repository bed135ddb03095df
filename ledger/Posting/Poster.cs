namespace Crisis.Sfc;

/// <summary>Decides whether an entry may stand: it must balance, and leave every account within its limit.</summary>
internal sealed class Poster(Ledger books)
{
    private readonly List<Account> accounts = books.Directory.Accounts;
    private readonly AccountTable table = books.Table;
    private readonly Stack<Entry> spareEntries = [];
    private readonly BalanceCheck balanceCheck = new(books);
    private bool rescuing;

    /// <summary>An entry that is reused after it is posted, so that the registers' operations do not allocate.</summary>
    public Entry Rent(Flow flow) => (spareEntries.TryPop(out Entry? entry) ? entry : new Entry(books, spareEntries)).Start(flow);

    public Settlement Pay(Agent payer, Agent payee, Amount amount, Flow flow, in Withholding tax) => Post(new Payment(books, payer, payee, amount, flow, tax));

    public Settlement Post(in Payment payment)
    {
        Settlement result = Try(payment);
        if (CanRescue(result))
        {
            result = RescueAndRetry(payment, result);
        }

        books.Journal.FlushIfFull();
        return result;
    }

    public Settlement Post(Span<Leg> legs)
    {
        balanceCheck.Require(legs);
        Settlement result = Try(legs);
        if (CanRescue(result))
        {
            using Transaction attempt = books.Begin();
            Rescue(result);
            result = attempt.CommitIf(Try(legs));
        }

        books.Journal.FlushIfFull();
        return result;
    }

    private Settlement RescueAndRetry(in Payment payment, Settlement refusal)
    {
        using Transaction attempt = books.Begin();
        Rescue(refusal);
        return attempt.CommitIf(Try(payment));
    }

    private Settlement Try(in Payment payment)
    {
        if (payment.Amount == 0 && payment.Goods.Quantity == 0)
        {
            return default;
        }

        ulong fingerprint = books.Balances.Apply(payment);
        (long[] values, MoneyLink[] links) = (table.Values, table.Links);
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

    private Settlement Try(Span<Leg> legs)
    {
        if (legs.IsEmpty)
        {
            return default;
        }

        ulong fingerprint = books.Balances.Apply(legs);
        Settlement result = FindShortfall(legs);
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

    /// <summary>A short bank is named last, because lending to it cannot help while someone else is short too.</summary>
    private Settlement FindShortfall(ReadOnlySpan<Leg> legs)
    {
        Settlement result = default;
        foreach (ref readonly Leg leg in legs)
        {
            if (leg.Quantity >= 0 && (leg.Change >= 0 || table.Values[leg.Account] >= table.Links[leg.Account].Reserved))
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
                if (leg.Quantity < 0 && account.Quantity < holding.Reserved + holding.Pledged && !account.Owner.Is(Roles.ClearingPool))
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

    private bool CanRescue(Settlement refusal) => refusal.Status == SettlementStatus.BankShort && books.LenderOfLastResort is not null && !rescuing;

    private void Rescue(Settlement refusal)
    {
        rescuing = true;
        try
        {
            books.LenderOfLastResort!(refusal.ShortAgent!, refusal.Shortfall);
        }
        finally
        {
            rescuing = false;
        }
    }
}
