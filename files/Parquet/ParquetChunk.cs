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
        // Some writers give zero for the place of a dictionary that they do not have.
        long position =
            chunk.DictionaryPageOffset is > 0 and long start
            && (start < chunk.DataPageOffset || chunk.DataPageOffset == 0)
                ? start
                : chunk.DataPageOffset;
        for (long left = chunk.NumValues; left > 0; )
        {
            file.BaseStream.Position = position;
            var header = new ParquetPageHeader(ThriftStruct.Read(file));
            position = file.BaseStream.Position + header.PackedSize;
            byte[] packed =
                position <= file.BaseStream.Length
                    ? file.ReadBytes(header.PackedSize)
                    : throw new InvalidDataException("a page runs past the end of the file.");
            if (header.Type == PageType.DICTIONARY_PAGE)
            {
                ReadDictionary(header, packed);
            }
            else if (header.Type != PageType.INDEX_PAGE)
            {
                left -=
                    header.Count <= left
                        ? header.Count
                        : throw new InvalidDataException("its pages hold more values than it has rows.");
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
        return (
            levels,
            header.IsCompressed ? new ByteCursor(ParquetCodecs.Expand(chunk.Codec, page.Rest, size)) : page
        );
    }

    private IEnumerable<Cell> Values(ParquetPageHeader header, ByteCursor page)
    {
        if (header.Encoding is not (Encoding.PLAIN_DICTIONARY or Encoding.RLE_DICTIONARY))
        {
            foreach (
                ReadOnlyMemory<byte> value in ParquetEncodings.Values(
                    header.Encoding,
                    column.Element,
                    page,
                    header.Count
                )
            )
            {
                yield return toCell(value.Span);
            }

            yield break;
        }

        int width = page.Byte();
        foreach (int index in width == 0 ? Enumerable.Repeat(0, header.Count) : ParquetEncodings.Runs(page.Rest, width))
        {
            yield return index < dictionary.Length
                ? dictionaryCells[index] ??= toCell(dictionary[index].Span)
                : throw new InvalidDataException("a page names a value that its dictionary lacks.");
        }
    }
}
