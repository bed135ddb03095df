using Crisis.Sfc.Invariants;
using Parquet;
using Parquet.Schema;

namespace Crisis.Sfc.Scenarios;

/// <summary>Reads a run's own Parquet parts, decoding the next row group while the caller works on this one.</summary>
internal static class ParquetRowReader
{
    public static IEnumerable<JournalRow> Read(string folder, NamePool names)
    {
        long line = 0;
        using IEnumerator<Group> groups = ParquetTable.PartsIn(folder).SelectMany(part => ParquetTable.Groups(part, (fields, group) => new Group(fields, group, names))).GetEnumerator();
        Task<bool> next = Task.Run(groups.MoveNext);
        try
        {
            while (next.GetAwaiter().GetResult())
            {
                Group group = groups.Current;
                next = Task.Run(groups.MoveNext);
                for (int i = 0; i < group.Count; i++)
                {
                    yield return group.Row(i, ++line);
                }
            }
        }
        finally
        {
            // The caller has stopped, so a fault in what it did not ask for is no concern of its.
            ((Task)next).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }
    }

    private sealed class Group
    {
        private readonly long[] ticks;
        private readonly long[] entries;
        private readonly Name[][] names;
        private readonly decimal[] amounts;
        private readonly decimal[] quantities;

        public Group(DataField[] fields, ParquetRowGroupReader group, NamePool pool)
        {
            if (!fields.Select(field => field.Name).SequenceEqual(JournalRow.Headings))
            {
                throw new InvalidDataException($"its columns are not {string.Join(", ", JournalRow.Headings)}.");
            }

            (ticks, entries) = (ParquetTable.Column<long>(group, fields[0], out _), ParquetTable.Column<long>(group, fields[1], out _));
            names = [.. fields[2..7].Select(field => Interned(ParquetTable.Column<ReadOnlyMemory<char>>(group, field, out _), pool))];
            (amounts, quantities) = (ParquetTable.Column<decimal>(group, fields[7], out _), ParquetTable.Column<decimal>(group, fields[8], out _));
        }

        public int Count => ticks.Length;

        public JournalRow Row(int i, long line) => new(ticks[i], entries[i], names[0][i], names[1][i], names[2][i], names[3][i], names[4][i], amounts[i], quantities[i]) { Line = line };

        /// <summary>Equal cells of a dictionary-encoded column share their memory, which is quicker to compare than their text.</summary>
        private static Name[] Interned(ReadOnlyMemory<char>[] cells, NamePool pool)
        {
            var recent = new (ReadOnlyMemory<char> Text, Name? Name)[1024];
            var interned = new Name[cells.Length];
            for (int i = 0; i < cells.Length; i++)
            {
                ref (ReadOnlyMemory<char> Text, Name? Name) slot = ref recent[cells[i].GetHashCode() & (recent.Length - 1)];
                if (slot.Name is null || !slot.Text.Equals(cells[i]))
                {
                    slot = (cells[i], pool[cells[i].Span]);
                }

                interned[i] = slot.Name;
            }

            return interned;
        }
    }
}
