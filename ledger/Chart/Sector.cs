namespace Crisis.Sfc;

/// <summary>
/// The part that a sector plays. Rules pick their agents by it, and flows say which roles may pay and receive them.
/// </summary>
[Flags]
public enum Roles
{
    /// <summary>Nobody.</summary>
    None = 0,

    /// <summary>Works and consumes.</summary>
    Household = 1,

    /// <summary>Produces goods.</summary>
    Firm = 2,

    /// <summary>Produces capital goods.</summary>
    CapitalGoodsProducer = 4,

    /// <summary>Takes deposits.</summary>
    Bank = 8,

    /// <summary>Holds assets for the owners of its units.</summary>
    Fund = 16,

    /// <summary>Taxes and spends.</summary>
    Government = 32,

    /// <summary>Issues base money.</summary>
    CentralBank = 64,

    /// <summary>Stands between buyers and sellers, and must be empty when a tick closes.</summary>
    ClearingPool = 128,

    /// <summary>A dealer, bad bank, estate or clearinghouse.</summary>
    OtherFinancial = 256,

    /// <summary>The counterparty of anything that comes from outside the model.</summary>
    RestOfWorld = 512,

    /// <summary>Either kind of producer.</summary>
    Producer = Firm | CapitalGoodsProducer,

    /// <summary>Everybody.</summary>
    Any = 1023,
}

/// <summary>A group of agents: a column of the matrices.</summary>
public sealed class Sector
{
    /// <summary>Defines a sector that plays exactly one role.</summary>
    /// <param name="name">
    /// The name in matrices and files. A ledger takes one sector of each name, so share the object.
    /// </param>
    /// <param name="role">
    /// A single role: not <see cref="Roles.None"/>, <see cref="Roles.Producer"/> or <see cref="Roles.Any"/>.
    /// </param>
    /// <exception cref="ArgumentException">
    /// The role is not a single one, or the name is blank, has an outer space or holds a control character.
    /// </exception>
    public Sector(string name, Roles role)
    {
        Name = Names.Checked(name);
        bool isOneRole = int.IsPow2((int)role) && role < Roles.Any;
        if (!isOneRole)
        {
            throw new ArgumentException("A sector plays exactly one role.", nameof(role));
        }

        Role = role;
    }

    /// <summary>Households.</summary>
    public static Sector Households { get; } = new("households", Roles.Household);

    /// <summary>Firms.</summary>
    public static Sector Firms { get; } = new("firms", Roles.Firm);

    /// <summary>Capital-goods producers.</summary>
    public static Sector CapitalGoodsProducers { get; } = new("capital-goods-producers", Roles.CapitalGoodsProducer);

    /// <summary>Commercial banks.</summary>
    public static Sector Banks { get; } = new("banks", Roles.Bank);

    /// <summary>Investment funds.</summary>
    public static Sector Funds { get; } = new("funds", Roles.Fund);

    /// <summary>The government.</summary>
    public static Sector Government { get; } = new("government", Roles.Government);

    /// <summary>The central bank.</summary>
    public static Sector CentralBank { get; } = new("central-bank", Roles.CentralBank);

    /// <summary>Clearing pools.</summary>
    public static Sector ClearingPools { get; } = new("clearing-pools", Roles.ClearingPool);

    /// <summary>The rest of the world.</summary>
    public static Sector RestOfWorld { get; } = new("rest-of-world", Roles.RestOfWorld);

    /// <summary>The name in matrices and files.</summary>
    public string Name { get; }

    /// <summary>Its role.</summary>
    public Roles Role { get; }

    /// <inheritdoc/>
    public override string ToString() => Name;
}
