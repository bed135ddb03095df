using System.Globalization;

namespace Crisis.Sfc.Model;

/// <summary>One tick's line of <c>series.csv</c>. Amounts stay exact.</summary>
/// <param name="tick">The tick that has just closed, from 1.</param>
/// <param name="currency">The ledger's currency.</param>
public sealed class SeriesRow(int tick, Currency currency)
{
    private readonly OrderedDictionary<string, Cell> cells = [];

    /// <summary>The tick that has just closed, from 1.</summary>
    public int Tick => tick;

    /// <summary>The series' names, in the order written.</summary>
    public IReadOnlyList<string> Names => cells.Keys;

    /// <summary>A series' value, to the precision of a double. An amount is in units of the currency.</summary>
    /// <exception cref="KeyNotFoundException">No series of that name has been written.</exception>
    public double this[string name] => cells[name].Value;

    /// <summary>Writes an amount exactly, in units of the currency.</summary>
    /// <exception cref="ArgumentException">The row already has a series of that name.</exception>
    public void Add(string name, Amount amount) => Add(name, currency.ToDecimal(amount));

    /// <summary>Writes an exact figure.</summary>
    /// <exception cref="ArgumentException">The row already has a series of that name.</exception>
    public void Add(string name, decimal value) => cells.Add(name, new Cell((double)value, value));

    /// <summary>Writes a count.</summary>
    /// <exception cref="ArgumentException">The row already has a series of that name.</exception>
    public void Add(string name, int count) => Add(name, (decimal)count);

    /// <summary>Writes a rate, index or other inexact figure.</summary>
    /// <exception cref="ArgumentException">The row already has a series of that name.</exception>
    public void Add(string name, double value) => cells.Add(name, new Cell(value, Exact: null));

    /// <summary>A series' value as a decimal: the very one that was written, if that was exact.</summary>
    internal decimal Exact(string name) => cells[name].Exact ?? (decimal)this[name];

    /// <summary>A series' value as text that loses nothing, in any locale.</summary>
    internal string Format(string name) =>
        cells[name].Exact?.ToString(CultureInfo.InvariantCulture)
        ?? this[name].ToString("R", CultureInfo.InvariantCulture);

    private readonly record struct Cell(double Value, decimal? Exact);
}
