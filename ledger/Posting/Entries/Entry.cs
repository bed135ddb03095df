using System.Runtime.InteropServices;

namespace Crisis.Sfc;

/// <summary>
/// An entry being written leg by leg. Changes are to each account's own balance, so a growing liability is positive. An
/// entry moves accounts only: whoever uses one on a loan or a holding leaves its register behind, and the rules will
/// say so.
/// </summary>
public sealed partial class Entry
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

    private Flow Current => flow ?? throw AlreadyPosted();

    /// <summary>Sets the flow of the legs that follow.</summary>
    /// <exception cref="InvalidOperationException">
    /// The entry has been posted, or the flow is <see cref="Flow.Opening"/> and tick 0 has closed.
    /// </exception>
    public Entry As(Flow next)
    {
        RequireUnposted();
        return Start(next);
    }

    /// <summary>Changes one asset or liability account, and not its mirror.</summary>
    /// <param name="account">The holder's or the issuer's.</param>
    /// <param name="change">Positive if its balance grows.</param>
    /// <param name="quantity">The change in its units, signed alike.</param>
    /// <exception cref="ArgumentException">The account is not in this ledger.</exception>
    /// <exception cref="InvalidOperationException">The entry has been posted.</exception>
    public Entry Leg(Account account, Amount change, Quantity quantity = default)
    {
        books.Directory.Require(account);
        return Add(account, change, quantity, LegKind.Single);
    }

    /// <summary>Changes a claim on both the holder's and the issuer's books.</summary>
    /// <param name="account">Either party's account for the claim.</param>
    /// <param name="change">Positive if the claim grows.</param>
    /// <param name="quantity">The change in its units, signed alike.</param>
    /// <exception cref="ArgumentException">The account is not in this ledger, or has no issuer.</exception>
    /// <exception cref="InvalidOperationException">The entry has been posted.</exception>
    public Entry Claim(Account account, Amount change, Quantity quantity = default)
    {
        books.Directory.Require(account);
        Account mirror = account.Mirror
            ?? throw new ArgumentException($"{account} is nobody's liability.", nameof(account));
        Account asset = account.Side == Side.Asset ? account : mirror;
        return Add(asset, change, quantity, LegKind.Claim);
    }

    /// <summary>Changes an agent's net worth.</summary>
    /// <param name="agent">Whose it is.</param>
    /// <param name="change">Income or a gain if positive, an expense or a loss if negative.</param>
    /// <param name="counterparty">Who bears the other side; null for a flow with one party, such as output.</param>
    /// <exception cref="ArgumentException">An agent is not in this ledger.</exception>
    /// <exception cref="InvalidOperationException">
    /// The entry has been posted, or the flow is financial and the change is not zero.
    /// </exception>
    public Entry NetWorth(Agent agent, Amount change, Agent? counterparty = null)
    {
        books.Directory.Require(agent);
        Agent other = counterparty ?? agent;
        books.Directory.Require(other);
        Depend(other.NetWorthAccount);
        RequireEarnable(change);
        return Add(agent.NetWorthAccount, change, Quantity.Zero, LegKind.Single, counterparty);
    }

    /// <summary>
    /// Changes an asset with nothing given in return: the holder gains what the issuer, if there is one, loses.
    /// </summary>
    /// <param name="asset">The holder's account.</param>
    /// <param name="change">The holder's gain; negative for a loss.</param>
    /// <param name="quantity">The change in its units, signed alike.</param>
    /// <exception cref="ArgumentException">The account is no asset, or is not in this ledger.</exception>
    /// <exception cref="InvalidOperationException">
    /// The entry has been posted, or the flow is financial and the change is not zero.
    /// </exception>
    /// <exception cref="OverflowException">The change is the least 64-bit number, which has no negation.</exception>
    public Entry Gain(Account asset, Amount change, Quantity quantity = default)
    {
        if (asset.Side != Side.Asset)
        {
            throw new ArgumentException($"{asset} is no asset; pass the holder's account.", nameof(asset));
        }

        books.Directory.Require(asset);

        // The issuer's loss must fit in 64 bits too.
        _ = -change;
        RequireEarnable(change);
        return Add(asset, change, quantity, LegKind.Gain);
    }

    /// <summary>Moves money from payer to payee through their banks. The rest of the entry says what for.</summary>
    /// <param name="payer">Who pays, from its <see cref="Agent.MoneyAccount"/>.</param>
    /// <param name="payee">Who is paid, into its own.</param>
    /// <param name="amount">Zero or more.</param>
    /// <exception cref="ArgumentOutOfRangeException">The amount is negative.</exception>
    /// <exception cref="ArgumentException">An agent is not in this ledger, or the two share no money.</exception>
    /// <exception cref="InvalidOperationException">The entry has been posted.</exception>
    public Entry Settle(Agent payer, Agent payee, Amount amount)
    {
        books.Directory.Require(payer);
        books.Directory.Require(payee);
        return payer.FinalMoney == payee.FinalMoney
            ? Route(payer.MoneyAccount, payee.MoneyAccount, amount)
            : throw Payment.NoCommonMoney(payer, payee);
    }

    /// <summary>Moves money between two given accounts, for agents that have more than one.</summary>
    /// <param name="from">The holder's money account that falls.</param>
    /// <param name="to">The holder's money account that grows.</param>
    /// <param name="amount">Zero or more.</param>
    /// <exception cref="ArgumentOutOfRangeException">The amount is negative.</exception>
    /// <exception cref="ArgumentException">
    /// An account is not in this ledger, or the two are not assets in the same money.
    /// </exception>
    /// <exception cref="InvalidOperationException">The entry has been posted.</exception>
    public Entry Settle(Account from, Account to, Amount amount)
    {
        books.Directory.Require(from);
        books.Directory.Require(to);
        return from.IsMoneyHeld && to.IsMoneyHeld && from.FinalMoney == to.FinalMoney
            ? Route(from, to, amount)
            : throw Payment.NoCommonMoney(from.Owner, to.Owner);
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
            var leg = new Leg
            {
                Account = asset,
                Change = gain,
                Flow = Flow.Revaluation.Slot,
                Counterparty = Ids.None,
                Kind = LegKind.Gain,
            };
            legs.Add(leg);
        }
    }

    /// <summary>The payer's expense and the payee's income, with no money moved.</summary>
    internal Entry Income(Agent payer, Agent payee, Amount amount) =>
        NetWorth(payer, -amount, payee).NetWorth(payee, amount, payer);

    private static bool IsOnChain(Account account, Account? chain) =>
        chain is not null && (chain == account || IsOnChain(account, chain.Upstream));

    private Entry Route(Account? from, Account? to, Amount amount)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(amount.MinorUnits, nameof(amount));
        if (from is not null && from == to)
        {
            RequireUnposted();
            Depend(from);
            selfPayments ??= [];
            selfPayments.Add(new SelfPayment(from, amount.MinorUnits));
        }

        Climb(from, to, -amount);
        Climb(to, from, amount);
        return this;
    }

    /// <summary>Goes up one party's chain of settlement until it meets the other's.</summary>
    private void Climb(Account? own, Account? other, Amount change)
    {
        for (Account? account = own; account is not null && !IsOnChain(account, other); account = account.Upstream)
        {
            Add(account, change, Quantity.Zero, account.Mirror is null ? LegKind.Single : LegKind.Claim);
        }
    }

    private void RequireEarnable(Amount change)
    {
        if (Current.Class == FlowClass.Financial && !change.IsZero)
        {
            throw new InvalidOperationException($"'{Current}' is a financial flow, which cannot change net worth.");
        }
    }

    private Entry Add(Account account, Amount change, Quantity quantity, LegKind kind, Agent? counterparty = null)
    {
        int flowIndex = books.Chart.IndexOf(Current);
        if (!change.IsZero || !quantity.IsZero)
        {
            Depend(account);
            var leg = new Leg
            {
                Account = account.Id,
                Change = change.MinorUnits,
                Quantity = quantity.MinorUnits,
                Flow = flowIndex,
                Counterparty = counterparty?.Id ?? Ids.None,
                Kind = kind,
            };
            legs.Add(leg);
        }

        return this;
    }
}
