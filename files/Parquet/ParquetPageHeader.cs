using Parquet.Meta;

namespace Crisis.Sfc.Files;

/// <summary>The header of a page, with the field numbers of parquet.thrift.</summary>
internal sealed class ParquetPageHeader(ThriftStruct header)
{
    public PageType Type => (PageType)header.Number(1);

    public int Size => header.Number(2);

    public int PackedSize => header.Number(3);

    /// <summary>The number of values, nulls included.</summary>
    public int Count => Details.Number(1);

    public Encoding Encoding => (Encoding)Details.Number(Type == PageType.DATA_PAGE_V2 ? 4 : 2);

    /// <summary>Only in the first version of data pages.</summary>
    public Encoding LevelEncoding => (Encoding)Details.Number(3);

    /// <summary>Only in the second version, as are the next two.</summary>
    public int DefinitionBytes => Details.Number(5);

    public int RepetitionBytes => Details.Number(6);

    public bool IsCompressed => Details.Flag(7) ?? true;

    private ThriftStruct Details =>
        Type switch
        {
            PageType.DATA_PAGE => header.Inner(5),
            PageType.DICTIONARY_PAGE => header.Inner(7),
            PageType.DATA_PAGE_V2 => header.Inner(8),
            _ => throw new InvalidDataException("a page is of no known kind."),
        };
}
