namespace Crisis.Sfc.Model.Lifecycles;

/// <summary>
/// Erases the old shares. The government gives what fills the hole in own funds, and pays for the buffer with all the
/// new shares. It declines if the bank already has the buffer, or if the government cannot or will not pay.
/// </summary>
/// <param name="books">The ledger.</param>
/// <param name="buffer">The own funds that a bank should have afterwards.</param>
/// <param name="government">Who pays.</param>
/// <param name="limit">The most that it will pay for one bank.</param>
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
        Security shares = books.SharesOf(bank);
        var units = new Quantity(need.MinorUnits);
        shares.Mark(new Price(target, units));
        bool isPaid =
            record.GiveSupport(government, hole).Succeeded
            && books.Securities.Trade(shares, bank, government, units, need - hole).Succeeded;
        record.Conclude();
        return isPaid;
    }

    private ResolutionTerms TermsAt(Amount target) =>
        ResolutionTerms.Bailout(Waterfall.AllProtected, government, target, limit);
}
