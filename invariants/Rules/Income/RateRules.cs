namespace Crisis.Sfc.Invariants;

/// <summary>Amounts that the verifier works out from a declared rate, and from a base in its own sums.</summary>
internal static class RateRules
{
    private static readonly Flow[] InterestOnBalances = [Flow.DepositInterest, Flow.BondInterest];

    public static IEnumerable<Rule> All =>
        [
            Rule.Define(
                "R63",
                "each tax is its declared rate times its base",
                "J, P",
                TaxesFollowRates,
                Roles.Government,
                declare: "the rate of every tax, with books.Terms.DeclareWithholding or DeclareTax"
            ),
            Rule.Define(
                "R64",
                "interest on each balance is the declared rate times that balance",
                "J, P",
                InterestFollowsRates,
                declare: "the rates on deposits and bonds, with books.Terms.DeclareInterest"
            ),
            Rule.Define(
                "R65",
                "a payout is its declared share of the surplus that the entries show",
                "J, P",
                PayoutsFollowSurplus,
                declare: "how much of its profit the central bank pays out, with books.Terms.DeclarePayout"
            ),
        ];

    private static void TaxesFollowRates(Inspection tick)
    {
        tick.Timeline.Withholding.Taxes.ReportTo(tick);
        SparseSums paid = tick.Journal.Of(Flow.IncomeTax).Paid;
        SparseSums due = AmountsDue.IncomeTax(tick);
        foreach (int payer in due.Keys)
        {
            tick.EqualFor(payer, "income tax booked", paid[payer], "its rates times its income", due[payer]);
        }

        tick.LacksDeclaration = LacksEveryRate(tick, paid) || HasUnassessedTax(tick, paid) || LacksProductRate(tick);
    }

    private static bool LacksEveryRate(Inspection tick, SparseSums paid)
    {
        DeclaredTerms terms = tick.Books.Terms;
        bool hasRates = terms.Withholdings.Count > 0 || terms.TaxBases.Count > 0;
        bool hasAssessed = !tick.Records.Taxes.Assessed.Payers.IsEmpty;
        return !hasRates && !hasAssessed && paid.Total != 0;
    }

    private static bool LacksProductRate(Inspection tick)
    {
        bool hasRate = tick.Books.Terms.Withholdings.Values.Any(terms => terms.Tax.CountsAs == Flow.ProductTax);
        return !hasRate && tick.Journal.Of(Flow.ProductTax).TotalPaid != 0;
    }

    /// <summary>
    /// Income tax that was neither withheld at a declared rate, nor assessed on a declared base, nor declared as a
    /// figure for R24.
    /// </summary>
    private static bool HasUnassessedTax(Inspection tick, SparseSums paid)
    {
        if (tick.Books.Figures[Figure.Taxes].IsInUse)
        {
            return false;
        }

        foreach (int payer in paid.Keys)
        {
            bool isAssessed = tick.Records.Taxes.Assessed.Payers.Contains(payer);
            if (!isAssessed && paid[payer] != tick.Timeline.Withholding.IncomeTax[payer])
            {
                return true;
            }
        }

        return false;
    }

    private static void InterestFollowsRates(Inspection tick)
    {
        OrderedDictionary<Flow, Dues> declared = tick.Timeline.Dues.Interest;
        foreach ((Flow flow, Dues dues) in declared)
        {
            FlowSums entries = tick.Journal.Of(flow);
            tick.EqualByAgent($"{flow} received", entries.Received, "the rate times what it holds", dues.Earned);
            tick.EqualByAgent($"{flow} paid", entries.Paid, "the rate times what it owes", dues.Owed);
        }

        tick.LacksDeclaration = Array.Exists(InterestOnBalances, flow =>
            !declared.ContainsKey(flow) && tick.Journal.Of(flow).TotalPaid != 0
        );
    }

    private static void PayoutsFollowSurplus(Inspection tick)
    {
        OrderedDictionary<Flow, Dues> declared = tick.Timeline.Dues.Payouts;

        // A payout of income tax is a tax on profit, which R63 checks with the rest of that tax.
        foreach (Flow flow in declared.Keys.Where(flow => flow != Flow.IncomeTax))
        {
            string label = $"{flow} paid";
            SparseSums due = AmountsDue.Payouts(tick, flow);
            SparseSums paid = tick.Journal.Of(flow).Paid;
            foreach (int payer in due.Keys)
            {
                tick.EqualFor(payer, label, paid[payer], "its share of the surplus", due[payer]);
            }
        }

        tick.LacksDeclaration =
            !declared.ContainsKey(Flow.CentralBankProfit) && tick.Journal.Of(Flow.CentralBankProfit).TotalPaid != 0;
    }
}
