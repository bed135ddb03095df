using Parquet.Meta;

namespace Crisis.Sfc.Files;

/// <summary>A column of a Parquet file. Each field of a struct is one, and so is a whole list or map.</summary>
/// <param name="Path">Its name, after those of the structs that hold it, joined by dots.</param>
/// <param name="Element">Its name and type.</param>
/// <param name="Chunk">Its place among a row group's chunks.</param>
/// <param name="OptionalLevels">
/// How many of it and the structs that hold it may be null: its greatest definition level.
/// </param>
internal sealed record ParquetColumn(string Path, SchemaElement Element, int Chunk, int OptionalLevels)
{
    private const int MaxDepth = 100;

    /// <summary>What it holds, if that is more than one value to a row.</summary>
    public string? Collection =>
        Element switch
        {
            { LogicalType.MAP: not null } or { ConvertedType: ConvertedType.MAP or ConvertedType.MAP_KEY_VALUE } =>
                "maps (MAP)",
            { LogicalType.LIST: not null } or { ConvertedType: ConvertedType.LIST } => "lists (LIST)",
            { RepetitionType: FieldRepetitionType.REPEATED } => "lists (REPEATED)",
            { LogicalType.VARIANT: not null } => "values of mixed types (VARIANT)",
            _ => null,
        };

    /// <summary>The columns of a schema, which is a tree written out root first.</summary>
    public static List<ParquetColumn> AllOf(List<SchemaElement> schema)
    {
        List<ParquetColumn> columns = [];
        int next = 1;
        int chunks = 0;

        void AddChildren(SchemaElement parent, string prefix, int optionalLevels, int depth, bool isInCollection)
        {
            for (int child = 0; child < (parent.NumChildren ?? 0); child++)
            {
                if (next >= schema.Count || depth > MaxDepth)
                {
                    throw new InvalidDataException("its schema is damaged.");
                }

                SchemaElement element = schema[next];
                next++;
                int levels = optionalLevels + (element.RepetitionType == FieldRepetitionType.REQUIRED ? 0 : 1);
                var column = new ParquetColumn(prefix + element.Name, element, chunks, levels);
                bool isLeaf = element.Type is not null && element.NumChildren is null or 0;
                if (!isInCollection && (isLeaf || column.Collection is not null))
                {
                    columns.Add(column);
                }

                chunks += isLeaf ? 1 : 0;
                bool areInCollection = isInCollection || column.Collection is not null;
                AddChildren(element, column.Path + ".", levels, depth + 1, areInCollection);
            }
        }

        AddChildren(schema[0], prefix: "", optionalLevels: 0, depth: 0, isInCollection: false);
        return columns.Count > 0 ? columns : throw new InvalidDataException("it has no columns.");
    }

    /// <summary>A cell that refuses the file if it is used. <paramref name="cause"/> continues "the column…".</summary>
    public Cell Unreadable(string cause) =>
        new($"the column {InputException.Quote(Path)} {cause}", CellKind.Unreadable);
}
