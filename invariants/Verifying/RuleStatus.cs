namespace Crisis.Sfc.Invariants;

/// <summary>How a rule has fared so far. Only <see cref="Held"/> is evidence of consistency.</summary>
public enum RuleStatus
{
    /// <summary>It examined something, and never failed.</summary>
    Held,

    /// <summary>It failed.</summary>
    Broken,

    /// <summary>It had nothing to examine: no such flow, no figure declared, no agent closed.</summary>
    Idle,

    /// <summary>The economy has no agent or asset of the kind that it is about.</summary>
    NotApplicable,
}
