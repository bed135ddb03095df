namespace Crisis.Sfc;

/// <summary>How claims of one rank share a shortfall (R50).</summary>
public enum Sharing
{
    /// <summary>In proportion to their size.</summary>
    ProRata,

    /// <summary>In any order, each made whole before the next gets anything.</summary>
    FirstComeFirstServed,
}

/// <summary>The resolutions of the open tick.</summary>
public sealed class ResolutionRegister
{
    private readonly Ledger books;
    private readonly List<Resolution> thisTick = [];
    private long countBeforeThisTick;

    internal ResolutionRegister(Ledger books) => this.books = books;

    /// <summary>The resolutions opened in this tick, in order.</summary>
    public IReadOnlyList<Resolution> ThisTick => thisTick;

    /// <summary>
    /// Opens a resolution and files every claim on the debtor, its shares too, so that none can be forgotten.
    /// </summary>
    /// <param name="debtor">Who has failed.</param>
    /// <param name="procedure">The procedure's name.</param>
    /// <param name="rank">The declared ranking; lower is more senior.</param>
    /// <param name="sharing">How one rank shares a shortfall.</param>
    /// <returns>The record, which can be acted on until this tick closes.</returns>
    /// <exception cref="ArgumentException">
    /// The debtor is not in this ledger, or the name is blank, has an outer space or holds a control character.
    /// </exception>
    public Resolution Open(Agent debtor, string procedure, Func<Claim, int> rank, Sharing sharing = Sharing.ProRata)
    {
        books.Directory.Require(debtor);
        List<Claim> claims = ClaimsOn(debtor);
        foreach (Claim claim in claims)
        {
            claim.Rank = rank(claim);
        }

        Claim[] queue = [.. claims.OrderBy(claim => claim.Rank).ThenBy(claim => claim.Creditor.Id)];
        long id = countBeforeThisTick + thisTick.Count + 1;
        var resolution = new Resolution(books, id, debtor, Names.Checked(procedure), sharing, queue);
        return books.Undo.Append(thisTick, resolution);
    }

    /// <summary>
    /// Opens a resolution with terms that say what the procedure is meant to do (R53 to R55), and files every claim on
    /// the debtor. End it with <see cref="Resolution.Conclude"/>.
    /// </summary>
    /// <param name="debtor">Who has failed.</param>
    /// <param name="procedure">The procedure's name.</param>
    /// <param name="terms">What the verifier holds it to.</param>
    /// <param name="rank">
    /// The procedure's own ranking; lower is more senior. It must order the debts as the terms' hierarchy does.
    /// </param>
    /// <param name="sharing">How one rank shares a shortfall.</param>
    /// <returns>The record, which can be acted on until this tick closes.</returns>
    /// <exception cref="ArgumentException">
    /// The debtor or the terms' payer is not in this ledger, or the name is blank, has an outer space or holds a
    /// control character.
    /// </exception>
    public Resolution Open(
        Agent debtor,
        string procedure,
        ResolutionTerms terms,
        Func<Claim, int> rank,
        Sharing sharing = Sharing.ProRata
    )
    {
        books.Directory.Require(terms.Payer ?? debtor);
        Resolution resolution = Open(debtor, procedure, rank, sharing);
        resolution.HasTerms = true;
        Amount reserved = debtor.MoneyAccount?.Reserved ?? Amount.Zero;
        Peer[] peers = terms.ToSoundBanks ? Peer.AllBut(books, debtor) : [];
        books.Notices.Add(new ResolutionOpened(resolution, terms, debtor.MoneyAccount, reserved) { Peers = peers });
        return resolution;
    }

    /// <summary>Adds a record that is read back from a file.</summary>
    internal void Restore(Resolution resolution) => thisTick.Add(resolution);

    internal void EndTick()
    {
        countBeforeThisTick += thisTick.Count;
        thisTick.Clear();
    }

    /// <summary>One for each loan, and one for each other liability that has a value or units.</summary>
    private List<Claim> ClaimsOn(Agent debtor)
    {
        List<Claim> claims = [.. books.Loans.OwedBy(debtor).Select(loan => new Claim(loan.Account, loan))];
        foreach (Account owed in debtor.Liabilities)
        {
            bool isOutstanding = owed.Balance.IsPositive || owed.Quantity.IsPositive;
            if (isOutstanding && owed.Instrument.Kind != InstrumentKind.Loan)
            {
                claims.Add(new Claim(owed.Mirror!, loan: null));
            }
        }

        return claims;
    }
}
