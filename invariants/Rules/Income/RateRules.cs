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
            new Rule("R66", "commodity money is conserved", CommodityIsConserved)
            {
                Compares = "B, J, D",
                AppliesTo = books => books.Chart.Instruments.Exists(IsCommodity),
                Declare = Declared.Advice(Figure.CommodityProduced),
            },
        ];

    /// <summary>
    /// The payouts under a flow that are due in this tick, for every agent that has ever declared one.
    /// </summary>
    public static SparseSums PayoutsDue(Inspection tick, Flow flow)
    {
        SparseSums due = tick.NewSums();
        if (tick.Timeline.Dues.Payouts.TryGetValue(flow, out Dues? dues))
        {
            SparseSums paid = tick.Journal.Of(flow).Paid;
            foreach (int payer in dues.Payers)
            {
                bool hasDefaulted = paid[payer] == 0 && tick.Resolved.Contains(tick.Agents[payer]);
                due.Add(payer, hasDefaulted ? 0 : dues.Owed[payer]);
            }
        }

        return due;
    }

    /// <summary>The income tax that is due in this tick, for every agent that has ever been assessed.</summary>
    public static SparseSums IncomeTaxDue(Inspection tick)
    {
        SparseSums due = tick.NewSums();
        Dues assessed = tick.Records.Taxes.Assessed;
        foreach (int payer in tick.Union(assessed.Owed, tick.Journal.Of(Flow.IncomeTax).Paid))
        {
            if (assessed.Payers.Contains(payer) && !tick.Records.Taxes.Unknown.Contains(payer))
            {
                due.Add(payer, assessed.Owed[payer] + tick.Timeline.Withholding.IncomeTax[payer]);
            }
        }

        return due;
    }

    private static bool IsCommodity(Instrument instrument) => instrument.Kind == InstrumentKind.CommodityMoney;

    private static void TaxesFollowRates(Inspection tick)
    {
        tick.Timeline.Withholding.Taxes.ReportTo(tick);
        SparseSums paid = tick.Journal.Of(Flow.IncomeTax).Paid;
        SparseSums due = IncomeTaxDue(tick);
        foreach (int payer in due.Keys)
        {
            tick.EqualFor(payer, "income tax booked", paid[payer], "its rates times its income", due[payer]);
        }

        bool hasNoRates =
            tick.Books.Terms.Withholdings.Count == 0
            && tick.Books.Terms.TaxBases.Count == 0
            && tick.Records.Taxes.Assessed.Payers.IsEmpty;
        bool hasProductRate = tick.Books.Terms.Withholdings.Values.Any(terms => terms.Tax.CountsAs == Flow.ProductTax);
        tick.LacksDeclaration =
            (hasNoRates && paid.Total != 0)
            || HasUnassessedTax(tick, paid)
            || (!hasProductRate && tick.Journal.Of(Flow.ProductTax).TotalPaid != 0);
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
            if (
                !tick.Records.Taxes.Assessed.Payers.Contains(payer)
                && paid[payer] != tick.Timeline.Withholding.IncomeTax[payer]
            )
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
        foreach (Flow flow in declared.Keys.Where(flow => flow != Flow.IncomeTax))
        {
            string label = $"{flow} paid";
            SparseSums due = PayoutsDue(tick, flow);
            SparseSums paid = tick.Journal.Of(flow).Paid;
            foreach (int payer in due.Keys)
            {
                tick.EqualFor(payer, label, paid[payer], "its share of the surplus", due[payer]);
            }
        }

        tick.LacksDeclaration =
            !declared.ContainsKey(Flow.CentralBankProfit) && tick.Journal.Of(Flow.CentralBankProfit).TotalPaid != 0;
    }

    private static void CommodityIsConserved(Inspection tick)
    {
        ClassWatch entries = tick.Timeline.Classes;
        Declared.Match(
            tick,
            Figure.CommodityProduced,
            "commodity money declared",
            "commodity money made in the entries",
            entries.CommodityMade
        );
        if (!tick.Books.Figures[Figure.CommodityProduced].IsInUse)
        {
            return;
        }

        SparseSums change = tick.NewSums();
        foreach (int account in tick.Index.Assets(InstrumentKind.CommodityMoney))
        {
            change.Add(
                tick.Index.Rows[account].Instrument,
                (Int128)tick.Values[account] - tick.Movements.Opening(account)
            );
        }

        foreach (int commodity in change.Keys)
        {
            var place = new Place(null, null, tick.Books.Chart.Instruments[commodity]);
            tick.Equal(
                place,
                "change in all that is held",
                change[commodity],
                "made, less used up",
                entries.CommodityNet[commodity]
            );
        }
    }
}
