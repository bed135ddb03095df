namespace Crisis.Sfc.Scenarios;

/// <summary>The kinds of row in terms.csv. Each one's fields are listed in docs/formats.md.</summary>
internal static class Term
{
    // Those that stand until they are declared again.
    public const string Agent = "agent";
    public const string Lifecycle = "lifecycle";
    public const string Step = "step";
    public const string Failure = "failure";
    public const string SolvencyTest = "solvency-test";
    public const string PassThrough = "pass-through";
    public const string Revalued = "revalued";
    public const string Priced = "priced";
    public const string Owners = "owners";
    public const string Owner = "owner";
    public const string Holders = "holders";
    public const string TaxBase = "tax-base";
    public const string TaxedFlow = "taxed-flow";
    public const string FigureSeries = "figure-series";
    public const string FlowSeries = "flow-series";
    public const string SeriesFlow = "series-flow";
    public const string StockSeries = "stock-series";
    public const string OwnFundsSeries = "own-funds-series";

    // Those of one tick.
    public const string Tax = "tax";
    public const string Figure = "figure";
    public const string Loans = "loans";
    public const string Status = "status";
    public const string Resolution = "resolution";
    public const string Remedy = "remedy";
    public const string Claim = "claim";
    public const string End = "end";

    // Those that have a place among the entries.
    public const string Opened = "opened";
    public const string Concluded = "concluded";
    public const string Tested = "tested";
    public const string RecordDate = "record-date";
    public const string Restating = "restating";
    public const string Restated = "restated";
    public const string Withholding = "withholding";
    public const string Interest = "interest";
    public const string IssuerInterest = "issuer-interest";
    public const string Coupon = "coupon";
    public const string Payout = "payout";
}
