namespace Crisis.Sfc.Model;

/// <summary>One agent's own parameters and random numbers.</summary>
public sealed class AgentContext
{
    private readonly EconomyContext economy;

    /// <summary>Makes the context of one agent. <see cref="EconomyContext.Populate"/> does so for many.</summary>
    /// <param name="economy">What the run gave the economy.</param>
    /// <param name="name">The agent's name, which also names its random stream.</param>
    /// <param name="index">
    /// Its number among its kind, from 0. It picks the agent's value of a parameter that differs by agent.
    /// </param>
    public AgentContext(EconomyContext economy, string name, int index)
    {
        this.economy = economy;
        Name = name;
        Index = index;
    }

    /// <summary>The agent's name.</summary>
    public string Name { get; }

    /// <summary>Its number among its kind, from 0.</summary>
    public int Index { get; }

    /// <summary>The open tick.</summary>
    public int Tick => economy.Books.Tick;

    /// <summary>A stream that no other agent draws from.</summary>
    public Random Random => field ??= economy.NewStream(Name);

    /// <summary>Its value of a real parameter.</summary>
    public double this[RealParameter parameter] => economy.Parameters[parameter, Index];

    /// <summary>Its value of a whole parameter.</summary>
    public int this[IntegerParameter parameter] => economy.Parameters[parameter, Index];

    /// <summary>Whether a switch is on.</summary>
    public bool this[SwitchParameter parameter] => economy.Parameters[parameter];

    /// <summary>The name chosen for it.</summary>
    public string this[ChoiceParameter parameter] => economy.Parameters[parameter, Index];
}
