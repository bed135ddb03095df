namespace Crisis.Sfc.Scenarios;

/// <summary>The formats in which a journal can be exported: two tables, and two of plain-text accounting.</summary>
internal enum ExportFormat
{
    Csv,
    Parquet,
    Ledger,
    Beancount,
}
