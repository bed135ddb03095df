namespace Crisis.Sfc.Model;

/// <summary>The assembly from which the tool loaded a user's model.</summary>
/// <param name="File">Its path, as the command line gave it.</param>
/// <param name="Build">A hash that changes with its code.</param>
internal sealed record ModelOrigin(string File, string Build);
