namespace Crisis.Sfc;

/// <summary>The national accounts' classes of flow. The first three are transactions.</summary>
public enum FlowClass
{
    /// <summary>Income and expense.</summary>
    Current,

    /// <summary>A transfer of wealth with nothing in return.</summary>
    CapitalTransfer,

    /// <summary>An exchange of claims, which leaves net worth alone.</summary>
    Financial,

    /// <summary>A change in price.</summary>
    Revaluation,

    /// <summary>Another change in volume: a write-off, a catastrophe, the opening stocks.</summary>
    OtherChange,
}

/// <summary>Why a leg was posted: a row of the transactions matrix.</summary>
public sealed partial class Flow
{
    /// <summary>Defines a flow of your own.</summary>
    /// <param name="name">
    /// The name in matrices and journals. A ledger takes one flow of each name, the built-in ones included, so share
    /// the object.
    /// </param>
    /// <param name="flowClass">Its class.</param>
    /// <param name="payers">Who may pay it.</param>
    /// <param name="payees">Who may receive it.</param>
    /// <param name="isInternal">Whether it runs between one agent's real assets and its own net worth.</param>
    /// <exception cref="ArgumentException">
    /// The name is blank, has an outer space or holds a control character.
    /// </exception>
    public Flow(
        string name,
        FlowClass flowClass,
        Roles payers = Roles.Any,
        Roles payees = Roles.Any,
        bool isInternal = false
    )
    {
        Name = Names.Checked(name);
        Class = flowClass;
        Payers = payers;
        Payees = payees;
        IsInternal = isInternal;
        CountsAs = this;
        Key = Fingerprint.Of(name);
    }

    /// <summary>The name in matrices and journals.</summary>
    public string Name { get; }

    /// <summary>Its class.</summary>
    public FlowClass Class { get; }

    /// <summary>Who may pay it (R37).</summary>
    public Roles Payers { get; }

    /// <summary>Who may receive it (R37).</summary>
    public Roles Payees { get; }

    /// <summary>Whether it has one party only, as output and depreciation do.</summary>
    public bool IsInternal { get; }

    /// <summary>The flow that the rules count this one under: itself, unless it is a <see cref="Variant"/>.</summary>
    public Flow CountsAs { get; private init; }

    /// <summary>Whether it is a transaction, rather than a revaluation or another change.</summary>
    public bool IsTransaction => Class <= FlowClass.Financial;

    /// <summary>The index that a built-in flow has in every ledger; <see cref="Ids.None"/> for others.</summary>
    internal int Slot { get; private init; } = Ids.None;

    /// <summary>The key of its name, for the <see cref="Fingerprint"/>.</summary>
    internal ulong Key { get; }

    /// <summary>Whether it is income for one agent and expense for another.</summary>
    internal bool IsPayable => Class <= FlowClass.CapitalTransfer && !IsInternal;

    /// <summary>A flow with a row of its own that the rules count with this one: a bonus among wages, say.</summary>
    /// <param name="name">The name in matrices and journals.</param>
    /// <param name="payers">Who may pay it; by default those who may pay this one.</param>
    /// <param name="payees">Who may receive it; by default those who may receive this one.</param>
    /// <exception cref="ArgumentException">
    /// The name is blank, has an outer space or holds a control character.
    /// </exception>
    public Flow Variant(string name, Roles? payers = null, Roles? payees = null) =>
        new(name, Class, payers ?? Payers, payees ?? Payees, IsInternal) { CountsAs = CountsAs };

    /// <inheritdoc/>
    public override string ToString() => Name;
}
