using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Crisis.Sfc;

/// <summary>
/// An entry being written leg by leg. Changes are to each account's own balance, so a growing liability is positive. An
/// entry moves accounts only: whoever uses one on a loan or a holding leaves its register behind, and the rules will
/// say so.
/// </summary>
public sealed class Entry
{
    private readonly Ledger books;
    private readonly Stack<Entry>? pool;
    private readonly List<Leg> legs = [];
    private List<SelfPayment>? selfPayments;
    private Flow? flow;

    // Legs know accounts by number. A rollback frees the highest numbers first, so while this one is in the ledger, all
    // are.
    private Account? newest;

    internal Entry(Ledger books, Stack<Entry>? pool = null)
    {
        this.books = books;
        this.pool = pool;
    }

    internal Span<Leg> Legs => CollectionsMarshal.AsSpan(legs);

    private Flow Current => flow ?? throw new InvalidOperationException("This entry has been posted.");

    /// <summary>Sets the flow of the legs that follow.</summary>
    public Entry As(Flow next)
    {
        _ = Current;
        return Start(next);
    }

    /// <summary>Changes one asset or liability account, and not its mirror.</summary>
    public Entry Leg(Account account, Amount change, Quantity quantity = default)
    {
        books.Directory.Require(account);
        return Add(account, change, quantity, null);
    }

    /// <summary>Changes a claim on both the holder's and the issuer's books.</summary>
    public Entry Claim(Account account, Amount change, Quantity quantity = default)
    {
        books.Directory.Require(account);
        Account mirror = account.Mirror
            ?? throw new ArgumentException($"{account} is nobody's liability.", nameof(account));
        return Add(account.Side == Side.Asset ? account : mirror, change, quantity, null, LegKind.Claim);
    }

    /// <summary>Changes an agent's net worth: income or a gain if positive, an expense or a loss if negative.</summary>
    public Entry NetWorth(Agent agent, Amount change, Agent? counterparty = null)
    {
        books.Directory.Require(agent);
        books.Directory.Require(counterparty ?? agent);
        Depend((counterparty ?? agent).NetWorthAccount);
        return Add(agent.NetWorthAccount, Earned(change), default, counterparty);
    }

    /// <summary>
    /// Changes an asset with nothing given in return: the holder gains what the issuer, if there is one, loses.
    /// </summary>
    public Entry Gain(Account asset, Amount change, Quantity quantity = default)
    {
        if (asset.Side != Side.Asset)
        {
            throw new ArgumentException($"{asset} is no asset; pass the holder's account.", nameof(asset));
        }

        books.Directory.Require(asset);

        // The issuer's loss must fit in 64 bits too.
        _ = -change;
        return Add(asset, Earned(change), quantity, null, LegKind.Gain);
    }

    /// <summary>Moves money from payer to payee through their banks. The rest of the entry says what for.</summary>
    public Entry Settle(Agent payer, Agent payee, Amount amount)
    {
        books.Directory.Require(payer);
        books.Directory.Require(payee);
        return payer.FinalMoney == payee.FinalMoney
            ? Route(payer.MoneyAccount, payee.MoneyAccount, amount)
            : throw Payment.NoCommonMoney(payer, payee);
    }

    /// <summary>Moves money between two given accounts, for agents that have more than one.</summary>
    public Entry Settle(Account from, Account to, Amount amount)
    {
        books.Directory.Require(from);
        books.Directory.Require(to);
        return from.IsMoneyHeld && to.IsMoneyHeld && from.FinalMoney == to.FinalMoney
            ? Route(from, to, amount)
            : throw Payment.NoCommonMoney(from.Owner, to.Owner);
    }

    /// <summary>Posts the entry, or leaves no trace if an account would fall below its limit.</summary>
    /// <remarks>After <see cref="Ledger.LenderOfLastResort"/> has acted, the same legs are tried again.</remarks>
    /// <exception cref="InvalidOperationException">
    /// It does not balance for some agent or instrument, or it names an agent or account whose transaction has been
    /// rolled back.
    /// </exception>
    public Settlement Post()
    {
        Close();
        try
        {
            return books.Poster.Run(this, static entry => entry.Attempt());
        }
        finally
        {
            Recycle();
        }
    }

