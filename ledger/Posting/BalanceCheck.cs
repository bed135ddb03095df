namespace Crisis.Sfc;

/// <summary>Refuses an entry that does not balance for each agent and for each financial instrument.</summary>
internal sealed class BalanceCheck(Ledger books)
{
    private Int128[] byAgent = [];
    private (Int128 Value, Int128 Units)[] byInstrument = [];

    public void Require(ReadOnlySpan<Leg> legs)
    {
        List<Account> accounts = books.Directory.Accounts;
        Arrays.Fit(ref byAgent, books.Agents.Count);
        Arrays.Fit(ref byInstrument, books.Chart.Instruments.Count);

        // A gain balances by itself, and a claim does for its instrument.
        foreach (ref readonly Leg leg in legs)
        {
            if (leg.Kind != LegKind.Gain)
            {
                Add(accounts[leg.Account], leg);
            }
        }

        // A balanced entry leaves both arrays at zero, ready for the next.
        foreach (ref readonly Leg leg in legs)
        {
            if (leg.Kind != LegKind.Gain)
            {
                Account account = accounts[leg.Account];
                RequireZero(account, leg.Flow);
                if (leg.Kind == LegKind.Claim)
                {
                    RequireZero(account.Mirror!, leg.Flow);
                }
            }
        }
    }

    private void Add(Account account, in Leg leg)
    {
        unchecked
        {
            (Int128 debit, Int128 units) = account.Side == Side.Asset ? (leg.Change, leg.Quantity) : (-(Int128)leg.Change, -(Int128)leg.Quantity);
            byAgent[account.Owner.Id] += debit;
            if (leg.Kind == LegKind.Claim)
            {
                byAgent[account.Counterparty!.Id] -= debit;
            }
            else if (account.Mirror is not null)
            {
                byInstrument[account.InstrumentIndex].Value += debit;
                byInstrument[account.InstrumentIndex].Units += units;
            }
        }
    }

    private void RequireZero(Account account, int flow)
    {
        if (byAgent[account.Owner.Id] != 0 || byInstrument[account.InstrumentIndex] != default)
        {
            throw Unbalanced(account, books.Chart.Flows[flow]);
        }
    }

    private InvalidOperationException Unbalanced(Account account, Flow flow)
    {
        (Int128 value, Int128 units) = byInstrument[account.InstrumentIndex];
        Int128 own = byAgent[account.Owner.Id];
        Array.Clear(byAgent);
        Array.Clear(byInstrument);
        int decimals = books.Currency.Decimals;
        return new InvalidOperationException(FormattableString.Invariant(own != 0
            ? $"This entry of {flow} does not balance for {account.Owner}: assets less liabilities and net worth change by {FixedPoint.ToDecimal(own, decimals)}."
            : (FormattableString)$"This entry of {flow} does not balance for {account.Instrument}: holders less issuers change by {FixedPoint.ToDecimal(value, decimals)} and {units} minor units."));
    }
}
