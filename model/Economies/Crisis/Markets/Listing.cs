using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>A firm's or bank's shares on the exchange. Each issuer opens with one share, finely divided.</summary>
internal sealed class Listing(World world, Agent issuer, double openingValue)
{
    private readonly Queue<double> values = [];

    public Security Shares { get; } =
        world.Books.Securities.Add(
            issuer,
            Instrument.Shares,
            new Price(world.Money(openingValue), Instrument.Shares.Scale.One)
        );

    public Amount LastDividend { get; set; }

    /// <summary>The dividend yield that fundamentalists expect.</summary>
    public ExpectedReturn Yield { get; } =
        new(world.Parameters[P.Portfolios.Memory], world.Parameters[P.Portfolios.OpeningReturn]);

    /// <summary>The return that chartists expect.</summary>
    public double Trend { get; private set; }

    public double LogReturn { get; private set; }

    public RecentVariance Variance { get; } = new();

    public bool IsTraded => Shares.Outstanding.IsPositive;

    /// <summary>Returns are on the value of the whole issue, since a resolution replaces its units.</summary>
    public void TakeSnapshot()
    {
        double value = Math.Max(Shares.MarketValue.MinorUnits, 1);
        Yield.Observe(LastDividend.MinorUnits / value);
        LogReturn = IsTraded && values.Count > 0 ? Math.Log(value / values.Last()) : 0;
        Variance.Observe(LogReturn, world.Parameters[P.Portfolios.VarianceWeight]);
        values.Remember(value, world.Parameters[P.Portfolios.ChartistLag] + 1);
        Trend = (value / values.Peek()) - 1;
    }
}
