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
        Group[] buffers = [new(names), new(names)];
        int turn = 0;
        using IEnumerator<Group> groups = ParquetTable
            .PartsIn(folder)
            .SelectMany(part => ParquetTable.Groups(part, (fields, group) => buffers[turn ^= 1].Fill(fields, group)))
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

    /// <summary>
    /// Its arrays are reused, as fresh ones of this size would each bring on a full garbage collection.
    /// </summary>
    private sealed class Group(NamePool pool)
    {
        private readonly long[][] numbers =
        [
            [],
            [],
        ];
        private readonly decimal[][] figures =
        [
            [],
            [],
        ];
        private readonly int[][] nameIds =
        [
            [],
            [],
            [],
            [],
            [],
        ];
        private readonly (ReadOnlyMemory<char> Text, int Id)[] recent = new (ReadOnlyMemory<char>, int)[4096];
        private ReadOnlyMemory<char>[] texts = [];
        private int[] isPresent = [];
        private Name[] names = [];

        public int Count { get; private set; }

        public JournalRow Row(int i, long line) =>
            new(
                numbers[0][i],
                numbers[1][i],
                names[nameIds[0][i]],
                names[nameIds[1][i]],
                names[nameIds[2][i]],
                names[nameIds[3][i]],
                names[nameIds[4][i]],
                figures[0][i],
                figures[1][i]
            )
            {
                Line = line,
            };

        public Group Fill(DataField[] fields, ParquetRowGroupReader group)
        {
            if (!fields.Select(field => field.Name).SequenceEqual(JournalRow.Headings))
            {
                throw new InvalidDataException($"its columns are not {string.Join(", ", JournalRow.Headings)}.");
            }

            void Read<T>(DataField field, ref T[] values)
                where T : struct
            {
                Arrays.Fit(ref values, Count);
                ParquetTable.ReadColumn(group, field, values, isPresent);
            }

            Count = (int)group.RowCount;
            Arrays.Fit(ref isPresent, Count);
            for (int i = 0; i < 2; i++)
            {
                Read(fields[i], ref numbers[i]);
                Read(fields[7 + i], ref figures[i]);
            }

            for (int i = 0; i < nameIds.Length; i++)
            {
                Read(fields[2 + i], ref texts);
                Arrays.Fit(ref nameIds[i], Count);
                Intern(nameIds[i]);
            }

            return this;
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

                ref (ReadOnlyMemory<char> Text, int Id) slot = ref recent[texts[i].GetHashCode() & (recent.Length - 1)];
                if (slot.Text.IsEmpty || !slot.Text.Equals(texts[i]))
                {
                    Name name = pool[texts[i].Span];
                    Arrays.Fit(ref names, name.Id + 1);
                    (names[name.Id], slot) = (name, (texts[i], name.Id));
                }

                ids[i] = slot.Id;
            }
        }
    }
}
