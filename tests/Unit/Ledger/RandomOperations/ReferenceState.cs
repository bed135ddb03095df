using System.Collections.Immutable;
using System.Numerics;

namespace Crisis.Sfc.Tests.RandomOperations;

/// <summary>Who holds what claim on whom.</summary>
internal sealed record Position(string Holder, string Instrument, string? Issuer);

/// <summary>A loan at one eighth for each tick, repaid in two halves or at the end.</summary>
internal sealed record Contract(
    long Id,
    string Lender,
    string Borrower,
    BigInteger Principal,
    bool IsBullet,
    int InstalmentsLeft,
    int DueTick
);

/// <summary>Either units of a position or a whole loan, pledged for a loan.</summary>
internal sealed record Lien(long Secured, Position? Position, BigInteger Units, long? Loan);

/// <summary>Money or units that are reserved.</summary>
internal sealed record Earmark(int Number, Position Position, BigInteger Size, int LastTick);

internal sealed record Credit(long Overdraft, long Intraday);

internal sealed record Ratio(long Amount, long Per);

/// <summary>All that the reference knows. It is immutable, so to undo is to keep the old one.</summary>
internal sealed record ReferenceState
{
    public int Tick { get; init; }

    public ImmutableDictionary<string, string> BankOf { get; init; } = [];

    /// <summary>Money, receivables and provisions.</summary>
    public ImmutableDictionary<Position, BigInteger> Balances { get; init; } = [];

    /// <summary>Goods and securities, empty holdings included.</summary>
    public ImmutableDictionary<Position, BigInteger> Units { get; init; } = [];

    /// <summary>By instrument.</summary>
    public ImmutableDictionary<string, Ratio> Prices { get; init; } = [];

    public ImmutableDictionary<Position, Credit> Limits { get; init; } = [];

    /// <summary>In order of their numbers, ended ones included.</summary>
    public ImmutableList<Contract> Loans { get; init; } = [];

    public ImmutableList<Lien> Liens { get; init; } = [];

    public ImmutableList<Earmark> Earmarks { get; init; } = [];
}
