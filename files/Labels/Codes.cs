namespace Crisis.Sfc.Files;

/// <summary>Recognises numbers that are names: the numbering of rows and columns, and the codes of sectors.</summary>
internal static class Codes
{
    /// <summary>
    /// Whether the cells count upwards from 0 or 1, as the row names of R and pandas do. They may stand in brackets.
    /// </summary>
    public static bool AreCounting(IEnumerable<Cell> cells)
    {
        long?[] numbers = [.. cells.Select(NumberIn)];
        return numbers is [0 or 1, ..] && numbers.Index().All(number => number.Item == numbers[0] + number.Index);
    }

    /// <summary>Whether the cells are two or more whole numbers, each larger than the last.</summary>
    public static bool AreRising(IEnumerable<Cell> cells)
    {
        long?[] numbers = [.. cells.Select(NumberIn)];
        return numbers is [>= 0, _, ..] && numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second);
    }

    /// <summary>Whether a label says that its row or column holds codes.</summary>
    public static bool IsTheirLabel(string label) =>
        Headings.Words(label)
            is [.., "CODE" or "CODES" or "NO" or "NR" or "NUMBER" or "ID" or "#" or "CÓDIGO" or "COLUMN" or "LINE"];

    private static long? NumberIn(Cell cell) => new Cell(cell.Text.Trim('(', ')', '[', ']')).Whole;
}
