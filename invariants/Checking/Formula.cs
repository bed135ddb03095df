using System.Globalization;
using NCalc;
using NCalc.Exceptions;

namespace Crisis.Sfc.Invariants;

/// <summary>
/// A user's arithmetic over named values, in decimals. NCalc parses it; evaluating it here keeps it to arithmetic, and gives each
/// name its lag. A value may be missing, and then so is whatever uses it.
/// </summary>
internal sealed class Formula
{
    public const int MaxLength = 10_000;
    public const int MaxNesting = 20;
    public const int MaxLag = 1000;

    private const int MaxOperators = 1000;

    private static readonly string[] Functions = ["abs", "min", "max", "sqrt", "exp", "ln", "log", "pow", "round", "sin", "cos", "tanh", "lag", "diff"];

    private readonly Location location;
    private readonly List<Node> terms = [];
    private readonly Extension? extension;
    private readonly string[] moreFunctions = [];

    /// <summary><paramref name="extension"/> may take over a call, to add the functions in <paramref name="moreFunctions"/>.</summary>
    public Formula(string text, Location location, Extension? extension = null, string[]? moreFunctions = null)
    {
        (this.location, this.extension, this.moreFunctions) = (location, extension, moreFunctions ?? []);
        AddTerms(Parse(text), negated: false);
    }

    /// <summary>Gives a name's value so many rows back, or null if it is missing.</summary>
    public delegate decimal? Values(string name, int lag);

    public delegate decimal? Node(Values values);

    public delegate Node? Extension(string function, int count, Func<Formula[]> arguments);

    private Formula(LogicalExpression parsed, Formula outer)
    {
        (location, extension, moreFunctions) = (outer.location, outer.extension, outer.moreFunctions);
        AddTerms(parsed, negated: false);
    }

    /// <summary>The names that it uses, with the longest lag of each.</summary>
    public Dictionary<string, int> Names { get; } = [];

    /// <summary>The parts that it adds up, whose sizes set how much noise its value may carry.</summary>
    public IEnumerable<decimal?> Terms(Values values) => terms.Select(term => term(values));

    /// <exception cref="ArithmeticException">A division by zero, or a result that is no number.</exception>
    public decimal? Evaluate(Values values) => Terms(values).Aggregate((sum, term) => sum + term);

    private static Node Real(Node argument, Func<double, double> function) => values => argument(values) is { } x ? (decimal)function((double)x) : null;

    private static Node Both(Node left, Node right, Func<decimal, decimal, decimal> function) => values => left(values) is { } a && right(values) is { } b ? function(a, b) : null;

    private static decimal Power(decimal value, decimal exponent) =>
        decimal.IsInteger(exponent) && exponent is >= 0 and <= 16 ? Enumerable.Repeat(value, (int)exponent).Aggregate(1m, decimal.Multiply) : (decimal)Math.Pow((double)value, (double)exponent);

    private InputException Refuse(string cause) => new(location, cause);

