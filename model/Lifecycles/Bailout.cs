namespace Crisis.Sfc.Model.Lifecycles;

/// <summary>
/// The government gives what fills the hole in own funds, and pays for the buffer with all the new shares (CRISIS
/// manual, 4.7.3). It declines if the bank already has the buffer, or if the government cannot or will not pay.
/// </summary>
/// <remarks>The old shares are erased, a point that the manual leaves open.</remarks>
/// <param name="books">The ledger.</param>
/// <param name="buffer">The own funds that a bank should have afterwards; zero or more.</param>
/// <param name="government">Who pays.</param>
/// <param name="limit">The most that it will pay for one bank, hole and buffer together.</param>
public sealed class Bailout(Ledger books, Func<Agent, Amount> buffer, Agent government, Amount limit) : IBankProcedure
{
    /// <inheritdoc/>
    public BankTrigger Trigger => BankTrigger.Bailout;

    /// <inheritdoc/>
    public ResolutionTerms TermsFor(Agent bank) => TermsAt(buffer(bank));

    /// <inheritdoc/>
    public bool TryResolve(Agent bank)
    {
        Amount target = buffer(bank);
        Amount need = target - bank.OwnFunds;
        Amount hole = Amount.Max(-bank.OwnFunds, Amount.Zero);
        if (!need.IsPositive || need > limit)
        {
            return false;
        }

        Resolution record = books.Resolutions.Open(bank, "bailout", TermsAt(target), Waterfall.StandardRank);
        record.EraseShares();
        record.RetainTheRest();

        // As in a bail-in, one minor unit of the new shares goes for each minor unit that the rescue costs.
        Security shares = books.SharesOf(bank);
        var units = new Quantity(need.MinorUnits);
        shares.Mark(new Price(target, units));
        Settlement payment = record.GiveSupport(government, hole);
        if (payment.Succeeded)
        {
            payment = books.Securities.Trade(shares, bank, government, units, need - hole);
        }

        record.Conclude();
        return payment.Succeeded;
    }

    private ResolutionTerms TermsAt(Amount target) =>
        ResolutionTerms.Bailout(Waterfall.AllProtected, government, target, limit);
}
