namespace Crisis.Sfc.Invariants;

/// <summary>Holds each resolution against the procedures that were declared for its debtor, in their order.</summary>
internal sealed class ChoiceWatch(RunningBalances balances, LoanBook loans)
{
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

        var place = new Place(opened.Resolution.Debtor, null, opened.Resolution.Procedure);
        int chosen = Array.FindIndex(choice.Notice.InOrder, option => option.Terms.IsSameAs(opened.Terms));
        Choices.Equal(
            place,
            "resolutions",
            1,
            "those on the terms of a declared procedure",
            chosen < 0 ? 0 : 1,
            Rounding.Whole
        );
        if (choice.FirstAble >= 0 && chosen > choice.FirstAble)
        {
            Choices.Equal(
                place,
                "place of the procedure that ran",
                chosen + 1,
                "place of the first that was able",
                choice.FirstAble + 1,
                Rounding.Whole
            );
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
            Choices.Equal(
                choice.Notice.Debtor,
                "resolutions with terms",
                0,
                "those that a declared procedure was able to make",
                1,
                Rounding.Whole
            );
        }
    }

    /// <summary><paramref name="FirstAble"/> is negative if none is plainly able.</summary>
    private sealed record Choice(ProceduresNotice Notice, int FirstAble);
}
