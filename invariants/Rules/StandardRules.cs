namespace Crisis.Sfc.Invariants;

/// <summary>The catalogue of rules. A family that is not listed here is never checked.</summary>
internal static class StandardRules
{
    public static IEnumerable<Rule> ByFamily() =>
        [
            // The entries, and the matrices drawn up from them.
            .. EntryRules.All,
            .. ClassRules.All,
            .. MatrixRules.All,
            .. PublicationRules.All,
            // Stocks.
            .. BalanceSheetRules.All,
            .. MoneyRules.All,
            .. CentralBankRules.All,
            .. CommodityRules.All,
            .. HoldingRules.All,
            .. LimitRules.All,
            .. GoodsRules.All,
            // Loans.
            .. CreditRules.All,
            .. ContractRules.All,
            // Income.
            .. IncomeRules.All,
            .. GdpRules.All,
            .. LabourRules.All,
            .. RateRules.All,
            .. RecipientRules.All,
            // Failure.
            .. LifecycleRules.All,
            .. FailureRules.All,
            .. ChoiceRules.All,
            .. ResolutionRules.All,
            .. ResolutionSizeRules.All,
            .. RankRules.All,
            .. OwnershipRules.All,
        ];
}
