using Crisis.Sfc.Model.Lifecycles;

namespace Crisis.Sfc.Tests;

/// <summary>
/// Worked by hand. The bank has reserves of 200 and a loan of 600. It owes deposits of 600 and 150, an interbank loan
/// of 150 and a secured repo of 80, so its own funds are −180. A fund holds its shares, last priced at 40.
/// </summary>
public class BankResolutionTests
{
    private readonly Town town = new();
    private readonly Agent bank;
    private readonly Agent peer;
    private readonly Agent smallPeer;
    private readonly Agent saver;
    private readonly Agent firm;
    private readonly Agent fund;

    public BankResolutionTests()
    {
        bank = town.Bank("bank", 200);
        peer = town.Bank("peer", 800);
        smallPeer = town.Bank("small-peer", 200);
        (saver, firm) = (
            town.Customer("saver", Sector.Households, bank, 600),
            town.Customer("firm", Sector.Firms, bank, 150)
        );
        fund = town.Customer("fund", Sector.Funds, peer, 0);
        town.Give(town.Government, 1000);
        town.Loan(bank, firm, 600);
        town.Loan(peer, bank, 150, Instrument.InterbankLoans);
        town.Loan(town.CentralBank, bank, 80, Instrument.Repos);
        town.Shares(bank, fund, 40);
        town.Open();
        town.Books.Collateral.Pledge(town.Books.Loans.HeldBy(town.CentralBank)[0], town.Books.Loans.HeldBy(bank)[0])
            .OrThrow();
    }

    [Fact]
    public void Bail_in_cuts_unsecured_claims_pro_rata_and_gives_them_the_new_shares()
    {
        // 180 lost and 60 converted, over claims of 600, 150 and 150.
        Resolution record = Resolve(BailIn(buffer: 60));

        AssertClaims(
            record,
            (town.CentralBank, 0, 0, 0, 0, 80),
            (saver, 0, 40, 0, 120, 440),
            (firm, 0, 10, 0, 30, 110),
            (peer, 0, 10, 0, 30, 110),
            (fund, 0, 0, 0, 40, 0)
        );
        bank.OwnFunds.ShouldBe(60);
        peer.Holds(Instrument.Shares).ShouldBe(10);
        saver.Holds(Instrument.Shares).ShouldBe(0);
        town.Books.FindAgent("saver-intermediary")!.Holds(Instrument.Shares).ShouldBe(40);
        saver.NetWorth.ShouldBe(480);
    }

    [Fact]
    public void With_depositor_preference_other_debts_go_first()
    {
        // The interbank 150 goes whole; 30 more is lost and 60 converted, over deposits of 600 and 150.
        Resolution record = Resolve(
            new BailIn(town.Books, _ => new Amount(60), town.Intermediaries, town.Random) { PreferDepositors = true }
        );

        AssertClaims(
            record,
            (town.CentralBank, 0, 0, 0, 0, 80),
            (saver, 0, 48, 0, 24, 528),
            (firm, 0, 12, 0, 6, 132),
            (peer, 0, 0, 0, 150, 0),
            (fund, 0, 0, 0, 40, 0)
        );
    }

    [Fact]
    public void Bailout_gives_the_hole_and_buys_the_buffer()
    {
        Resolution record = Resolve(Bailout(limit: 240));

        AssertClaims(
            record,
            (town.CentralBank, 0, 0, 0, 0, 80),
            (saver, 0, 0, 0, 0, 600),
            (firm, 0, 0, 0, 0, 150),
            (peer, 0, 0, 0, 0, 150),
            (fund, 0, 0, 0, 40, 0)
        );
        Assert.Equal((town.Government, new Amount(180)), Assert.Single(record.Support));
        town.Government.Cash.ShouldBe(760);
        town.Government.Holds(Instrument.Shares).ShouldBe(60);
        bank.Cash.ShouldBe(440);
    }

    [Fact]
    public void Purchase_and_assumption_splits_the_assets_by_reserves_and_makes_creditors_whole()
    {
        Resolution record = Resolve(
            new PurchaseAndAssumption(town.Books, town.Government, new Amount(1000), town.Random)
        );

        // Four to one: the peer takes 480 of the loan and the deposit of 600, and is repaid its 150.
        AssertClaims(
            record,
            (town.CentralBank, 80, 0, 0, 0, 0),
            (saver, 0, 0, 600, 0, 0),
            (firm, 0, 0, 150, 0, 0),
            (peer, 150, 0, 0, 0, 0),
            (fund, 0, 0, 0, 40, 0)
        );
        Assert.Equal((peer, smallPeer, "absorbed"), (saver.Bank, firm.Bank, bank.State));
        peer.Holds(Instrument.Loans).ShouldBe(480);
        peer.Cash.ShouldBe(800 - 480 + 600 + 150);
        smallPeer.Cash.ShouldBe(200 - 120 + 150);
        town.Government.Cash.ShouldBe(820);
    }

