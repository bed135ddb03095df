using System.Globalization;
using NCalc;

namespace Crisis.Sfc.Files;

/// <summary>
/// A user's arithmetic over named values, in decimals. NCalc parses it; evaluating it here keeps it to arithmetic, and
/// gives each name its lag. A value may be missing, and then so is whatever uses it.
/// </summary>
internal sealed class Formula
{
    public const int MaxLength = 10_000;
    public const int MaxNesting = 20;
    public const int MaxLag = 1000;

    /// <summary>The most that a decimal has.</summary>
    private const int MaxDecimals = 28;

    /// <summary>Whole powers up to this are multiplied out in decimals, and the others go through doubles.</summary>
    private const int MaxExactPower = 16;

    private static readonly string[] Functions =
    [
        "abs",
        "min",
        "max",
        "sqrt",
        "exp",
        "ln",
        "log",
        "pow",
        "round",
        "sin",
        "cos",
        "tanh",
        "lag",
        "diff",
    ];

    private readonly Location location;
    private readonly FormulaSyntax syntax;
    private readonly List<Node> terms = [];
    private readonly Extension? extension;
    private readonly string[] moreFunctions;

    /// <summary>
    /// <paramref name="extension"/> may take over a call, to add the functions in <paramref name="moreFunctions"/>.
    /// </summary>
    public Formula(string text, Location location, Extension? extension = null, string[]? moreFunctions = null)
    {
        this.location = location;
        this.extension = extension;
        this.moreFunctions = moreFunctions ?? [];
        syntax = new FormulaSyntax(text, location);
        AddTerms(syntax.Root, negated: false);
    }

    private Formula(LogicalExpression parsed, Formula outer)
    {
        location = outer.location;
        extension = outer.extension;
        moreFunctions = outer.moreFunctions;
        syntax = outer.syntax;
        AddTerms(parsed, negated: false);
    }

    /// <summary>Gives a name's value so many rows back, or null if it is missing.</summary>
    public delegate decimal? Values(string name, int lag);

    /// <summary>A compiled part of a formula.</summary>
    public delegate decimal? Node(Values values);

    /// <summary>Compiles a call with so many arguments, or gives null to leave it to the usual functions.</summary>
    public delegate Node? Extension(string function, int count, Func<Formula[]> arguments);

    /// <summary>The names that it uses, with the longest lag of each.</summary>
    public Dictionary<string, int> Names { get; } = [];

    /// <summary>The parts that it adds up, whose sizes set how much noise its value may carry.</summary>
    public IEnumerable<decimal?> Terms(Values values) => terms.Select(term => term(values));

    /// <exception cref="ArithmeticException">A division by zero, or a result that is no number.</exception>
    public decimal? Evaluate(Values values) => Terms(values).Aggregate((sum, term) => sum + term);

    private static Node Negated(Node argument) => values => -argument(values);

    private static Node Absolute(Node argument) => values => argument(values) is { } x ? Math.Abs(x) : null;

    private static Node Real(Node argument, Func<double, double> function) =>
        values => argument(values) is { } x ? (decimal)function((double)x) : null;

    private static Node Both(Node left, Node right, Func<decimal, decimal, decimal> function) =>
        values => left(values) is { } a && right(values) is { } b ? function(a, b) : null;

    private static decimal Power(decimal value, decimal exponent) =>
        decimal.IsInteger(exponent) && exponent is >= 0 and <= MaxExactPower
            ? Enumerable.Repeat(value, (int)exponent).Aggregate(1m, decimal.Multiply)
            : (decimal)Math.Pow((double)value, (double)exponent);

    /// <summary>A half goes to the even neighbour. Negative digits round to tens, hundreds and so on.</summary>
    private static decimal Round(decimal value, decimal digits)
    {
        int places = (int)Math.Clamp(digits, -MaxDecimals - 2, MaxDecimals);
        if (places >= 0)
        {
            return Math.Round(value, places);
        }

        // A ten at a time, as the whole power may be beyond a decimal.
        IEnumerable<decimal> tens = Enumerable.Repeat(10m, -places);
        decimal units = Math.Round(tens.Aggregate(value, decimal.Divide));
        return tens.Aggregate(units, decimal.Multiply);
    }

    private static decimal? Constant(LogicalExpression expression) =>
        expression is ValueExpression { Value: long or int or decimal } number
            ? Convert.ToDecimal(number.Value, CultureInfo.InvariantCulture)
            : null;

    private InputException Refuse(string cause) => new(location, cause);

    private InputException LagTooLong() => Refuse($"a lag can be at most {MaxLag} rows.");

    /// <summary>In lower case. A name in square brackets is no function's.</summary>
    private string FunctionOf(Function call) =>
        syntax.IsBracketed(call.Identifier) ? "" : syntax.NameOf(call.Identifier).ToLowerInvariant();

