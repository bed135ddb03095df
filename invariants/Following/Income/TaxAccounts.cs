namespace Crisis.Sfc.Invariants;

/// <summary>
/// Adds up each agent's declared tax bases from one assessment to the next, and works out the tax on them.
/// </summary>
internal sealed class TaxAccounts(Ledger books, JournalSums journal)
{
    /// <summary>For each base and by agent, the income since its last assessment.</summary>
    private readonly Dictionary<TaxBase, ExactSums> untaxed = [];

    /// <summary>
    /// For a base that is older than the verifier, the taxpayers that have been assessed on it since.
    /// </summary>
    private readonly Dictionary<TaxBase, IndexSet> caughtUp = OlderBases(books);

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

        // Only after them all, since one income may be assessed twice in a tick.
        books.Terms.Assessments.ForEach(EmptyBase);
        if (onProfit is not null)
        {
            foreach (int payer in onProfit.Owed.Keys)
            {
                Assessed.Owe(payer, onProfit.Owed[payer]);
            }
        }
    }

    private static Dictionary<TaxBase, IndexSet> OlderBases(Ledger books)
    {
        bool hasMissedTicks = books.Tick > 0;
        return hasMissedTicks ? books.Terms.TaxBases.ToDictionary(older => older, _ => new IndexSet()) : [];
    }

    private void AddIncome(TaxBase taxBase)
    {
        if (!untaxed.TryGetValue(taxBase, out ExactSums? income))
        {
            income = new ExactSums();
            untaxed.Add(taxBase, income);
        }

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
        if (assessment.AtMost is { } ceiling)
        {
            tax = Int128.Min(tax, ceiling.MinorUnits);
        }

        Assessed.Owe(taxpayer, tax);
    }

    private void EmptyBase(TaxAssessment assessment)
    {
        ExactSums incomes = untaxed[assessment.Base];
        incomes.Add(assessment.Taxpayer.Id, -incomes[assessment.Taxpayer.Id]);
    }
}
