namespace Crisis.Sfc.Model;

/// <summary>An outside event that a model knows how to apply.</summary>
/// <param name="Name">What a shock's <c>kind</c> key says.</param>
/// <param name="Meaning">What it does.</param>
/// <param name="Parameters">Its other keys.</param>
public sealed record ShockKind(string Name, string Meaning, IReadOnlyList<Parameter> Parameters);

/// <summary>One outside event in a run.</summary>
/// <param name="Tick">The tick in which it strikes, from 1.</param>
/// <param name="Kind">What it is.</param>
/// <param name="Values">The values of its kind's parameters, which say how hard.</param>
public sealed record Shock(int Tick, ShockKind Kind, ParameterValues Values);
