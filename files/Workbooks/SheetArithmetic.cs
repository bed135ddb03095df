using System.Text.RegularExpressions;

namespace Crisis.Sfc.Files;

/// <summary>
/// Works out a spreadsheet formula that has only numbers, cells of its own sheet, + - * /, brackets and SUM. It serves
/// to test a saved zero, and never gives a figure that is checked. NaN stands for what it cannot work out.
/// </summary>
internal sealed partial class SheetArithmetic(SheetCells cells)
{
    /// <summary>Spreadsheets give zero for a sum that cancels to about 15 digits. This leaves a margin.</summary>
    private const double Cancelled = 1e-11;

    private const int MaxDepth = 50;

    private readonly Queue<string> tokens = [];
    private long visitsLeft = Limits.MatrixCells;

    /// <summary>Null if the formula has anything else in it.</summary>
    public double? Evaluate(string formula)
    {
        tokens.Clear();
        foreach (Match token in Token().Matches(formula))
        {
            tokens.Enqueue(token.Value.ToUpperInvariant());
        }

        double value = Expression(depth: 0);
        return tokens.Count == 0 && double.IsFinite(value) ? value : null;
    }

    private static double Total(IEnumerable<double> terms)
    {
        double sum = 0;
        double size = 0;
        foreach (double term in terms)
        {
            sum += term;
            size += Math.Abs(term);
        }

        return double.IsFinite(sum) && Math.Abs(sum) <= Cancelled * size ? 0 : sum;
    }

    [GeneratedRegex(@"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|[\w$]+|\S")]
    private static partial Regex Token();

    private string? Take(params ReadOnlySpan<string> wanted) =>
        tokens.TryPeek(out string? next) && wanted.Contains(next) ? tokens.Dequeue() : null;

    private double Expression(int depth)
    {
        List<double> terms = [Product(depth)];
        while (Take("+", "-") is { } sign)
        {
            terms.Add(sign == "+" ? Product(depth) : -Product(depth));
        }

        return Total(terms);
    }

    private double Product(int depth)
    {
        double value = Factor(depth);
        while (Take("*", "/") is { } operation)
        {
            value = operation == "*" ? value * Factor(depth) : value / Factor(depth);
        }

        return value;
    }

    private double Factor(int depth)
    {
        if (depth > MaxDepth || !tokens.TryDequeue(out string? token))
        {
            return double.NaN;
        }

        return token switch
        {
            "+" => Factor(depth + 1),
            "-" => -Factor(depth + 1),
            "(" => Closed(Expression(depth + 1)),
            "SUM" when Take("(") is not null => Closed(Sum(depth + 1)),
            _ when CellAddress.Parse(token) is { } address => ValueAt(address),
            _ => SheetValues.TryParse(token, out double number) ? number : double.NaN,
        };
    }

    private double Closed(double value) => Take(")") is null ? double.NaN : value;

    private double Sum(int depth)
    {
        List<double> arguments = [];
        do
        {
            arguments.Add(tokens.Skip(1).FirstOrDefault() == ":" ? Range() : Expression(depth));
        } while (Take(",", ";") is not null);
        return Total(arguments);
    }

    private double Range()
    {
        string from = tokens.Dequeue();
        Take(":");
        if (
            !tokens.TryDequeue(out string? to)
            || CellAddress.Parse(from) is not { } first
            || CellAddress.Parse(to) is not { } last
        )
        {
            return double.NaN;
        }

        long size = (Math.Abs(last.Row - first.Row) + 1L) * (Math.Abs(last.Column - first.Column) + 1L);
        if (size > visitsLeft)
        {
            return double.NaN;
        }

        visitsLeft -= size;
        return Total(CellAddress.Between(first, last).Select(ValueAt));
    }

    private double ValueAt(CellAddress address) =>
        cells[address] switch
        {
            { IsBlank: true } => 0,
            { IsNumber: true } cell when SheetValues.TryParse(cell.Text, out double number) => number,
            _ => double.NaN,
        };
}
