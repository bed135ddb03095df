using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>The one test of the names of agents, sectors, instruments, flows and states.</summary>
internal static class Names
{
    /// <summary>
    /// Names reach journals and exports, where a line break or an outer space would change their meaning.
    /// </summary>
    public static string Checked(string name, [CallerArgumentExpression(nameof(name))] string? parameter = null)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name, parameter);
        if (name.Any(char.IsControl) || name != name.Trim())
        {
            throw new ArgumentException(
                "A name cannot hold control characters, or start or end with a space.",
                parameter
            );
        }

        return name;
    }
}
