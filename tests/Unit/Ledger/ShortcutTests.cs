using FsCheck;

namespace Crisis.Sfc.Tests;

/// <summary>The ledger's quick ways of posting, against the same legs written one by one.</summary>
public class ShortcutTests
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

    [Seeded]
    public void Revaluations_in_a_run_equal_their_legs_written_singly(
        NonEmptyArray<(byte Holder, bool OfFirst, short Change)> moves,
        bool rollsBack
    )
    {
        string Post(bool singly)
        {
            var town = new Town();
            Agent bank = town.Bank("bank", 0);
            Agent[] issuers =
            [
                town.Customer("firm-1", Sector.Firms, bank, 0),
                town.Customer("firm-2", Sector.Firms, bank, 0),
            ];
            Agent[] holders =
            [
                .. Enumerable
                    .Range(0, 5)
                    .Select(i => town.Customer($"holder-{i}", i < 3 ? Sector.Households : Sector.Funds, bank, 0)),
            ];
            var notes = new Instrument("notes", InstrumentKind.Claim);
            town.Open();
            Account[][] claims =
            [
                .. issuers.Select(issuer =>
                    holders.Select(holder => town.Books.AccountOf(holder, notes, issuer)).ToArray()
                ),
            ];
            Assert.All(claims.SelectMany(each => each), claim =>
                town.Books.Claims.Accrue(claim, new Amount(1 << 30), Flow.CapitalTransfer)
            );
            using (Transaction attempt = town.Books.Begin())
            {
                Entry entry = town.Books.NewEntry(Flow.Revaluation);
                foreach (
                    (Account claim, Amount change) in moves.Get.Select(move =>
                        (claims[move.OfFirst ? 0 : 1][move.Holder % 5], new Amount(move.Change))
                    )
                )
                {
                    _ = singly
                        ? entry
                            .Claim(claim, change)
                            .NetWorth(claim.Owner, change, claim.Counterparty)
                            .NetWorth(claim.Counterparty!, -change, claim.Owner)
                        : entry.Gain(claim, change);
                }

                entry.Post().OrThrow();
                if (!rollsBack)
                {
                    attempt.Commit();
                }
            }

            town.Books.CloseTick();
            Matrix gains = town.Books.LastTick.Revaluations();
            return string.Join(
                ' ',
                [
                    town.Books.Digest,
                    town.Books.LastTick.Paid(Flow.Revaluation, Sector.Funds),
                    town.Books.LastTick.Received(Flow.Revaluation, Sector.Firms),
                    .. town.Books.Agents.Select(agent => (object)agent.NetWorth),
                    .. issuers.Select(issuer => (object)issuer.Owes(notes)),
                    .. gains.Rows.SelectMany(row => gains.Columns.Select(column => (object)gains[row, column])),
                ]
            );
        }

        Assert.Equal(Post(singly: true), Post(singly: false));
    }
}
