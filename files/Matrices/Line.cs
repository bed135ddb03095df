namespace Crisis.Sfc.Files;

/// <summary>A row or column of a matrix.</summary>
/// <param name="Index">Its place in the file's body or row.</param>
/// <param name="Labels">Its labels, the outermost first; its position from 1 if the file gives none.</param>
internal sealed record Line(int Index, string[] Labels)
{
    public string Name => string.Join('/', Labels.Where(label => label.Length > 0));

    /// <summary>Whether an empty row or column parts it from the line before.</summary>
    public bool FollowsGap { get; init; }

    /// <summary>Whether it lies beyond the last heading.</summary>
    public bool IsUnheaded { get; init; }

    public bool IsCalledTotal => Labels.LastOrDefault(label => label.Length > 0) is { } label && TotalLabels.Is(label);

    public bool MentionsTotal => Array.Exists(Labels, TotalLabels.Mentions);
}
