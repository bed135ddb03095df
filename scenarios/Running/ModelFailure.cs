using System.Diagnostics;
using System.Runtime.Loader;
using Crisis.Sfc.Invariants;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// An exception in a model that the tool loaded for a user is bad input, and its place is in their source.
/// </summary>
internal static class ModelFailure
{
    /// <summary>Whether an exception says something about the model, and not about a file or the machine.</summary>
    public static bool CanBe(Exception error) =>
        error switch
        {
            InputException or OutOfMemoryException => false,
            IOException or UnauthorizedAccessException => OwnFrame(error) is not null,
            _ => true,
        };

    /// <summary>
    /// Words to add to a message that say where in a user's source an exception came from, if that is known.
    /// </summary>
    public static string SourceOf(Exception error) =>
        OwnFrame(error) is { } frame && LineOf(frame) is { } line ? $" at {line}" : "";

    /// <summary>The innermost call in a user's assembly, if the exception passed through one.</summary>
    public static StackFrame? OwnFrame(Exception error) =>
        new StackTrace(error, fNeedFileInfo: true).GetFrames().FirstOrDefault(IsUsers);

    /// <param name="error">What was thrown.</param>
    /// <param name="assembly">The place to name if the source line is not known.</param>
    /// <param name="what">What failed, and when.</param>
    public static InputException Describe(Exception error, string assembly, string what)
    {
        StackFrame? frame = OwnFrame(error);
        Location place = LineOf(frame) ?? new Location(assembly);
        string inside = frame?.GetMethod() is { } method ? $", in {method.DeclaringType?.Name}.{method.Name}" : "";
        return new InputException(place, $"{what}{inside}: {error.Message} ({error.GetType().Name})", error);
    }

    private static Location? LineOf(StackFrame? frame) =>
        frame?.GetFileName() is { } source ? new Location(source, frame.GetFileLineNumber()) : null;

    private static bool IsUsers(StackFrame frame) =>
        frame.GetMethod()?.DeclaringType is { } type
        && AssemblyLoadContext.GetLoadContext(type.Assembly) != AssemblyLoadContext.Default;
}
