namespace Crisis.Sfc.Model.Economies.Learning;

/// <summary>A question put to one agent. Its options are numbered from 0.</summary>
/// <param name="Mind">Whose choice it is.</param>
/// <param name="Options">Each option's features in turn.</param>
/// <param name="ByRule">The option that the rule of thumb takes.</param>
/// <param name="Act">Carries out the option chosen.</param>
internal readonly record struct Choice(Mind Mind, float[] Options, int ByRule, Action<int> Act)
{
    // To do nothing is always the first option, and so wins a tie.
    private const int No = 0;
    private const int Yes = 1;
    private const int FirstCandidate = 1;

    /// <summary>Whether to do one thing.</summary>
    /// <param name="mind">Whose choice it is.</param>
    /// <param name="no">The features of leaving it.</param>
    /// <param name="yes">The features of doing it.</param>
    /// <param name="byRule">Whether the rule of thumb does it.</param>
    /// <param name="act">Does it.</param>
    public static Choice YesOrNo<TOption>(Mind mind, TOption no, TOption yes, bool byRule, Action act)
        where TOption : unmanaged
    {
        return new Choice(mind, Feature.Flatten([no, yes]), byRule ? Yes : No, ActIfYes);

        void ActIfYes(int option)
        {
            if (option == Yes)
            {
                act();
            }
        }
    }

    /// <summary>Which of a few candidates to take, if any.</summary>
    /// <param name="mind">Whose choice it is.</param>
    /// <param name="none">The features of taking none.</param>
    /// <param name="candidates">At most a dozen or so, and perhaps none.</param>
    /// <param name="describe">Gives the features of taking one.</param>
    /// <param name="byRule">The one that the rule of thumb takes, or null.</param>
    /// <param name="take">Acts on the one chosen, or on null.</param>
    public static Choice OneOrNone<TCandidate, TOption>(
        Mind mind,
        TOption none,
        TCandidate[] candidates,
        Func<TCandidate, TOption> describe,
        TCandidate? byRule,
        Action<TCandidate?> take
    )
        where TCandidate : class
        where TOption : unmanaged
    {
        Span<TOption> options = stackalloc TOption[FirstCandidate + candidates.Length];
        options[No] = none;
        for (int i = 0; i < candidates.Length; i++)
        {
            options[FirstCandidate + i] = describe(candidates[i]);
        }

        int ruleOption = byRule is null ? No : FirstCandidate + Array.IndexOf(candidates, byRule);
        return new Choice(mind, Feature.Flatten<TOption>(options), ruleOption, Take);

        void Take(int option) => take(option == No ? null : candidates[option - FirstCandidate]);
    }
}