    private LogicalExpression Parse(string text)
    {
        (int depth, int deepest, int operators) = (0, 0, 0);
        foreach (char c in text)
        {
            (depth, operators) = (depth + (c == '(' ? 1 : c == ')' ? -1 : 0), operators + (char.IsLetterOrDigit(c) || c is '_' or '.' or ' ' ? 0 : 1));
            deepest = Math.Max(deepest, depth);
        }

        if (text.Length > MaxLength || deepest > MaxNesting || operators > MaxOperators)
        {
            throw Refuse($"a formula can have at most {MaxLength:N0} characters, {MaxOperators:N0} operators and {MaxNesting} levels of brackets.");
        }

        try
        {
            // To NCalc a caret is exclusive or. The parser backtracks on unbalanced brackets, so those are refused first.
            var options = new LogicalExpressionParserOptions { FloatingPointNumberType = FloatingPointNumberType.Decimal, IntegerNumberType = IntegerNumberType.Int64 };
            using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(5));
            return depth != 0 || string.IsNullOrWhiteSpace(text)
                ? throw Refuse($"{InputException.Quote(text.Trim())} is empty, or its brackets do not match.")
                : LogicalExpressionParser.Parse(text.Replace("^", "**", StringComparison.Ordinal).Replace('−', '-').Replace('\u00A0', ' '), options, CultureInfo.InvariantCulture, patience.Token);
        }
        catch (Exception error) when (error is NCalcException or ArithmeticException or FormatException or ArgumentException or OperationCanceledException or InvalidOperationException)
        {
            throw Refuse($"{InputException.Quote(text.Trim())} is not a formula. Put a name with spaces or signs in [square brackets].");
        }
    }

    private void AddTerms(LogicalExpression expression, bool negated)
    {
        if (expression is BinaryExpression { Type: BinaryExpressionType.Plus or BinaryExpressionType.Minus } sum)
        {
            AddTerms(sum.LeftExpression, negated);
            AddTerms(sum.RightExpression, negated ^ (sum.Type == BinaryExpressionType.Minus));
        }
        else if (expression is Function { Parameters: [var level] } call && call.Identifier.Name.Equals("diff", StringComparison.OrdinalIgnoreCase))
        {
            // The noise in a change is that of the levels, which may be far larger.
            AddTerm(Compile(level, 0), negated);
            AddTerm(Compile(level, 1), !negated);
        }
        else
        {
            AddTerm(Compile(expression, 0), negated);
        }
    }

    private void AddTerm(Node term, bool negated) => terms.Add(negated ? values => -term(values) : term);

    private Node Compile(LogicalExpression expression, int lag)
    {
        Node Operands(BinaryExpression binary, Func<decimal, decimal, decimal> function) => Both(Compile(binary.LeftExpression, lag), Compile(binary.RightExpression, lag), function);
        return expression switch
        {
            ValueExpression { Value: long or int or decimal } number when Convert.ToDecimal(number.Value, CultureInfo.InvariantCulture) is var constant => _ => constant,
            Identifier name => Variable(name.Name, lag),
            UnaryExpression { Type: UnaryExpressionType.Positive } plus => Compile(plus.Expression, lag),
            UnaryExpression { Type: UnaryExpressionType.Negate } minus when Compile(minus.Expression, lag) is var inner => values => -inner(values),

            // NCalc binds a leading minus tighter than a power; in mathematics −x² is −(x²).
            BinaryExpression { Type: BinaryExpressionType.Exponentiation, LeftExpression: UnaryExpression { Type: UnaryExpressionType.Negate } } =>
                throw Refuse("a minus before a power is ambiguous. Write -(x^2) or pow(-x, 2)."),
            BinaryExpression { Type: BinaryExpressionType.Plus } binary => Operands(binary, decimal.Add),
            BinaryExpression { Type: BinaryExpressionType.Minus } binary => Operands(binary, decimal.Subtract),
            BinaryExpression { Type: BinaryExpressionType.Times } binary => Operands(binary, decimal.Multiply),
            BinaryExpression { Type: BinaryExpressionType.Div } binary => Operands(binary, decimal.Divide),
            BinaryExpression { Type: BinaryExpressionType.Exponentiation } binary => Operands(binary, Power),
            Function call => extension?.Invoke(call.Identifier.Name.ToLowerInvariant(), call.Parameters.Count, () => [.. call.Parameters.Select(argument => new Formula(argument, this))]) ?? Call(call, lag),
            _ => throw Refuse("a formula can hold only numbers, names, + - * / ^, brackets and functions."),
        };
    }

    private Node Variable(string name, int lag)
    {
        Names[name] = lag <= MaxLag ? Math.Max(Names.GetValueOrDefault(name), lag) : throw Refuse($"a lag can be at most {MaxLag} rows.");
        return values => values(name, lag);
    }

    private Node Call(Function call, int lag)
    {
        Node Argument(int index, int back = 0) => Compile(call.Parameters[index], lag + back);
        return (call.Identifier.Name.ToLowerInvariant(), call.Parameters) switch
        {
            ("abs", [_]) => Both(Argument(0), _ => 0, (x, _) => Math.Abs(x)),
            ("min", [_, _, ..]) => call.Parameters.Select((_, i) => Argument(i)).ToArray().Aggregate((a, b) => Both(a, b, Math.Min)),
            ("max", [_, _, ..]) => call.Parameters.Select((_, i) => Argument(i)).ToArray().Aggregate((a, b) => Both(a, b, Math.Max)),
            ("pow", [_, _]) => Both(Argument(0), Argument(1), Power),
            ("round", [_, _]) => Both(Argument(0), Argument(1), (x, digits) => Math.Round(x, (int)Math.Clamp(digits, 0, 28))),
            ("sqrt", [_]) => Real(Argument(0), Math.Sqrt),
            ("exp", [_]) => Real(Argument(0), Math.Exp),
            ("ln" or "log", [_]) => Real(Argument(0), Math.Log),
            ("sin", [_]) => Real(Argument(0), Math.Sin),
            ("cos", [_]) => Real(Argument(0), Math.Cos),
            ("tanh", [_]) => Real(Argument(0), Math.Tanh),
            ("lag", [_]) => Argument(0, 1),
            ("lag", [_, ValueExpression { Value: long back and >= 0 and <= MaxLag }]) => Argument(0, (int)back),
            ("diff", [Identifier]) => Both(Argument(0), Argument(0, 1), decimal.Subtract),

            // As EViews and Dynare write a lag: x(-1).
            (var name, [UnaryExpression { Type: UnaryExpressionType.Negate, Expression: ValueExpression { Value: long back and <= MaxLag } }]) when !Functions.Contains(name) =>
                Variable(call.Identifier.Name, lag + (int)back),
            (var name, _) when Functions.Contains(name) || moreFunctions.Contains(name) => throw Refuse($"{name} cannot take these arguments."),
            _ => throw InputException.Unknown(location, "function", call.Identifier.Name, [.. Functions, .. moreFunctions]),
        };
    }
}
