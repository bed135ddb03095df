namespace Crisis.Sfc;

/// <summary>A step that a lifecycle allows.</summary>
/// <param name="From">The state left.</param>
/// <param name="Trigger">The event.</param>
/// <param name="To">The state entered.</param>
/// <param name="Status">What that state means for the rules.</param>
public sealed record AllowedStep(string From, string Trigger, string To, AgentStatus Status = AgentStatus.Active);

/// <summary>Income that is taxed at one rate. It adds up for each taxpayer from one assessment to the next.</summary>
public sealed class TaxBase
{
    internal TaxBase(Flow[] flows) => Flows = flows;

    /// <summary>What a taxpayer receives under these flows counts, less what it pays under them.</summary>
    public IReadOnlyList<Flow> Flows { get; }
}

/// <summary>Income tax that falls due in the open tick. See <see cref="DeclaredTerms.DeclareTax"/>.</summary>
internal sealed record TaxAssessment(Agent Taxpayer, TaxBase Base, double Rate, Amount? AtMost);

/// <summary>
/// With no <paramref name="Wage"/>, each job's own applies. <paramref name="Number"/> counts the tick's paydays from 0.
/// </summary>
internal sealed record Payday(Agent Employer, double? Wage, int Number);

/// <summary>When a sector pays its income out. See <see cref="DeclaredTerms.DeclarePassThrough"/>.</summary>
internal sealed record PassThrough(Schedule When, int Delay);

/// <summary>What a published series stands for.</summary>
internal abstract record SeriesSource
{
    /// <summary>The total of a declared figure.</summary>
    internal sealed record Declared(Figure Figure) : SeriesSource;

    /// <summary>All that was paid in the tick under some flows.</summary>
    internal sealed record Paid(IReadOnlyList<Flow> Flows) : SeriesSource;

    /// <summary>The closing stock of an instrument that some roles hold.</summary>
    internal sealed record Stock(Instrument Instrument, Roles Holders) : SeriesSource;

    /// <summary>The closing own funds of all who play some roles.</summary>
    internal sealed record OwnFunds(Roles Roles) : SeriesSource;
}
