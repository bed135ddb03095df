using System.Security.Cryptography;
using System.Text;
using MathNet.Numerics.Random;

namespace Crisis.Sfc.Tests;

public class RandomStreamTests
{
    // Under seed 1, the hashes of these two names begin with the same 32 bits.
    private const string First = "household-32792";
    private const string Second = "household-44122";

    [Fact]
    public void Names_whose_hashes_begin_alike_get_distinct_streams()
    {
        EconomyContext run = NewRun();

        double[] first = Draws(run.NewStream(First));
        double[] second = Draws((run with { Shocks = [] }).NewStream(Second));

        Assert.Equal(Expected(First), Expected(Second));
        Assert.Equal(Expected(First), first);
        Assert.Empty(first.Intersect(second));
        Assert.Equal(first, Draws(run.NewStream(First)));
        Assert.Equal(second, Draws(run.NewStream(Second)));
    }

    [Fact]
    public void One_runs_names_leave_anothers_streams_alone()
    {
        NewRun().NewStream(First);

        Assert.Equal(Expected(Second), Draws(NewRun().NewStream(Second)));
    }

    [Fact]
    public void The_second_stream_is_the_same_generator_from_a_wider_start()
    {
        // The first outputs of xoshiro256** from the state 1, 2, 3, 4, worked out in Python.
        ulong[] words = [11520, 0, 1509978240, 1215971899390074240, 1216172134540287360];
        var stream = new WideStream([.. new ulong[] { 1, 2, 3, 4 }.SelectMany(BitConverter.GetBytes)]);

        Assert.Equal(words.Select(word => (word >> 11) / Math.Pow(2, 53)), Draws(stream)[..words.Length]);
    }

    private static EconomyContext NewRun() => new(new Ledger(new Currency("EUR", 0)), new ParameterValues(), 1, []);

    private static double[] Expected(string name) =>
        Draws(new Xoshiro256StarStar(BitConverter.ToInt32(SHA256.HashData(Encoding.UTF8.GetBytes($"1/{name}")))));

    private static double[] Draws(Random stream) => [.. Enumerable.Range(0, 20).Select(_ => stream.NextDouble())];
}
