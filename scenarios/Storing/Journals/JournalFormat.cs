namespace Crisis.Sfc.Scenarios;

/// <summary>The ways in which a run can store its journal. Both hold the same rows, one for each leg.</summary>
public enum JournalFormat
{
    /// <summary>Compressed Parquet files, as numbered parts under <c>journal/</c> in the run folder.</summary>
    Parquet,

    /// <summary>One text file, <c>journal.csv</c> in the run folder.</summary>
    Csv,
}
