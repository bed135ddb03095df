namespace Crisis.Sfc;

/// <summary>
/// The record of one bankruptcy procedure. Each method posts an entry, updates the contract and notes the outcome. Who
/// gets what is the procedure's decision, which R49, R50 and R53 to R55 check. Run a procedure inside a
/// <see cref="Transaction"/>.
/// </summary>
public sealed class Resolution
{
    private readonly Ledger books;
    private readonly List<(Agent Payer, Amount Amount)> support = [];

    internal Resolution(Ledger books, long id, Agent debtor, string procedure, Sharing sharing, Claim[] claims)
    {
        this.books = books;
        Id = id;
        Debtor = debtor;
        Procedure = procedure;
        Sharing = sharing;
        Claims = claims;
    }

    /// <summary>Its number in the run, from 1.</summary>
    public long Id { get; }

    /// <summary>Who failed.</summary>
    public Agent Debtor { get; }

    /// <summary>The procedure's name.</summary>
    public string Procedure { get; }

    /// <summary>How one rank shares a shortfall.</summary>
    public Sharing Sharing { get; }

    /// <summary>Every claim, most senior first.</summary>
    public IReadOnlyList<Claim> Claims { get; }

    /// <summary>Public money given to fill the hole.</summary>
    public IReadOnlyList<(Agent Payer, Amount Amount)> Support => support;

    internal bool HasTerms { get; set; }

    /// <summary>Gives the debtor public money for nothing in return.</summary>
    /// <param name="payer">Who gives it: usually the government or the central bank.</param>
    /// <param name="amount">Zero or more.</param>
    /// <returns>A refusal if the payer or its bank is short.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The amount is negative.</exception>
    /// <exception cref="ArgumentException">
    /// The payer is not in this ledger, or shares no money with the debtor.
    /// </exception>
    /// <exception cref="InvalidOperationException">
    /// The resolution was opened in an earlier tick, or rolled back. Or the caller is a subscriber or a TickClosing
    /// handler.
    /// </exception>
    /// <exception cref="OverflowException">A balance would leave 64 bits. Nothing is posted.</exception>
    public Settlement GiveSupport(Agent payer, Amount amount)
    {
        RequireOpen();
        using Transaction step = books.Begin();
        Settlement result = books.Pay(payer, Debtor, amount, Flow.PublicSupport);
        if (result.Succeeded && amount.IsPositive)
        {
            books.Undo.Append(support, (payer, amount));
        }

        return step.CommitIf(result);
    }

    /// <summary>Pays part of a claim in money.</summary>
    /// <param name="claim">One of <see cref="Claims"/>.</param>
    /// <param name="amount">From zero to <see cref="Claim.Open"/>.</param>
    /// <param name="units">For a security, the units that are cancelled with it.</param>
    /// <returns>A refusal if the debtor or its bank is short, or if the creditor no longer holds that much.</returns>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The amount is outside its range, or the units are negative.
    /// </exception>
    /// <exception cref="ArgumentException">
    /// The claim is not on this debtor, the resolution is over, or debtor and creditor share no money.
    /// </exception>
    /// <exception cref="OverflowException">A balance would leave 64 bits. Nothing is posted.</exception>
    /// <exception cref="InvalidOperationException">The caller is a subscriber or a TickClosing handler.</exception>
    public Settlement Pay(Claim claim, Amount amount, Quantity units = default) =>
        books.Poster.Run(this, resolution => resolution.TryPay(claim, amount, units));

    /// <summary>Cancels part of a claim on both parties' books.</summary>
    /// <param name="claim">One of <see cref="Claims"/>.</param>
    /// <param name="amount">From zero to <see cref="Claim.Open"/>.</param>
    /// <param name="units">For a security, the units that are cancelled with it.</param>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The amount is outside its range, or the units are negative.
    /// </exception>
    /// <exception cref="ArgumentException">The claim is not on this debtor, or the resolution is over.</exception>
    /// <exception cref="InvalidOperationException">
    /// The creditor no longer holds that much. Or the caller is a subscriber or a TickClosing handler.
    /// </exception>
    public void WriteDown(Claim claim, Amount amount, Quantity units = default)
    {
        using Transaction step = Begin(claim, amount, units, claim.Outcome with { Loss = claim.Loss + amount });
        Entry entry = books.Poster.Rent(Flow.ResolutionLoss).Gain(claim.Account, -amount, -units);
        step.CommitIf(Reduce(claim, entry, amount, units)).OrThrow();
    }

