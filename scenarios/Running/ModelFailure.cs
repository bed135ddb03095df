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
        error is not (InputException or IOException or UnauthorizedAccessException or OutOfMemoryException);

    /// <summary>The innermost call in a user's assembly, if the exception passed through one.</summary>
    public static StackFrame? OwnFrame(Exception error) =>
        new StackTrace(error, fNeedFileInfo: true).GetFrames().FirstOrDefault(IsUsers);

    /// <param name="error">What was thrown.</param>
    /// <param name="assembly">The place to name if the source line is not known.</param>
    /// <param name="what">What failed, and when.</param>
    public static InputException Describe(Exception error, string assembly, string what)
    {
        StackFrame? frame = OwnFrame(error);
        Location place = frame?.GetFileName() is { } source ? new(source, frame.GetFileLineNumber()) : new(assembly);
        string inside = frame?.GetMethod() is { } method ? $", in {method.DeclaringType?.Name}.{method.Name}" : "";
        return new InputException(place, $"{what}{inside}: {error.Message} ({error.GetType().Name})", error);
    }

    private static bool IsUsers(StackFrame frame) =>
        frame.GetMethod()?.DeclaringType is { } type
        && AssemblyLoadContext.GetLoadContext(type.Assembly) != AssemblyLoadContext.Default;
}
