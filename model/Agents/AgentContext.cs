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
    /// <exception cref="ArgumentOutOfRangeException">The index is negative.</exception>
    public AgentContext(EconomyContext economy, string name, int index)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        this.economy = economy;
        Name = name;
        Index = index;
    }

    /// <summary>The agent's name.</summary>
    public string Name { get; }

    /// <summary>Its number among its kind, from 0.</summary>
    public int Index { get; }

    /// <summary>The open tick: 0 while the economy is set up, and then from 1.</summary>
    public int Tick => economy.Books.Tick;

    /// <summary>
    /// Its own stream, which depends on the seed and its name. Two contexts of one name would draw the same numbers.
    /// </summary>
    public Random Random => field ??= economy.NewStream(Name);

    /// <summary>Its value of a real parameter in this tick, in the parameter's unit and within its range.</summary>
    public double this[RealParameter parameter] => economy.Parameters[parameter, Index];

    /// <summary>Its value of a whole parameter in this tick, in the parameter's unit and within its range.</summary>
    public int this[IntegerParameter parameter] => economy.Parameters[parameter, Index];

    /// <summary>Whether a switch is on in this tick. It is the same for every agent.</summary>
    public bool this[SwitchParameter parameter] => economy.Parameters[parameter];

    /// <summary>The name chosen for it in this tick: one of the parameter's choices.</summary>
    public string this[ChoiceParameter parameter] => economy.Parameters[parameter, Index];
}
