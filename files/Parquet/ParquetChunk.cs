using System.Numerics;
using Parquet.Meta;

namespace Crisis.Sfc.Files;

/// <summary>
/// The cells of one flat column in one row group, a page at a time. Parquet.Net reads a chunk only whole, and gives
/// wrong values for some valid ones: run-length booleans, and prefix-coded text that is not ASCII.
/// </summary>
internal sealed class ParquetChunk(BinaryReader file, ColumnMetaData chunk, ParquetColumn column)
{
    private readonly ParquetTypes.ToCell toCell = ParquetTypes.ReaderOf(column);
    private ReadOnlyMemory<byte>[] dictionary = [];
    private Cell?[] dictionaryCells = [];

    /// <exception cref="NotSupportedException">
    /// A page is stored in a way that cannot be read. The message continues "the column…".
    /// </exception>
    public IEnumerable<Cell> Cells()
    {
        long position = FirstPage();
        long left = chunk.NumValues;
        while (left > 0)
        {
            file.BaseStream.Position = position;
            var header = new ParquetPageHeader(ThriftStruct.Read(file));
            position = file.BaseStream.Position + header.PackedSize;
            if (position > file.BaseStream.Length)
            {
                throw new InvalidDataException("a page runs past the end of the file.");
            }

            byte[] packed = file.ReadBytes(header.PackedSize);
            if (header.Type == PageType.DICTIONARY_PAGE)
            {
                ReadDictionary(header, packed);
            }
            else if (header.Type != PageType.INDEX_PAGE)
            {
                if (header.Count > left)
                {
                    throw new InvalidDataException("its pages hold more values than it has rows.");
                }

                left -= header.Count;
                foreach (Cell cell in DataPage(header, packed))
                {
                    yield return cell;
                }
            }
        }
    }

    private static T Next<T>(IEnumerator<T> values) =>
        values.MoveNext()
            ? values.Current
            : throw new InvalidDataException("a page holds fewer values than it states.");

    /// <summary>Some writers give zero for the place of a dictionary that they do not have.</summary>
    private long FirstPage()
    {
        long start = chunk.DictionaryPageOffset ?? 0;
        bool hasDictionary = start > 0 && (start < chunk.DataPageOffset || chunk.DataPageOffset == 0);
        return hasDictionary ? start : chunk.DataPageOffset;
    }

    private void ReadDictionary(ParquetPageHeader header, byte[] packed)
    {
        var page = new ByteCursor(ParquetCodecs.Expand(chunk.Codec, packed, header.Size));
        dictionary =
        [
            .. ParquetEncodings.Values(Encoding.PLAIN, column.Element, page, header.Count).Take(header.Count),
        ];
        dictionaryCells = new Cell?[dictionary.Length];
    }

    private IEnumerable<Cell> DataPage(ParquetPageHeader header, byte[] packed)
    {
        (ReadOnlyMemory<byte> levelBytes, ByteCursor page) =
            header.Type == PageType.DATA_PAGE ? SplitFirstVersion(header, packed) : SplitSecondVersion(header, packed);
        int levelWidth = BitOperations.Log2((uint)column.OptionalLevels) + 1;
        using IEnumerator<int> levels = ParquetEncodings.Runs(levelBytes, levelWidth).GetEnumerator();
        using IEnumerator<Cell> values = Values(header, page).GetEnumerator();
        for (int left = header.Count; left > 0; left--)
        {
            int level = column.OptionalLevels == 0 ? 0 : Next(levels);
            if (level > column.OptionalLevels)
            {
                throw new InvalidDataException("a page's marks for missing values are damaged.");
            }

            yield return level == column.OptionalLevels ? Next(values) : Cell.Blank;
        }
    }

    /// <summary>
    /// The definition levels, which say which rows are null, and the values. This version compresses the two together.
    /// </summary>
    private (ReadOnlyMemory<byte> Levels, ByteCursor Values) SplitFirstVersion(ParquetPageHeader header, byte[] packed)
    {
        var page = new ByteCursor(ParquetCodecs.Expand(chunk.Codec, packed, header.Size));
        if (column.OptionalLevels == 0)
        {
            return (default, page);
        }

        return header.LevelEncoding == Encoding.RLE
            ? (page.TakeCounted(), page)
            : throw new NotSupportedException($"marks missing values in the encoding {header.LevelEncoding}");
    }

    private (ReadOnlyMemory<byte> Levels, ByteCursor Values) SplitSecondVersion(ParquetPageHeader header, byte[] packed)
    {
        var page = new ByteCursor(packed);
        page.Take(header.RepetitionBytes);
        ReadOnlyMemory<byte> levels = page.Take(header.DefinitionBytes);
        int size = header.Size - header.RepetitionBytes - header.DefinitionBytes;
        ByteCursor values = header.IsCompressed
            ? new ByteCursor(ParquetCodecs.Expand(chunk.Codec, page.Rest, size))
            : page;
        return (levels, values);
    }

    private IEnumerable<Cell> Values(ParquetPageHeader header, ByteCursor page)
    {
        if (header.Encoding is not (Encoding.PLAIN_DICTIONARY or Encoding.RLE_DICTIONARY))
        {
            var values = ParquetEncodings.Values(header.Encoding, column.Element, page, header.Count);
            foreach (ReadOnlyMemory<byte> value in values)
            {
                yield return toCell(value.Span);
            }

            yield break;
        }

        int width = page.Byte();
        IEnumerable<int> indices =
            width == 0 ? Enumerable.Repeat(0, header.Count) : ParquetEncodings.Runs(page.Rest, width);
        foreach (int index in indices)
        {
            if (index >= dictionary.Length)
            {
                throw new InvalidDataException("a page names a value that its dictionary lacks.");
            }

            dictionaryCells[index] ??= toCell(dictionary[index].Span);
            yield return dictionaryCells[index]!.Value;
        }
    }
}
