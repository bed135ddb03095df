namespace Crisis.Sfc.Files;

/// <summary>What a workbook shows about where the saved values of its formulas came from.</summary>
internal enum Calculation
{
    /// <summary>Nothing suggests that they were not computed.</summary>
    Presumed,

    /// <summary>A library wrote it, or it asks to be computed when opened.</summary>
    Doubted,

    /// <summary>
    /// A spreadsheet computed them with rounding or by iteration, so plain arithmetic need not agree.
    /// </summary>
    Inexact,
}

/// <summary>
/// Finds the formulas of a sheet that were never computed. A library that cannot compute saves no value, or a stand-in
/// of zero or empty text. Zeros are taken for stand-ins if the arithmetic of any one of them gives something else; or
/// if the calculation is doubted, no formula on the sheet has another value, and arithmetic does not bear them all out.
/// </summary>
internal sealed class SheetFormulas(SheetCells cells, Calculation calculation)
{
    private readonly List<Suspect> zeros = [];
    private readonly List<Suspect> unsaved = [];
    private bool hasRealValue;

    /// <summary>What a file keeps as a formula's result.</summary>
    public enum Saved
    {
        Nothing,
        ZeroOrEmpty,
        Value,
    }

    /// <summary>
    /// An array formula fills the cells up to <paramref name="last"/>. The text is empty where the file does not spell
    /// it out.
    /// </summary>
    public void Add(CellAddress address, string text, Saved saved, CellAddress? last = null)
    {
        switch (saved)
        {
            case Saved.Nothing:
                unsaved.Add(new Suspect(address, last ?? address, text));
                break;
            case Saved.ZeroOrEmpty:
                zeros.Add(new Suspect(address, last ?? address, text));
                break;
            default:
                hasRealValue = true;
                break;
        }
    }

    /// <summary>Makes their cells unreadable. All the sheet's cells must have been read.</summary>
    public void MarkUncomputed()
    {
        Mark(unsaved, "has no saved value");
        if (ZerosAreStandIns())
        {
            Mark(zeros, "has no saved value but a stand-in, as the formulas were never computed");
        }
    }

    private bool ZerosAreStandIns()
    {
        if (calculation == Calculation.Inexact)
        {
            return false;
        }

        var arithmetic = new SheetArithmetic(cells);
        bool areAllBorneOut = true;
        foreach ((CellAddress first, CellAddress last, string text) in zeros)
        {
            double? value = first == last ? arithmetic.Evaluate(text) : null;
            if (value is not (null or 0))
            {
                return true;
            }

            areAllBorneOut &= value is 0;
        }

        return calculation == Calculation.Doubted && !hasRealValue && !areAllBorneOut;
    }

    private void Mark(List<Suspect> formulas, string fault)
    {
        const string Advice = "Open the workbook in a spreadsheet, recalculate all formulas, and save it.";
        foreach ((CellAddress first, CellAddress last, string text) in formulas)
        {
            string formula = text.Length > 0 ? $"the formula {InputException.Quote("=" + text)}" : "the formula";
            var cell = new Cell($"{formula} {fault}. {Advice}", CellKind.Unreadable);
            foreach (CellAddress address in CellAddress.Between(first, last))
            {
                cells[address] = cell;
            }
        }
    }

    /// <summary>A formula that may never have been computed, and the corners of the cells that it fills.</summary>
    private readonly record struct Suspect(CellAddress First, CellAddress Last, string Text);
}
