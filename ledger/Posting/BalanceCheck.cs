using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>Refuses an entry that does not balance for each agent and for each financial instrument.</summary>
internal sealed class BalanceCheck(Ledger books)
{
    private Int128[] byAgent = [];
    private (Int128 Value, Int128 Units)[] byInstrument = [];

    public void Require(ReadOnlySpan<Leg> legs)
    {
        Arrays.Fit(ref byAgent, books.Directory.Agents.Count);
        Arrays.Fit(ref byInstrument, books.Chart.Instruments.Count);
        AccountHeading[] headings = books.Table.Headings;
        Int128[] agents = byAgent;

        // A gain balances by itself, and a claim does for its instrument.
        bool isAllGains = true;
        foreach (ref readonly Leg leg in legs)
        {
            if (leg.Kind != LegKind.Gain)
            {
                Add(agents, headings[leg.Account], leg);
                isAllGains = false;
            }
        }

        // A balanced entry leaves both arrays at zero, ready for the next.
        foreach (ref readonly Leg leg in isAllGains ? [] : legs)
        {
            ref readonly AccountHeading account = ref headings[leg.Account];
            if (
                leg.Kind != LegKind.Gain
                && (
                    agents[account.Owner] != 0
                    || (
                        leg.Kind == LegKind.Single
                        && account.Counterparty >= 0
                        && byInstrument[InstrumentOf(leg)] != default
                    )
                )
            )
            {
                throw Unbalanced(books.Directory.Accounts[leg.Account], books.Chart.Flows[leg.Flow]);
            }

            if (leg.Kind == LegKind.Claim && agents[account.Counterparty] != 0)
            {
                throw Unbalanced(books.Directory.Accounts[leg.Account].Mirror!, books.Chart.Flows[leg.Flow]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Int128[] agents, in AccountHeading account, in Leg leg)
    {
        unchecked
        {
            Int128 debit = account.Side == Side.Asset ? leg.Change : -(Int128)leg.Change;
            agents[account.Owner] += debit;
            if (leg.Kind == LegKind.Claim)
            {
                agents[account.Counterparty] -= debit;
            }
            else if (account.Counterparty >= 0)
            {
                byInstrument[InstrumentOf(leg)].Value += debit;
                byInstrument[InstrumentOf(leg)].Units +=
                    account.Side == Side.Asset ? leg.Quantity : -(Int128)leg.Quantity;
            }
        }
    }

    private int InstrumentOf(in Leg leg) => books.Directory.Accounts[leg.Account].InstrumentIndex;

    private InvalidOperationException Unbalanced(Account account, Flow flow)
    {
        (Int128 value, Int128 units) = byInstrument[account.InstrumentIndex];
        Int128 own = byAgent[account.Owner.Id];
        Array.Clear(byAgent);
        Array.Clear(byInstrument);
        int decimals = books.Currency.Decimals;
        return new InvalidOperationException(
            FormattableString.Invariant(
                own != 0
                    ? $"This entry of {flow} does not balance for {account.Owner}: assets less liabilities and net worth change by {FixedPoint.ToDecimal(own, decimals)}."
                    : (FormattableString)
                        $"This entry of {flow} does not balance for {account.Instrument}: holders less issuers change by {FixedPoint.ToDecimal(value, decimals)} and {units} minor units."
            )
        );
    }
}
