using System.Globalization;

namespace Crisis.Sfc.Files;

/// <summary>
/// A matrix from a user's file, with its totals set apart. An empty cell is zero; any other that is no number is
/// refused when it is read.
/// </summary>
internal sealed class LabelledMatrix
{
    private readonly List<Row> body;
    private readonly double[]?[] figures;
    private readonly string frame;
    private char? currency;

    public LabelledMatrix(TableSource source, MatrixKind kind)
    {
        Source = source;
        MatrixLayout layout = FindLayout(source, kind);
        var lines = new MatrixLines(source, layout);
        body = lines.Body;
        figures = new double[body.Count][];
        RowAxis = new Axis(this, isRows: true, lines.Rows);
        ColumnAxis = new Axis(this, isRows: false, lines.Columns);
        if (Rows.Count == 0 || Columns.Count == 0)
        {
            throw source.Refuse(
                "no table of numbers was found in it. Are its cells separated by commas, semicolons, "
                    + "tabs or spaces? --range picks the cells to read."
            );
        }

        if (layout.LabelColumns == 0)
        {
            RefuseColumnOfWords();
        }

        source.Numbers.Learn(body.SelectMany(row => lines.Columns.Select(column => row[column.Index])));
        int headings = new[] { layout.Groups, layout.Header }.OfType<Row>().Count();
        frame = string.Create(
            CultureInfo.InvariantCulture,
            $"{headings} heading row(s), {layout.LabelColumns} label column(s)"
        );
    }

    public TableSource Source { get; }

    public Axis RowAxis { get; }

    public Axis ColumnAxis { get; }

    public Axis[] Axes => [ColumnAxis, RowAxis];

    public List<Line> Rows => RowAxis.Lines;

    public List<Line> Columns => ColumnAxis.Lines;

    public decimal this[Line row, Line column]
    {
        get
        {
            Cell cell = Cell(row, column);
            if (cell.IsBlank)
            {
                return 0;
            }

            decimal value = Source.Numbers.ReadOrZero(cell, At(row, column));
            if (value != 0 && NumberReader.SignOf(cell) is { } sign)
            {
                RequireOneCurrency(sign, row, column);
            }

            return value;
        }
    }

    /// <summary>Says what was taken for the matrix, once all that stands round it is left out.</summary>
    public void NoteSize() => Source.Note($"{frame}, {Rows.Count} × {Columns.Count} numbers");

    public Cell Cell(Line row, Line column) => body[row.Index][column.Index];

    public bool IsBlank(Line row, Line column) => Source.Numbers.IsEmpty(Cell(row, column));

    public bool IsZero(Cell cell) => Source.Numbers.TryRead(cell, out decimal value) && value == 0;

    /// <inheritdoc cref="Axis.Figure"/>
    public double Figure(Line row, Line column)
    {
        figures[row.Index] ??= Array.ConvertAll(body[row.Index].Cells, FigureOf);
        double[] inRow = figures[row.Index]!;
        return column.Index < inRow.Length ? inRow[column.Index] : 0;
    }

    public Location At(Line row, Line? column = null) => Source.At(body[row.Index], column?.Index);

    /// <summary>A column's number in the file, from 1.</summary>
    public int ColumnNumber(Line column) => column.Index + body[0].Offset + 1;

    /// <summary>Brings a long form, or a table with its labels last, to the usual shape.</summary>
    private static MatrixLayout FindLayout(TableSource source, MatrixKind kind)
    {
        LabelPairs? PairsIn(List<Row> rows) => kind == MatrixKind.ZeroSum ? null : LabelPairs.Find(rows);

        List<Row> loaded = MatrixLayout.Load(source);
        LabelPairs? pairs = PairsIn(loaded);
        if (pairs is null && LongMatrix.Find(loaded, kind) is { } longForm)
        {
            loaded = longForm.Pivot(source);
            pairs = new LabelPairs(Row: 0, Column: 0, FirstColumn: 1, FirstRow: 1);
        }

        var layout = new MatrixLayout(source, loaded, pairs);
        if (layout.LabelColumns == 0 && WithLabelsFirst(source, loaded, layout.Body) is { } moved)
        {
            return new MatrixLayout(source, moved, PairsIn(moved));
        }

        return layout;
    }

    /// <summary>
    /// The rows with their last column moved to the front, if that has a different word for each row of numbers;
    /// otherwise null.
    /// </summary>
    private static List<Row>? WithLabelsFirst(TableSource source, List<Row> rows, List<Row> body)
    {
        List<Row> numbers = body.FindAll(row => row.Cells.Any(cell => cell.LooksNumeric));
        int last = numbers.Select(row => row.Width).DefaultIfEmpty().Max() - 1;
        if (
            numbers.Count < 2
            || !numbers.TrueForAll(row => row[last].IsWord)
            || numbers.DistinctBy(row => row[last]).Count() < numbers.Count
        )
        {
            return null;
        }

        source.Note("labels in the last column");
        Row Moved(Row row) =>
            new(row.Line, [row[last], .. row.Cells.Take(last)])
            {
                PlaceOf = column => source.At(row, column == 0 ? last : column - 1),
            };
        return rows.ConvertAll(row => row.Filled == 1 ? row : Moved(row));
    }

    private double FigureOf(Cell cell) =>
        cell.LooksNumeric && !cell.IsBlank && Source.Numbers.TryRead(cell, out decimal value) ? (double)value : 0;

    private void RefuseColumnOfWords()
    {
        bool IsMostlyWords(Line column) => 2 * body.Count(row => row[column.Index].IsWord) > body.Count;
        if (Columns.Find(IsMostlyWords) is { } words)
        {
            throw new InputException(
                Source.At(body[0], words.Index),
                "this column holds words. If they are the rows' labels, move it to the left of the numbers."
            );
        }
    }

    private void RequireOneCurrency(char sign, Line row, Line column)
    {
        currency ??= sign;
        if (currency != sign)
        {
            string shown = InputException.Quote(Cell(row, column).Text);
            throw new InputException(
                At(row, column),
                $"{shown} is in another currency than the cells in {currency}. A matrix can be checked in only one."
            );
        }
    }
}
