using Crisis.Sfc.Invariants;
using Parquet;
using Parquet.Schema;

namespace Crisis.Sfc.Scenarios;

/// <summary>Reads a run's own Parquet parts, decoding the next row group while the caller works on this one.</summary>
internal static class ParquetRowReader
{
    public static IEnumerable<JournalRow> Read(string folder, NamePool names)
    {
        // Two buffers take turns: the caller reads one while the other is filled.
        var newer = new Group(names);
        var older = new Group(names);
        Group Decode(DataField[] fields, ParquetRowGroupReader group)
        {
            (newer, older) = (older, newer);
            newer.Fill(fields, group);
            return newer;
        }

        long line = 0;
        using IEnumerator<Group> groups = ParquetTable
            .PartsIn(folder)
            .SelectMany(part => ParquetTable.Groups(part, Decode))
            .GetEnumerator();
        Task<bool> next = Task.Run(groups.MoveNext);
        try
        {
            while (next.GetAwaiter().GetResult())
            {
                Group group = groups.Current;
                next = Task.Run(groups.MoveNext);
                for (int i = 0; i < group.Count; i++)
                {
                    line++;
                    yield return group.Row(i, line);
                }
            }
        }
        finally
        {
            // The caller has stopped, so a fault in what it did not ask for is no concern of its.
            ((Task)next).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }
    }

    /// <summary>
    /// The columns of a row group. Its arrays are reused, as fresh ones of this size would each bring on a full garbage
    /// collection.
    /// </summary>
    private sealed class Group(NamePool pool)
    {
        /// <summary>A power of two, so that a hash picks a slot with a mask.</summary>
        private const int RecentSlots = 4096;

        private readonly (ReadOnlyMemory<char> Text, int Id)[] recent = new (ReadOnlyMemory<char>, int)[RecentSlots];
        private long[] ticks = [];
        private long[] entries = [];
        private int[] flowIds = [];
        private int[] agentIds = [];
        private int[] sectorIds = [];
        private int[] accountIds = [];
        private int[] counterpartyIds = [];
        private decimal[] amounts = [];
        private decimal[] quantities = [];
        private Name[] namesById = [];

        // Room for the column that is being read.
        private ReadOnlyMemory<char>[] texts = [];
        private int[] isPresent = [];

        public int Count { get; private set; }

        public JournalRow Row(int i, long line) =>
            new(
                ticks[i],
                entries[i],
                namesById[flowIds[i]],
                namesById[agentIds[i]],
                namesById[sectorIds[i]],
                namesById[accountIds[i]],
                namesById[counterpartyIds[i]],
                amounts[i],
                quantities[i]
            )
            {
                Line = line,
            };

        public void Fill(DataField[] fields, ParquetRowGroupReader group)
        {
            if (!fields.Select(field => field.Name).SequenceEqual(JournalRow.Headings))
            {
                throw new InvalidDataException($"its columns are not {string.Join(", ", JournalRow.Headings)}.");
            }

            void Read<T>(string heading, ref T[] values)
                where T : struct
            {
                DataField field = fields[Array.IndexOf(JournalRow.Headings, heading)];
                Arrays.Fit(ref values, Count);
                ParquetTable.ReadColumn(group, field, values, isPresent);
            }

            void ReadNames(string heading, ref int[] ids)
            {
                Read(heading, ref texts);
                Arrays.Fit(ref ids, Count);
                Intern(ids);
            }

            Count = (int)group.RowCount;
            Arrays.Fit(ref isPresent, Count);
            Read("tick", ref ticks);
            Read("amount", ref amounts);
            Read("entry", ref entries);
            Read("quantity", ref quantities);
            ReadNames("flow", ref flowIds);
            ReadNames("agent", ref agentIds);
            ReadNames("sector", ref sectorIds);
            ReadNames("account", ref accountIds);
            ReadNames("counterparty", ref counterpartyIds);
        }

        /// <summary>
        /// Equal cells of a dictionary-encoded column share their memory, which is quicker to compare than their text.
        /// </summary>
        private void Intern(int[] ids)
        {
            Array.Clear(recent);
            for (int i = 0; i < Count; i++)
            {
                if (i > 0 && texts[i].Equals(texts[i - 1]))
                {
                    ids[i] = ids[i - 1];
                    continue;
                }

                ref (ReadOnlyMemory<char> Text, int Id) slot = ref recent[texts[i].GetHashCode() & (RecentSlots - 1)];
                if (slot.Text.IsEmpty || !slot.Text.Equals(texts[i]))
                {
                    Name name = pool[texts[i].Span];
                    Arrays.Fit(ref namesById, name.Id + 1);
                    namesById[name.Id] = name;
                    slot = (texts[i], name.Id);
                }

                ids[i] = slot.Id;
            }
        }
    }
}