    private void AddTerms(LogicalExpression expression, bool negated)
    {
        if (expression is BinaryExpression { Type: BinaryExpressionType.Plus or BinaryExpressionType.Minus } sum)
        {
            AddTerms(sum.LeftExpression, negated);
            AddTerms(sum.RightExpression, negated ^ (sum.Type == BinaryExpressionType.Minus));
        }
        else if (expression is Function { Parameters: [var level] } call && FunctionOf(call) == "diff")
        {
            // The noise in a change is that of the levels, which may be far larger.
            AddTerm(Compile(level, lag: 0), negated);
            AddTerm(Compile(level, lag: 1), !negated);
        }
        else
        {
            AddTerm(Compile(expression, lag: 0), negated);
        }
    }

    private void AddTerm(Node term, bool negated) => terms.Add(negated ? Negated(term) : term);

    private Node Compile(LogicalExpression expression, int lag)
    {
        Node Operands(BinaryExpression binary, Func<decimal, decimal, decimal> function) =>
            Both(Compile(binary.LeftExpression, lag), Compile(binary.RightExpression, lag), function);
        return expression switch
        {
            _ when Constant(expression) is { } constant => _ => constant,
            ValueExpression { Value: double } => throw Refuse("a number in a formula can be at most 7.9e28."),
            Identifier name => Variable(syntax.NameOf(name), lag),
            UnaryExpression { Type: UnaryExpressionType.Positive } plus => Compile(plus.Expression, lag),
            UnaryExpression { Type: UnaryExpressionType.Negate } minus => Negated(Compile(minus.Expression, lag)),
            BinaryExpression { Type: BinaryExpressionType.Plus } binary => Operands(binary, decimal.Add),
            BinaryExpression { Type: BinaryExpressionType.Minus } binary => Operands(binary, decimal.Subtract),
            BinaryExpression { Type: BinaryExpressionType.Times } binary => Operands(binary, decimal.Multiply),
            BinaryExpression { Type: BinaryExpressionType.Div } binary => Operands(binary, decimal.Divide),
            BinaryExpression { Type: BinaryExpressionType.Exponentiation } binary => Operands(binary, Power),
            Function call => Extended(call) ?? Call(call, lag),
            _ => throw Refuse("a formula can hold only numbers, names, + - * / ^, brackets and functions."),
        };
    }

    private Node Variable(string name, int lag)
    {
        if (lag > MaxLag)
        {
            throw LagTooLong();
        }

        Names[name] = Math.Max(Names.GetValueOrDefault(name), lag);
        return values => values(name, lag);
    }

    private int RowsBack(decimal rows)
    {
        if (rows > MaxLag)
        {
            throw LagTooLong();
        }

        return decimal.IsInteger(rows) ? (int)rows : throw Refuse("a lag is a whole number of rows.");
    }

    private Node? Extended(Function call)
    {
        Formula[] Arguments() => [.. call.Parameters.Select(argument => new Formula(argument, this))];
        return extension?.Invoke(FunctionOf(call), call.Parameters.Count, Arguments);
    }

    private Node Call(Function call, int lag)
    {
        Node Argument(int index, int back = 0) => Compile(call.Parameters[index], lag + back);
        Node Folded(Func<decimal, decimal, decimal> function)
        {
            Node[] arguments = [.. call.Parameters.Select(argument => Compile(argument, lag))];
            return arguments.Aggregate((left, right) => Both(left, right, function));
        }

        return (FunctionOf(call), call.Parameters) switch
        {
            ("abs", [_]) => Absolute(Argument(0)),
            ("min", [_, _, ..]) => Folded(Math.Min),
            ("max", [_, _, ..]) => Folded(Math.Max),
            ("pow", [_, _]) => Both(Argument(0), Argument(1), Power),
            ("round", [_, _]) => Both(Argument(0), Argument(1), Round),
            ("sqrt", [_]) => Real(Argument(0), Math.Sqrt),
            ("exp", [_]) => Real(Argument(0), Math.Exp),
            ("ln" or "log", [_]) => Real(Argument(0), Math.Log),
            ("sin", [_]) => Real(Argument(0), Math.Sin),
            ("cos", [_]) => Real(Argument(0), Math.Cos),
            ("tanh", [_]) => Real(Argument(0), Math.Tanh),
            ("lag", [_]) => Argument(0, back: 1),
            ("lag", [_, var rows]) when Constant(rows) is >= 0 and { } back => Argument(0, RowsBack(back)),
            ("diff", [Identifier]) => Both(Argument(0), Argument(0, back: 1), decimal.Subtract),
            _ => LaggedName(call, lag) ?? throw BadCall(call),
        };
    }

    /// <summary>A lag as EViews and Dynare write it, x(-1), which parses as a call. Null for any other call.</summary>
    private Node? LaggedName(Function call, int lag)
    {
        if (
            !Functions.Contains(FunctionOf(call))
            && call.Parameters is [UnaryExpression { Type: UnaryExpressionType.Negate } minus]
            && Constant(minus.Expression) is >= 0 and { } back
        )
        {
            return Variable(syntax.NameOf(call.Identifier), lag + RowsBack(back));
        }

        return null;
    }

    private InputException BadCall(Function call)
    {
        string name = FunctionOf(call);
        string[] known = [.. Functions, .. moreFunctions];
        return known.Contains(name)
            ? Refuse($"{name} cannot take these arguments.")
            : InputException.Unknown(location, "function", syntax.NameOf(call.Identifier), known);
    }
}
