namespace Crisis.Sfc.Files;

/// <summary>What a reader wants of a table file, beyond what its user said.</summary>
internal sealed record TableRequest
{
    /// <summary>Where the file was named, if not on the command line.</summary>
    public Location? NamedAt { get; init; }

    /// <summary>Tells the sheets of a workbook apart by their structure.</summary>
    public Func<TableSource, Fit> FitOf { get; init; } = _ => Fit.None;

    /// <summary>What to do if several sheets fit.</summary>
    public string SheetRemedy { get; init; } = "Choose one with --sheet.";

    /// <summary>
    /// Whether a pipe must be read as it comes, so that its layout is judged from its first two records.
    /// </summary>
    public bool IsEager { get; init; }
}
