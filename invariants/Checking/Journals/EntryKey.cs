namespace Crisis.Sfc.Invariants;

/// <summary>What tells one entry from another. A part that the file does not have is empty.</summary>
internal readonly record struct EntryKey(string Run, string Tick, string Entry)
{
    public override string ToString()
    {
        string entry = this switch
        {
            { Entry: not "" } => $"entry {Entry}",
            { Tick: not "" } => $"tick {Tick}",
            _ => "the whole journal",
        };
        return Run.Length > 0 ? $"{entry} of run {Run}" : entry;
    }
}
