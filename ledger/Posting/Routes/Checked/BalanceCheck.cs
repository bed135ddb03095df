using System.Globalization;
using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>Refuses an entry that does not balance for each agent and for each financial instrument.</summary>
internal sealed class BalanceCheck(Ledger books)
{
    // Debits less credits, in minor units, for the entry that is being checked.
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

        if (isAllGains)
        {
            return;
        }

        // A balanced entry leaves both arrays at zero, ready for the next.
        foreach (ref readonly Leg leg in legs)
        {
            if (leg.Kind == LegKind.Gain)
            {
                continue;
            }

            ref readonly AccountHeading account = ref headings[leg.Account];
            bool isHalfAClaim = leg.Kind == LegKind.Single && account.Counterparty >= 0;
            if (agents[account.Owner] != 0 || (isHalfAClaim && byInstrument[InstrumentOf(leg)] != default))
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
                ref (Int128 Value, Int128 Units) instrument = ref byInstrument[InstrumentOf(leg)];
                instrument.Value += debit;
                instrument.Units += account.Side == Side.Asset ? leg.Quantity : -(Int128)leg.Quantity;
            }
        }
    }

    private int InstrumentOf(in Leg leg) => books.Directory.Accounts[leg.Account].InstrumentIndex;

    /// <summary>Also clears the sums, which an unbalanced entry would leave for the next.</summary>
    private InvalidOperationException Unbalanced(Account account, Flow flow)
    {
        (Int128 value, Int128 units) = byInstrument[account.InstrumentIndex];
        Int128 ownersGap = byAgent[account.Owner.Id];
        Array.Clear(byAgent);
        Array.Clear(byInstrument);
        string problem = $"This entry of {flow} does not balance for";
        if (ownersGap != 0)
        {
            return new InvalidOperationException(
                $"{problem} {account.Owner}: assets less liabilities and net worth change by {Format(ownersGap)}."
            );
        }

        string gap = FormattableString.Invariant($"{Format(value)} and {units} minor units");
        return new InvalidOperationException($"{problem} {account.Instrument}: holders less issuers change by {gap}.");
    }

    private string Format(Int128 minorUnits) =>
        FixedPoint.ToDecimal(minorUnits, books.Currency.Decimals).ToString(CultureInfo.InvariantCulture);
}
