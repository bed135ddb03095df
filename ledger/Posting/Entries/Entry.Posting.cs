using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Crisis.Sfc;

// Handing the finished legs to the poster.
public sealed partial class Entry
{
    /// <summary>
    /// Posts the entry, or leaves no trace if an account would fall below its limit. Either way it cannot be used
    /// again.
    /// </summary>
    /// <remarks>After <see cref="Ledger.LenderOfLastResort"/> has acted, the same legs are tried again.</remarks>
    /// <returns>A refusal if an account would be short of money, or a holding of free units.</returns>
    /// <exception cref="InvalidOperationException">
    /// It does not balance for some agent or instrument, has been posted, or names an agent or account whose
    /// transaction has been rolled back. Or the caller is a subscriber or a TickClosing handler.
    /// </exception>
    /// <exception cref="OverflowException">A balance would leave 64 bits. Nothing is posted.</exception>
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

    private static InvalidOperationException AlreadyPosted() => new("This entry has been posted.");

    private void RequireUnposted()
    {
        if (flow is null)
        {
            throw AlreadyPosted();
        }
    }

    private void Close()
    {
        RequireUnposted();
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
    /// Notes the newest account that the entry names. One that has been rolled back is kept for <see cref="Attempt"/>
    /// to find. A pooled entry is posted at once, and needs no such note.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Depend(Account account)
    {
        if (pool is null && (newest is null || (account.Id > newest.Id && books.Directory.Has(newest))))
        {
            newest = account;
        }
    }
}
