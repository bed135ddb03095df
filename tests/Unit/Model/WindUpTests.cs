namespace Crisis.Sfc.Tests;

/// <summary>
/// A bank with reserves of 20 and a loan of 50 owes a saver 100. Each test gives it something more, and liquidates it.
/// </summary>
public class WindUpTests
{
    private readonly Town town = new();
    private readonly Agent bank;
    private readonly Agent peer;
    private readonly Agent saver;
    private readonly Agent firm;

    public WindUpTests()
    {
        bank = town.Bank("bank", 20);
        peer = town.Bank("peer", 0);
        saver = town.Customer("saver", Sector.Households, bank, 100);
        firm = town.Customer("firm", Sector.Firms, peer, 0);
        town.Loan(bank, firm, 50);
    }

    private Ledger Books => town.Books;

    [Fact]
    public void A_receivable_is_sold_to_the_bad_bank()
    {
        town.Open();
        var fees = new Instrument("fees-due", InstrumentKind.Claim);
        Books.Claims.Accrue(Books.AccountOf(bank, fees, firm), new Amount(15), Flow.CapitalTransfer);

        Liquidate();

        saver.Cash.ShouldBe(20 + 50 + 15);
        town.BadBank.Agent.Holds(fees).ShouldBe(15);
    }

    [Fact]
    public void A_provision_above_all_its_assets_is_released()
    {
        town.Open();
        Account provisions = Books.AccountOf(bank, new Instrument("provisions", InstrumentKind.Allowance));
        Books.NewEntry(Flow.WriteOff).Gain(provisions, new Amount(-500)).Post().OrThrow();

        Liquidate();

        saver.Cash.ShouldBe(20 + 50);
    }

    [Fact]
    public void Overdrawn_reserves_are_a_claim_of_the_central_bank()
    {
        town.Open();
        Books.SetCreditLimits(bank, overdraft: new Amount(100));
        Books.Pay(bank, town.Government, new Amount(120), Flow.CapitalTransfer).OrThrow();

        Liquidate();

        // The loan's 50 is shared between claims of 100 each.
        saver.Cash.ShouldBe(25);
    }

    [Fact]
    public void Its_goods_are_written_off()
    {
        Holding premises = town.Stock(bank, 10);
        town.Open();

        Liquidate();

        saver.Cash.ShouldBe(20 + 50);
        Assert.True(premises.Units.IsZero);
    }

    [Fact]
    public void An_overdraft_that_no_new_bank_can_pay_for_goes_to_the_bad_bank()
    {
        Agent spender = town.Customer("spender", Sector.Households, bank, 0);
        town.Open();
        Books.SetCreditLimits(spender, overdraft: new Amount(10));
        Books.Pay(spender, town.Government, new Amount(10), Flow.CapitalTransfer).OrThrow();

        Liquidate();

        saver.Cash.ShouldBe(10 + 50 + 10);
        Assert.Equal(
            (peer, town.BadBank.Agent),
            (spender.Bank, spender.Liabilities.Single(owed => owed.Balance.MinorUnits == 10).Counterparty)
        );
    }

    private void Liquidate()
    {
        town.Banks.Resolve(bank, [town.Liquidation]);
        Books.CloseTick();
        Assert.Equal(AgentStatus.Closed, bank.Status);
    }
}