    /// <summary>
    /// Exchanges part of a debt for new units of the debtor's shares, which are then carried at their price.
    /// </summary>
    /// <param name="claim">One of <see cref="Claims"/>, other than a share.</param>
    /// <param name="amount">From zero to <see cref="Claim.Open"/>.</param>
    /// <param name="shares">A security that the debtor issues.</param>
    /// <param name="newUnits">The units of it that the creditor gets; zero or more.</param>
    /// <param name="cancelledUnits">If the debt is itself a security, the units of it that are cancelled.</param>
    /// <exception cref="ArgumentOutOfRangeException">The amount or the units are outside their range.</exception>
    /// <exception cref="ArgumentException">
    /// The claim is a share or is not on this debtor, the shares are another's, or the resolution is over.
    /// </exception>
    /// <exception cref="InvalidOperationException">
    /// The creditor no longer holds that much. Or the caller is a subscriber or a TickClosing handler.
    /// </exception>
    public void Convert(
        Claim claim,
        Amount amount,
        Security shares,
        Quantity newUnits,
        Quantity cancelledUnits = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegative(newUnits.MinorUnits, nameof(newUnits));
        if (shares.Issuer != Debtor || claim.IsShare)
        {
            throw new ArgumentException(
                $"Only a debt can be converted, and only into shares of {Debtor}.",
                nameof(shares)
            );
        }

        using Transaction step = Begin(
            claim,
            amount,
            cancelledUnits,
            claim.Outcome with
            {
                Converted = claim.Converted + amount,
            }
        );
        Holding holding = shares.HeldBy(claim.Creditor);
        Entry entry = books.Poster.Rent(Flow.Conversion);
        entry.Claim(claim.Account, -amount, -cancelledUnits);
        entry.As(Flow.AssetSale).Claim(holding.Account, amount, newUnits);
        holding.Remark(entry, newUnits, amount);
        Reduce(claim, entry, amount, cancelledUnits).OrThrow();
        holding.Register(newUnits);
        step.Commit();
    }

    /// <summary>Moves what is left of a deposit to another bank, with the reserves behind it.</summary>
    /// <param name="claim">One of <see cref="Claims"/>: the account that its creditor pays from.</param>
    /// <param name="bank">The bank that takes it over.</param>
    /// <returns>A refusal if the debtor has too few reserves.</returns>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The deposit's balance is negative, or more than <see cref="Claim.Open"/>.
    /// </exception>
    /// <exception cref="ArgumentException">
    /// The claim is not such an account with this debtor, the resolution is over, or
    /// <see cref="Ledger.MoveAccount(Agent, Agent)"/> would throw.
    /// </exception>
    /// <exception cref="InvalidOperationException">The caller is a subscriber or a TickClosing handler.</exception>
    public Settlement Transfer(Claim claim, Agent bank) =>
        books.Poster.Run(this, resolution => resolution.TryTransfer(claim, bank));

    /// <summary>
    /// Records what still stands of each claim, for a debtor that stays in business. It is read from the contract or
    /// account, so R49 finds a debt that has shrunk in a way that this record does not know. In a record with no terms,
    /// creditors are meanwhile free to spend their deposits and to sell their claims.
    /// </summary>
    public void RetainTheRest()
    {
        foreach (IGrouping<Instrument, Claim> claims in Claims.GroupBy(claim => claim.Account.Instrument))
        {
            bool hasOnlyChangedHands = !HasTerms && (claims.Key.IsMoney || IsStillOwed(claims));
            foreach (Claim claim in claims)
            {
                Amount retained = hasOnlyChangedHands ? claim.Unsettled : claim.Standing;
                Note(claim, claim.Outcome with { Retained = retained });
            }
        }
    }

    /// <summary>
    /// Ends the procedure. A resolution with <see cref="ResolutionTerms"/> is judged on the books as they are now, or
    /// else as they are when the tick closes.
    /// </summary>
    /// <exception cref="InvalidOperationException">It was opened in an earlier tick, or rolled back.</exception>
    public void Conclude()
    {
        RequireOpen();
        books.Notices.Add(new ResolutionConcluded(this));
    }

