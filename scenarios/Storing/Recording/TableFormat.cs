namespace Crisis.Sfc.Scenarios;

/// <summary>The formats of the tables that a <see cref="Recording"/> writes.</summary>
public enum TableFormat
{
    /// <summary>Comma-separated text in UTF-8, in files that end in <c>.csv</c>.</summary>
    Csv,

    /// <summary>Typed columns, in files that end in <c>.parquet</c>.</summary>
    Parquet,
}
