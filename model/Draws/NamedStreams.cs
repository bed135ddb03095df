using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;

namespace Crisis.Sfc.Model;

/// <summary>
/// Keeps one run's streams distinct. A stream starts from only 32 bits of its name's hash, which some of a million
/// names share. The first name to ask keeps that start, and any other gets a <see cref="WideStream"/>.
/// </summary>
internal sealed class NamedStreams
{
    // By ledger, and not a field of the context, so that copies of a context share it and still compare equal.
    private static readonly ConditionalWeakTable<Ledger, NamedStreams> ByRun = [];

    // For each start in use, 64 further bits of its owner's hash. They take less room than its name.
    private readonly Dictionary<int, long> owners = [];

    public static NamedStreams Of(Ledger books) => ByRun.GetOrAdd(books, static _ => new NamedStreams());

    public Random Create(long seed, string name)
    {
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        RandomStreams.Hash(seed, name, hash);
        int start = RandomStreams.StartOf(hash);
        long asker = BinaryPrimitives.ReadInt64LittleEndian(hash[sizeof(int)..]);
        bool isOwner = TryClaim(start, asker);
        return isOwner ? RandomStreams.StartingAt(start) : new WideStream(hash);
    }

    /// <summary>Takes a start that is free, and returns whether it is the asker's.</summary>
    private bool TryClaim(int start, long asker)
    {
        lock (owners)
        {
            return owners.TryAdd(start, asker) || owners[start] == asker;
        }
    }
}
