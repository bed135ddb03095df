namespace Crisis.Sfc.Tests;

/// <summary>The quick routes test no sum for overflow, so they must give way before one can happen.</summary>
public class HeadroomTests
{
    private const long Huge = 1L << 59;

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void Payments_stop_at_the_limit_of_64_bits_and_leave_no_trace(bool inBulk, bool closesTicks)
    {
        var town = new Town();
        Agent saver = town.Customer("saver", Sector.Households, town.Bank("bank", 0), 0);
        town.Open();
        void Pay() =>
            (
                inBulk
                    ? town.Books.PayEach(town.CentralBank, [saver], [new Amount(Huge)], Flow.CapitalTransfer).Next
                    : town.Books.Pay(town.CentralBank, saver, new Amount(Huge), Flow.CapitalTransfer)
            ).OrThrow();
        for (int i = 0; i < 15; i++)
        {
            Pay();
            if (closesTicks)
            {
                town.Books.CloseTick();
            }
        }

        string digest = town.Books.Digest;

        Assert.Throws<OverflowException>(Pay);
        Assert.Equal((digest, 15 * Huge), (town.Books.Digest, saver.Cash.MinorUnits));
        town.Books.CloseTick();
    }
}
