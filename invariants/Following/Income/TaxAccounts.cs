namespace Crisis.Sfc.Invariants;

/// <summary>
/// Adds up each agent's declared tax bases from one assessment to the next, and works out the tax on them.
/// </summary>
internal sealed class TaxAccounts(Ledger books, JournalSums journal)
{
    private readonly Dictionary<TaxBase, ExactSums> untaxed = [];

    /// <summary>
    /// For a base that is older than the verifier, the taxpayers that have been assessed on it since.
    /// </summary>
    private readonly Dictionary<TaxBase, IndexSet> caughtUp = books
        .Terms.TaxBases.Where(_ => books.Tick > 0)
        .ToDictionary(older => older, _ => new IndexSet());

    /// <summary>
    /// Those assessed in this tick on income from before the verifier began, whose tax it therefore cannot work out.
    /// </summary>
    public IndexSet Unknown { get; } = new();

    /// <summary>This tick's income tax, but for what is withheld payment by payment.</summary>
    public Dues Assessed { get; } = new();

    /// <summary><paramref name="onProfit"/> is the tax that was declared as a payout.</summary>
    public void CloseTick(Dues? onProfit)
    {
        Assessed.Clear();
        Unknown.Clear();
        books.Terms.TaxBases.ForEach(AddIncome);
        books.Terms.Assessments.ForEach(Assess);
        books.Terms.Assessments.ForEach(EmptyBase);
        if (onProfit is not null)
        {
            foreach (int payer in onProfit.Owed.Keys)
            {
                Assessed.Owe(payer, onProfit.Owed[payer]);
            }
        }
    }

    private void AddIncome(TaxBase taxBase)
    {
        ExactSums income = untaxed.TryGetValue(taxBase, out ExactSums? known)
            ? known
            : untaxed[taxBase] = new ExactSums();
        foreach (FlowSums sums in taxBase.Flows.Select(journal.Of))
        {
            foreach (int agent in sums.Received.Keys)
            {
                income.Add(agent, sums.Received[agent]);
            }

            foreach (int agent in sums.Paid.Keys)
            {
                income.Add(agent, -sums.Paid[agent]);
            }
        }
    }

    private void Assess(TaxAssessment assessment)
    {
        int taxpayer = assessment.Taxpayer.Id;
        if (caughtUp.TryGetValue(assessment.Base, out IndexSet? known) && !known.Contains(taxpayer))
        {
            known.Add(taxpayer);
            Unknown.Add(taxpayer);
        }

        Int128 income = untaxed[assessment.Base][taxpayer];
        Int128 tax = Rounding.QuickTimes(Int128.Max(income, 0), assessment.Rate);
        Assessed.Owe(taxpayer, assessment.AtMost is { } ceiling ? Int128.Min(tax, ceiling.MinorUnits) : tax);
    }

    private void EmptyBase(TaxAssessment assessment)
    {
        ExactSums incomes = untaxed[assessment.Base];
        incomes.Add(assessment.Taxpayer.Id, -incomes[assessment.Taxpayer.Id]);
    }
}
