using static Crisis.Sfc.Tests.BankResolutionTests;

namespace Crisis.Sfc.Tests;

/// <summary>
/// Worked by hand. The firm owes 300 to one bank and 100 to another, and two funds hold its shares three to one.
/// </summary>
public class FirmBankruptcyTests
{
    private readonly Town town = new();
    private readonly Agent big;
    private readonly Agent small;
    private readonly Agent firm;
    private readonly Agent owner;
    private readonly Agent minorOwner;

    public FirmBankruptcyTests()
    {
        big = town.Bank("big", 1000);
        small = town.Bank("small", 1000);
        firm = town.Customer("firm", Sector.Firms, big, 0);
        (owner, minorOwner) = (
            town.Customer("owner", Sector.Funds, big, 0),
            town.Customer("minor-owner", Sector.Funds, big, 0)
        );
        town.Loan(big, firm, 300);
        town.Loan(small, firm, 100);
    }

    [Fact]
    public void Step_1_settles_the_debt_out_of_cash()
    {
        Resolution record = Assert.Single(Fail(cash: 500, shareValue: 40, stock: 0));

        AssertClaims(
            record,
            (big, 300, 0, 0, 0, 0),
            (small, 100, 0, 0, 0, 0),
            (owner, 0, 0, 0, 0, 30),
            (minorOwner, 0, 0, 0, 0, 10)
        );
        firm.Cash.ShouldBe(100);
    }

    [Fact]
    public void Step_2_hands_over_just_enough_of_the_other_owners_shares()
    {
        // 90% of 400 leaves a debt of 40, which is a quarter of the shares' 160.
        Resolution[] records = Fail(cash: 400, shareValue: 160, stock: 0);

        Assert.Equal(["cash-compensation", "stock-redistribution"], records.Select(record => record.Procedure));
        AssertClaims(
            records[0],
            (big, 270, 0, 0, 0, 30),
            (small, 90, 0, 0, 0, 10),
            (owner, 0, 0, 0, 0, 120),
            (minorOwner, 0, 0, 0, 0, 40)
        );
        AssertClaims(
            records[1],
            (big, 0, 30, 0, 0, 0),
            (small, 0, 10, 0, 0, 0),
            (owner, 0, 0, 0, 30, 90),
            (minorOwner, 0, 0, 0, 10, 30)
        );
        big.Holds(Instrument.Shares).ShouldBe(30);
    }

    [Fact]
    public void Step_3_gives_the_firm_to_its_creditors()
    {
        // 180 paid leaves a debt of 220, against 20 in cash and 100 in goods.
        Resolution[] records = Fail(cash: 200, shareValue: 216, stock: 100);

        Assert.Equal(["cash-compensation", "firm-liquidation"], records.Select(record => record.Procedure));
        AssertClaims(
            records[1],
            (big, 0, 90, 0, 75, 0),
            (small, 0, 30, 0, 25, 0),
            (owner, 0, 0, 0, 162, 0),
            (minorOwner, 0, 0, 0, 54, 0)
        );
        big.Holds(Instrument.Shares).ShouldBe(90);
        firm.OwnFunds.ShouldBe(120);
    }

    [Fact]
    public void Creditors_of_an_illiquid_but_solvent_firm_get_all_its_assets()
    {
        Fail(cash: 0, shareValue: 4, stock: 1000);

        big.Holds(Instrument.Shares).ShouldBe(750);
        small.Holds(Instrument.Shares).ShouldBe(250);
    }

    private Resolution[] Fail(long cash, long shareValue, long stock)
    {
        town.Give(firm, cash);
        town.Stock(firm, stock);
        town.Shares(firm, owner, shareValue * 3 / 4);
        town.Shares(firm, minorOwner, shareValue / 4);
        town.Open();
        town.Firms.MissPayment(firm);
        town.Firms.Resolve(firm, cashShare: 0.9).OrThrow();
        Resolution[] records = [.. town.Books.Resolutions.ThisTick];
        town.Books.CloseTick();
        Assert.Equal("operating", firm.State);
        return records;
    }
}
