namespace Crisis.Sfc.Experiments;

/// <summary>Says why a folder cannot take an experiment, and what to do.</summary>
internal static class Mismatch
{
    public static string Explain(Design stored, Design wanted)
    {
        if (wanted.HasUnknownCode)
        {
            return "it already holds an experiment. One with a model or rules of your own is continued only by "
                + "crisis-sfc with --models, which can tell whether the code has changed. Choose another folder.";
        }

        string origin = stored.Command.Length > 0 ? stored.Command : "it was started from code";
        if (stored.HasBasisOf(wanted))
        {
            return ExplainSeeds(stored, wanted, origin);
        }

        string changed = string.Join(", ", stored.Inputs.Keys.Where(HasChanged));
        if (changed.Length > 0)
        {
            return $"it holds a different experiment, which read another version of {changed}: {origin}. "
                + "Restore what has changed, or choose another --out.";
        }

        bool hasOwnModels = stored.Command.Contains(" --models ", StringComparison.Ordinal);
        string source = hasOwnModels
            ? "another version, or another build of a library that its model uses"
            : "another version";
        return $"it holds a different experiment, or one from {source}: {origin}. Choose another --out.";

        bool HasChanged(string file) =>
            wanted.Inputs.TryGetValue(file, out string? hash) && hash != stored.Inputs[file];
    }

    private static string ExplainSeeds(Design stored, Design wanted, string origin)
    {
        if (stored.Seeds == wanted.Seeds)
        {
            return "raising its --runs was interrupted. "
                + $"To finish, repeat the command with this folder as --out: {origin}";
        }

        return $"it holds a different experiment: the same cases with --runs {stored.Seeds}, not {wanted.Seeds}. "
            + "--runs can be raised in a folder, but never lowered.";
    }
}
