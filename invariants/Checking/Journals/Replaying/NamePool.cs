using System.Text;

namespace Crisis.Sfc.Invariants;

/// <summary>A name that occurs in a journal, stored once.</summary>
internal sealed class Name(int id, string text)
{
    public int Id => id;

    public string Text => text;

    public bool IsBlank => text.Length == 0;

    public byte[] Utf8 { get; } = Encoding.UTF8.GetBytes(text);

    public ulong Key { get; } = Fingerprint.Of(text);

    public override string ToString() => text;
}

/// <summary>
/// Gives each different text one <see cref="Name"/>, numbered from 0 in the order in which they come.
/// </summary>
internal sealed class NamePool
{
    private readonly Dictionary<string, Name> names = [];
    private readonly Dictionary<string, Name>.AlternateLookup<ReadOnlySpan<char>> bySpan;

    public NamePool() => bySpan = names.GetAlternateLookup<ReadOnlySpan<char>>();

    public Name this[ReadOnlySpan<char> text]
    {
        get
        {
            if (!bySpan.TryGetValue(text, out Name? name))
            {
                name = new Name(names.Count, text.ToString());
                names.Add(name.Text, name);
            }

            return name;
        }
    }
}
