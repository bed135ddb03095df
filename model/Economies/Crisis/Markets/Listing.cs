using P = Crisis.Sfc.Model.Economies.Crisis.CrisisParameters;

namespace Crisis.Sfc.Model.Economies.Crisis;

/// <summary>A firm's or bank's shares on the exchange. Each issuer opens with one share, finely divided.</summary>
internal sealed class Listing(World world, Agent issuer, RealParameter openingValue)
{
    public Security Shares { get; } = world.Books.Securities.Add(issuer, Instrument.Shares, new Price(world.Money(openingValue), Instrument.Shares.Scale.One));

    public Amount LastDividend { get; set; }

    /// <summary>The dividend yield that fundamentalists expect.</summary>
    public ExpectedReturn Yield { get; } = new(world.Parameters[P.Portfolios.Memory], world.Parameters[P.Portfolios.OpeningReturn]);

    public bool IsTraded => Shares.Outstanding.IsPositive;
}