    [Fact]
    public void Liquidation_pays_the_secured_first_and_the_rest_pro_rata()
    {
        // 800 raised, 80 to the repo, and 720 for claims of 900.
        Resolution record = Resolve(town.Liquidation);

        AssertClaims(
            record,
            (town.CentralBank, 80, 0, 0, 0, 0),
            (saver, 0, 0, 480, 120, 0),
            (firm, 0, 0, 120, 30, 0),
            (peer, 120, 0, 0, 30, 0),
            (fund, 0, 0, 0, 40, 0)
        );
        Assert.Equal(AgentStatus.Closed, bank.Status);
        town.BadBank.Agent.Holds(Instrument.Loans).ShouldBe(600);
        town.Government.Cash.ShouldBe(400);
    }

    [Fact]
    public void The_government_takes_the_bad_banks_losses_and_receipts()
    {
        Resolve(town.Liquidation);
        Loan loan = town.Books.Loans.OwedBy(firm)[0];

        town.Books.Loans.Repay(loan, new Amount(100), interest: new Amount(20)).OrThrow();
        town.Books.Loans.WriteOff(loan, new Amount(500));
        town.BadBank.Remit();
        town.Books.CloseTick();

        town.BadBank.Funding.ShouldBe(0);
        town.Government.NetWorth.ShouldBe(1000 - 500 + 20);
    }

    [Fact]
    public void A_procedure_that_declines_leaves_nothing_behind_for_the_next()
    {
        // Bail-in would need 901 from claims of 900, and the bailout 240.
        Resolution record = Resolve(BailIn(buffer: 721), Bailout(limit: 239), town.Liquidation);

        Assert.Equal(("liquidation", 1), (record.Procedure, record.Id));
        saver.Cash.ShouldBe(480);
    }

    [Fact]
    public void An_intermediary_forwards_what_it_gets_closes_when_its_shares_are_gone_and_reopens_for_more()
    {
        Resolve(BailIn(buffer: 60));
        Agent intermediary = town.Books.FindAgent("saver-intermediary")!;
        Security shares = town.Books.Securities.Find(bank, Instrument.Shares)!;

        town.Books.Securities.Trade(shares, intermediary, smallPeer, shares.UnitsOf(intermediary), new Amount(55))
            .OrThrow();
        town.Intermediaries.CloseSpent(Amount.Zero, town.Random);
        town.Books.CloseTick();

        saver.Cash.ShouldBe(495);
        Assert.Equal(
            (AgentStatus.Closed, "firm-intermediary"),
            (intermediary.Status, Assert.Single(town.Intermediaries.Open).Name)
        );

        town.Books.Securities.Trade(shares, smallPeer, saver, new Quantity(1), Amount.Zero).OrThrow();
        town.Intermediaries.TakeOverIfNeeded(shares.HeldBy(saver));
        town.Books.CloseTick();

        Assert.Equal((AgentStatus.Active, 1), (intermediary.Status, shares.UnitsOf(intermediary).MinorUnits));
    }

    [Fact]
    public void A_sound_bank_cannot_be_resolved_and_the_refusal_names_the_guard()
    {
        string message = Assert
            .Throws<InvalidOperationException>(() => town.Banks.Resolve(peer, [town.Liquidation]))
            .Message;

        Assert.Equal("peer is operating and cannot fail without: negative own funds.", message);
    }

    internal static void AssertClaims(
        Resolution record,
        params (Agent Creditor, long Paid, long Converted, long Transferred, long Loss, long Retained)[] expected
    ) =>
        Assert.Equal(
            expected.OrderBy(claim => claim.Creditor.Id),
            record
                .Claims.OrderBy(claim => claim.Creditor.Id)
                .Select(claim =>
                    (
                        claim.Creditor,
                        claim.Paid.MinorUnits,
                        claim.Converted.MinorUnits,
                        claim.Transferred.MinorUnits,
                        claim.Loss.MinorUnits,
                        claim.Retained.MinorUnits
                    )
                )
        );

    private BailIn BailIn(long buffer) => new(town.Books, _ => new Amount(buffer), town.Intermediaries, town.Random);

    private Bailout Bailout(long limit) => new(town.Books, _ => new Amount(60), town.Government, new Amount(limit));

    private Resolution Resolve(params IBankProcedure[] chain)
    {
        town.Banks.Resolve(bank, chain);
        Resolution record = Assert.Single(town.Books.Resolutions.ThisTick);
        town.Books.CloseTick();
        return record;
    }
}
