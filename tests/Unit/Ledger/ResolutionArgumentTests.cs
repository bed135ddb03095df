namespace Crisis.Sfc.Tests;

public class ResolutionArgumentTests : BankFirmAndSaver
{
    [Fact]
    public void Cancelling_cannot_create_units()
    {
        Resolution record = Books.Resolutions.Open(Firm, "write-down", rank: _ => 0);
        Claim claim = record.Claims[0];
        var negative = new Quantity(-1);

        Assert.Equal(
            "units",
            Assert.Throws<ArgumentOutOfRangeException>(() => record.WriteDown(claim, Amount.Zero, negative)).ParamName
        );
        Assert.Equal(
            "units",
            Assert.Throws<ArgumentOutOfRangeException>(() => record.Pay(claim, Amount.Zero, negative)).ParamName
        );
    }
}
