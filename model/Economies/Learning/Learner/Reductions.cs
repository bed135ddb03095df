using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>
/// Sums taken in one order on every processor: into sixteen lanes, which are then added up. A library's sums follow the
/// width of the processor's vectors, so their rounding differs between machines, and training magnifies that until a
/// choice changes.
/// </summary>
internal static class Reductions
{
    private const int Lanes = 16;

    private static readonly float[] Ones = [.. Enumerable.Repeat(1f, Network.MostRows)];

    /// <summary>The sum of at most <see cref="Network.MostRows"/> values.</summary>
    public static float Sum(ReadOnlySpan<float> values) => Dot(values, Ones.AsSpan(0, values.Length));

    /// <summary>The sum of the products of two spans of one length.</summary>
    public static float Dot(ReadOnlySpan<float> left, ReadOnlySpan<float> right)
    {
        int inWholeBlocks = left.Length - (left.Length % Lanes);
        ReadOnlySpan<Block> leftBlocks = MemoryMarshal.Cast<float, Block>(left);
        ReadOnlySpan<Block> rightBlocks = MemoryMarshal.Cast<float, Block>(right);
        Block sums = default;
        for (int i = 0; i < leftBlocks.Length; i++)
        {
            sums.AddProducts(leftBlocks[i], rightBlocks[i]);
        }

        if (inWholeBlocks < left.Length)
        {
            sums.AddProducts(InLastLanes(left[inWholeBlocks..]), InLastLanes(right[inWholeBlocks..]));
        }

        return sums.Total();
    }

    /// <summary>The place of the greatest value; of equal ones, the first.</summary>
    public static int IndexOfMax(ReadOnlySpan<float> values)
    {
        int best = 0;
        for (int i = 1; i < values.Length; i++)
        {
            if (values[i] > values[best])
            {
                best = i;
            }
        }

        return best;
    }

    /// <summary>Fewer values than fill a block, with zeros before them.</summary>
    private static Block InLastLanes(ReadOnlySpan<float> values)
    {
        Span<float> padded = stackalloc float[Lanes];
        values.CopyTo(padded[(Lanes - values.Length)..]);
        return MemoryMarshal.Cast<float, Block>(padded)[0];
    }

    /// <summary>Sixteen lanes, in vectors of the one width that every 64-bit processor has.</summary>
    private struct Block
    {
        private Vector128<float> first;
        private Vector128<float> second;
        private Vector128<float> third;
        private Vector128<float> fourth;

        public void AddProducts(in Block left, in Block right)
        {
            first += left.first * right.first;
            second += left.second * right.second;
            third += left.third * right.third;
            fourth += left.fourth * right.fourth;
        }

        public readonly float Total() => (InPairs(first) + InPairs(second)) + (InPairs(third) + InPairs(fourth));

        private static float InPairs(Vector128<float> lanes) => (lanes[0] + lanes[1]) + (lanes[2] + lanes[3]);
    }
}