    /// <summary>Posts with no rescue and no flush, for an operation that has a register to update first.</summary>
    internal Settlement TryPost()
    {
        Close();
        try
        {
            return Attempt();
        }
        finally
        {
            Recycle();
        }
    }

    internal Entry Start(Flow first)
    {
        if (first == Flow.Opening && books.Tick > 0)
        {
            throw new InvalidOperationException("Opening stocks belong to tick 0; later, everything has a source.");
        }

        flow = first;
        return this;
    }

    /// <summary>A <see cref="Gain"/> from a change in price, on an account that a register vouches for.</summary>
    internal void Revalue(int asset, long gain)
    {
        if (gain != 0)
        {
            legs.Add(
                new Leg
                {
                    Account = asset,
                    Change = gain,
                    Flow = Flow.Revaluation.Slot,
                    Counterparty = -1,
                    Kind = LegKind.Gain,
                }
            );
        }
    }

    internal Entry Income(Agent payer, Agent payee, Amount amount) =>
        NetWorth(payer, -amount, payee).NetWorth(payee, amount, payer);

    private static bool IsOnChain(Account account, Account? chain) =>
        chain is not null && (chain == account || IsOnChain(account, chain.Upstream));

    private Entry Route(Account? from, Account? to, Amount amount)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(amount.MinorUnits, nameof(amount));
        if (from is not null && from == to)
        {
            _ = Current;
            Depend(from);
            selfPayments ??= [];
            selfPayments.Add(new SelfPayment(from, amount.MinorUnits));
        }

        return Climb(from, to, -amount).Climb(to, from, amount);
    }

    private void Close()
    {
        _ = Current;
        flow = null;
    }

    private Settlement Attempt()
    {
        if (newest is not null && !books.Directory.Has(newest))
        {
            throw new InvalidOperationException(
                $"This entry names {newest}, but the transaction that opened that account was rolled back."
            );
        }

        return books.Poster.Try(Legs, CollectionsMarshal.AsSpan(selfPayments));
    }

    private void Recycle()
    {
        legs.Clear();
        selfPayments?.Clear();
        newest = null;
        pool?.Push(this);
    }

    /// <summary>
    /// An account that has been rolled back is kept for <see cref="Attempt"/> to find. A pooled entry is posted at
    /// once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Depend(Account account)
    {
        if (pool is null && (newest is null || (account.Id > newest.Id && books.Directory.Has(newest))))
        {
            newest = account;
        }
    }

    /// <summary>Goes up one party's chain of settlement until it meets the other's.</summary>
    private Entry Climb(Account? own, Account? other, Amount change)
    {
        for (Account? account = own; account is not null && !IsOnChain(account, other); account = account.Upstream)
        {
            Add(account, change, default, null, account.Mirror is null ? LegKind.Single : LegKind.Claim);
        }

        return this;
    }

    private Amount Earned(Amount change) =>
        Current.Class == FlowClass.Financial && !change.IsZero
            ? throw new InvalidOperationException($"'{Current}' is a financial flow, which cannot change net worth.")
            : change;

    private Entry Add(
        Account account,
        Amount change,
        Quantity quantity,
        Agent? counterparty,
        LegKind kind = LegKind.Single
    )
    {
        int index = books.Chart.IndexOf(Current);
        if (!change.IsZero || !quantity.IsZero)
        {
            Depend(account);
            legs.Add(
                new Leg
                {
                    Account = account.Id,
                    Change = change.MinorUnits,
                    Quantity = quantity.MinorUnits,
                    Flow = index,
                    Counterparty = counterparty?.Id ?? -1,
                    Kind = kind,
                }
            );
        }

        return this;
    }
}
