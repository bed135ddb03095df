using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>
/// A firm's or bank's shares on the exchange, and what investors know of their returns. Each issuer opens with one
/// share (5.1), finely divided.
/// </summary>
internal sealed class Listing
{
    private readonly World world;

    // The whole issue's value in recent ticks, in minor units, oldest first.
    private readonly Queue<double> values = [];

    public Listing(World world, Agent issuer, double openingValue)
    {
        this.world = world;
        var openingPrice = new Price(world.Money(openingValue), Instrument.Shares.Scale.One);
        Shares = world.Books.Securities.Add(issuer, Instrument.Shares, openingPrice);
        Yield = new ExpectedReturn(Parameters[P.Portfolios.Memory], Parameters[P.Portfolios.OpeningReturn]);
    }

    public Security Shares { get; }

    /// <summary>What its issuer last paid to all its holders, before tax.</summary>
    public Amount LastDividend { get; set; }

    /// <summary>The dividend yield that fundamentalists expect (equation 2.9).</summary>
    public ExpectedReturn Yield { get; }

    /// <summary>The return that chartists expect (equation 2.10).</summary>
    public double Trend { get; private set; }

    /// <summary>Over the latest tick. Value at risk is estimated from these (5.9).</summary>
    public double LogReturn { get; private set; }

    public RecentVariance Variance { get; } = new();

    public bool IsTraded => Shares.Outstanding.IsPositive;

    private ParameterValues Parameters => world.Parameters;

    /// <summary>Returns are on the value of the whole issue, since a resolution replaces its units.</summary>
    public void TakeSnapshot()
    {
        // At least one minor unit, so that the returns of worthless shares are finite.
        double value = Math.Max(Shares.MarketValue.MinorUnits, 1);
        Yield.Observe(LastDividend.MinorUnits / value);

        bool hasReturn = IsTraded && values.Count > 0;
        LogReturn = hasReturn ? Math.Log(value / values.Last()) : 0;
        Variance.Observe(LogReturn, Parameters[P.Portfolios.VarianceWeight]);

        values.Remember(value, Parameters[P.Portfolios.ChartistLag] + 1);
        Trend = (value / values.Peek()) - 1;
    }
}
