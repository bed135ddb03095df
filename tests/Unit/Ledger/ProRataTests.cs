using System.Numerics;
using FsCheck;

namespace Crisis.Sfc.Tests;

public class ProRataTests
{
    [Seeded]
    public void Shares_sum_to_the_total_and_lie_between_floor_and_ceiling(
        DoNotSize<long> size,
        DoNotSize<long>[] weights,
        byte shift,
        int seed
    )
    {
        long total = (size.Item & long.MaxValue) >> (shift % 63);
        Stake[] stakes = Stakes([1, .. weights.Select(weight => (weight.Item & long.MaxValue) >> (seed & 63))]);
        BigInteger sum = stakes.Aggregate(BigInteger.Zero, (all, stake) => all + stake.Weight);

        Amount[] shares = ProRata.Split(new Amount(total), stakes, new Random(seed));

        shares.Sum(share => share).ShouldBe(total);
        Assert.All(stakes.Zip(shares), pair =>
            Assert.True(BigInteger.Abs((pair.Second.MinorUnits * sum) - ((BigInteger)total * pair.First.Weight)) < sum)
        );
    }

    [Seeded]
    public void The_order_of_recipients_does_not_matter(NonNegativeInt total, NonNegativeInt[] weights, int seed)
    {
        Stake[] stakes = Stakes([1, .. weights.Select(weight => (long)weight.Get)]);
        Stake[] shuffled = [.. stakes];
        new Random(seed).Shuffle(shuffled);
        Dictionary<Stake, Amount> Split(Stake[] order) =>
            order.Zip(ProRata.Split(new Amount(total.Get), order, new Random(seed))).ToDictionary();

        Assert.Equal(Split(stakes), Split(shuffled));
    }

    [Fact]
    public void Repeated_tiny_splits_favour_nobody()
    {
        Stake[] stakes = Stakes([1, 1, 2, 6]);
        var random = new Random(1);
        List<Amount[]> splits =
        [
            .. Enumerable.Range(0, 20_000).Select(_ => ProRata.Split(new Amount(1), stakes, random)),
        ];

        // Four standard deviations of the binomial at its widest are under 280.
        Assert.All(stakes.Index(), item =>
            Assert.InRange(splits.Sum(split => split[item.Index].MinorUnits) - (2000 * item.Item.Weight), -280, 280)
        );
    }

    [Fact]
    public void A_total_with_nobody_to_take_it_is_refused() =>
        Assert.Throws<ArgumentException>(() => ProRata.Split(new Amount(1), Stakes([0, 0]), new Random(1)));

    private static Stake[] Stakes(long[] weights)
    {
        var books = new Ledger(new Currency("EUR", 0));
        return [.. weights.Select((weight, i) => new Stake(books.AddAgent($"agent-{i}", Sector.Households), weight))];
    }
}
