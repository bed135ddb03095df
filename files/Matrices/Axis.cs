namespace Crisis.Sfc.Files;

/// <summary>The rows or the columns of a matrix, so that what is done to both is written once.</summary>
internal sealed class Axis(LabelledMatrix matrix, bool isRows, List<Line> all)
{
    /// <summary>The lines that hold the matrix's own cells.</summary>
    public List<Line> Lines { get; } = all.FindAll(line => !line.IsCalledTotal);

    /// <summary>The lines of totals, in the file's order.</summary>
    public List<Line> Totals { get; } = all.FindAll(line => line.IsCalledTotal);

    /// <summary>The lines that a total adds up, where its arithmetic has shown them.</summary>
    public Dictionary<Line, List<Line>> Spans { get; } = [];

    /// <exception cref="InputException">Every line has been left out or taken for a total.</exception>
    public Line First => Lines.Count > 0 ? Lines[0] : throw NoneLeft();

    /// <inheritdoc cref="First"/>
    public Line Last => Lines.Count > 0 ? Lines[^1] : throw NoneLeft();

    public Axis Across => isRows ? matrix.ColumnAxis : matrix.RowAxis;

    public string Noun => isRows ? "row" : "column";

    public Cell Cell(Line own, Line across) => isRows ? matrix.Cell(own, across) : matrix.Cell(across, own);

    /// <summary>
    /// A cell's number for judging the layout, which takes anything else for zero. The checks read each cell again, and
    /// refuse that.
    /// </summary>
    public double Figure(Line own, Line across) => isRows ? matrix.Figure(own, across) : matrix.Figure(across, own);

    public decimal Value(Line own, Line across) => isRows ? matrix[own, across] : matrix[across, own];

    public bool IsBlank(Line own, Line across) => isRows ? matrix.IsBlank(own, across) : matrix.IsBlank(across, own);

    public Location At(Line own, Line across) => isRows ? matrix.At(own, across) : matrix.At(across, own);

    /// <summary>Whether a line holds nothing but blanks and zeros.</summary>
    public bool IsEmpty(Line own) =>
        Across.Lines.TrueForAll(across =>
            IsBlank(own, across) || (Cell(own, across).LooksNumeric && matrix.IsZero(Cell(own, across)))
        );

    public string Describe(Line line) =>
        line.IsUnheaded
            ? $"the unheaded column {matrix.ColumnNumber(line)}"
            : $"the {Noun} {InputException.Quote(line.Name)}";

    public void MakeTotal(Line line, List<Line> span)
    {
        Spans[line] = span;
        if (Lines.Remove(line))
        {
            Totals.Add(line);
            Totals.Sort((first, second) => first.Index.CompareTo(second.Index));
            matrix.Source.Note($"{Describe(line)} holds totals");
        }
    }

    /// <summary>For a line that is only called a total.</summary>
    public void MakeOrdinary(Line total)
    {
        Totals.Remove(total);
        Spans.Remove(total);
        Lines.Add(total);
        Lines.Sort((first, second) => first.Index.CompareTo(second.Index));
    }

    /// <summary>
    /// Leaves out a line that is plainly no part of the matrix. <paramref name="what"/> says what it is.
    /// </summary>
    public void LeaveOut(Line line, string what)
    {
        Remove(line);
        matrix.Source.Note($"{Describe(line)}, {what}, left out");
    }

    /// <summary>Leaves out a line of figures that only its place sets apart, and lists it as not checked.</summary>
    public void Omit(Line line)
    {
        Remove(line);
        matrix.Source.Omit(Describe(line), "it holds numbers but stands outside the table");
    }

    private InputException NoneLeft() =>
        matrix.Source.Refuse(
            $"it has no {Noun} of numbers other than totals, checks and those with no heading. "
                + $"Give each {Noun} a heading, or pick the table with --range."
        );

    private void Remove(Line line)
    {
        Lines.Remove(line);
        Totals.Remove(line);
        Spans.Remove(line);
        foreach (List<Line> span in Spans.Values)
        {
            span.Remove(line);
        }
    }
}