    /// <summary>By the debtor's own liabilities, whoever holds them now.</summary>
    private bool IsStillOwed(IGrouping<Instrument, Claim> claims)
    {
        IEnumerable<Account> owed = Debtor.Liabilities.Where(account => account.Instrument == claims.Key);
        return claims.First().Account.Holding is null
            ? owed.Sum(account => account.Balance) >= claims.Sum(claim => claim.Unsettled)
            : owed.Sum(account => account.Quantity) >= claims.Sum(claim => claim.UnsettledUnits);
    }

    private void RequireOpen()
    {
        if (!books.Resolutions.ThisTick.Contains(this))
        {
            throw new InvalidOperationException(
                $"The {Procedure} of {Debtor} is over: it was opened in an earlier tick, or rolled back."
            );
        }
    }

    /// <summary>For a record that is read back from a file, whose entries are replayed apart.</summary>
    internal void RestoreSupport(Agent payer, Amount amount) => support.Add((payer, amount));

    private Settlement TryPay(Claim claim, Amount amount, Quantity units)
    {
        using Transaction step = Begin(claim, amount, units, claim.Outcome with { Paid = claim.Paid + amount });
        Entry entry = books.Poster.Rent(Flow.ResolutionPayout);
        entry.Claim(claim.Account, -amount, -units);
        entry.As(Flow.PayoutMoney).Settle(Debtor, claim.Creditor, amount);
        return step.CommitIf(Reduce(claim, entry, amount, units));
    }

    private Settlement TryTransfer(Claim claim, Agent bank)
    {
        if (claim.Account != claim.Creditor.MoneyAccount)
        {
            throw new ArgumentException(
                $"{claim.Account} is not the account that {claim.Creditor} pays from.",
                nameof(claim)
            );
        }

        Amount balance = claim.Account.Balance;
        Claim.Outcomes outcome = claim.Outcome with { Transferred = claim.Transferred + balance };
        using Transaction step = Begin(claim, balance, Quantity.Zero, outcome);
        return step.CommitIf(books.MoveAccount(claim.Creditor, bank, Flow.Assumption));
    }

    /// <summary>Starts one step on a claim, and notes the outcome that it has if the step is committed.</summary>
    private Transaction Begin(Claim claim, Amount amount, Quantity units, Claim.Outcomes outcome)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(units.MinorUnits, nameof(units));
        ArgumentOutOfRangeException.ThrowIfNegative(amount.MinorUnits, nameof(amount));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(amount, claim.Open);
        if (claim.Account.Counterparty != Debtor || !books.Resolutions.ThisTick.Contains(this))
        {
            throw new ArgumentException(
                $"{claim.Account} is not a claim in an open resolution of {Debtor}.",
                nameof(claim)
            );
        }

        Transaction step = books.Begin();
        Note(claim, outcome);
        books.Reservations.Lapse(claim.Account);
        return step;
    }

    private void Note(Claim claim, Claim.Outcomes outcome)
    {
        books.Undo.Remember(claim, claim.Outcome, static (noted, old) => noted.Outcome = old);
        claim.Outcome = outcome;
    }

    /// <summary>Posts an entry that lowers a claim, and lowers its contract to match.</summary>
    private Settlement Reduce(Claim claim, Entry entry, Amount amount, Quantity units)
    {
        if (claim.Loan is { } contract && amount > contract.Principal)
        {
            return Settlement.ShortOfPrincipal(contract, amount);
        }

        Holding? holding = claim.Account.Holding;
        if (holding is not null && units > holding.Free)
        {
            books.Collateral.Lapse(holding);
        }

        holding?.Remark(entry, -units, -amount);
        Settlement result = entry.Post();
        if (!result.Succeeded)
        {
            return result;
        }

        holding?.Register(-units);
        Note(claim, claim.Outcome with { UnitsCancelled = claim.Outcome.UnitsCancelled + units });
        if (claim.Loan is { } loan)
        {
            books.Loans.Notify(LoanAction.Resolved, loan, amount);
            books.Loans.Reduce(loan, amount);
        }

        return result;
    }
}
