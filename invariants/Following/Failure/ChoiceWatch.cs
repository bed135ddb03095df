namespace Crisis.Sfc.Invariants;

/// <summary>Holds each resolution against the procedures that were declared for its debtor, in their order.</summary>
internal sealed class ChoiceWatch(RunningBalances balances, LoanBook loans)
{
    /// <summary>By debtor, the declarations that no resolution has yet followed.</summary>
    private readonly OrderedDictionary<Agent, Choice> awaited = [];

    public Evidence Choices { get; } = new();

    /// <summary>The debtors for which procedures have been declared in this tick.</summary>
    public HashSet<Agent> Declared { get; } = [];

    public void Read(ProceduresNotice notice)
    {
        if (awaited.Remove(notice.Debtor, out Choice? earlier))
        {
            JudgeUnresolved(earlier);
        }

        var prospects = new Prospects(notice, balances, loans);
        int firstAble = Array.FindIndex(notice.InOrder, option =>
            prospects.IsPlainlyAble(option.Terms, option.Means.MinorUnits)
        );
        awaited.Add(notice.Debtor, new Choice(notice, firstAble));
        Declared.Add(notice.Debtor);
    }

    public void Read(ResolutionOpened opened)
    {
        if (!awaited.Remove(opened.Resolution.Debtor, out Choice? choice))
        {
            return;
        }

        var place = new Place(opened.Resolution.Debtor, Note: opened.Resolution.Procedure);
        int chosen = Array.FindIndex(choice.Notice.InOrder, option => option.Terms.IsSameAs(opened.Terms));
        int onDeclaredTerms = chosen < 0 ? 0 : 1;
        Choices.EqualCounts(place, "resolutions", 1, "those on the terms of a declared procedure", onDeclaredTerms);
        if (choice.FirstAble >= 0 && chosen > choice.FirstAble)
        {
            // Places are shown from 1.
            const string ran = "place of the procedure that ran";
            const string able = "place of the first that was able";
            Choices.EqualCounts(place, ran, chosen + 1, able, choice.FirstAble + 1);
        }
    }

    public void Finish()
    {
        foreach (Choice choice in awaited.Values)
        {
            JudgeUnresolved(choice);
        }
    }

    public void StartTick()
    {
        awaited.Clear();
        Choices.Clear();
        Declared.Clear();
    }

    private void JudgeUnresolved(Choice choice)
    {
        if (choice.FirstAble >= 0)
        {
            const string possible = "those that a declared procedure was able to make";
            Choices.EqualCounts(choice.Notice.Debtor, "resolutions with terms", 0, possible, 1);
        }
    }

    /// <summary><paramref name="FirstAble"/> is negative if none is plainly able.</summary>
    private sealed record Choice(ProceduresNotice Notice, int FirstAble);
}
