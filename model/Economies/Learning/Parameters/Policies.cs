namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>
/// The ways in which an agent can choose. The description has only the first; the others are yardsticks.
/// </summary>
internal static class Policies
{
    public const string Learned = "learned";
    public const string Random = "random";
    public const string Rule = "rule";
}
