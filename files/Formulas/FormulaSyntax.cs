using System.Globalization;
using System.Text.RegularExpressions;
using NCalc;
using NCalc.Exceptions;

namespace Crisis.Sfc.Files;

/// <summary>
/// A formula's text as NCalc's tree. NCalc knows only ASCII names, and takes some for its own words, so it is given a
/// placeholder for each name.
/// </summary>
internal sealed partial class FormulaSyntax
{
    private const int MaxOperators = 1000;

    /// <summary>
    /// Letters, digits and accents of any script; surrogates for those beyond 16 bits; and the joiners that Persian
    /// needs.
    /// </summary>
    private const string NamePart = @"[\p{L}\p{M}\p{N}\p{Cs}_$\u200C\u200D]";

    private const string BareName = @"[\p{L}\p{Nl}\p{Cs}_$](?:\.*" + NamePart + ")*";

    private const string Bracketed = @"\((?>[^()]+|(?<open>\()|(?<-open>\)))*(?(open)(?!))\)";

    private static readonly TimeSpan LongestParse = TimeSpan.FromSeconds(5);

    private static readonly LogicalExpressionParserOptions Options = new()
    {
        FloatingPointNumberType = FloatingPointNumberType.Decimal,
        IntegerNumberType = IntegerNumberType.Int64,
    };

    private readonly Dictionary<string, (string Name, bool IsBracketed)> names = [];
    private readonly string text;
    private readonly Location location;

    public FormulaSyntax(string text, Location location)
    {
        this.text = text;
        this.location = location;
        if (text.Length > Formula.MaxLength)
        {
            throw TooLarge();
        }

        string masked = Token().Replace(text.Replace('\u00A0', ' '), Placeholder);
        RequireBalancedAndSmall(masked);

        // To NCalc a caret is exclusive or.
        string plain = masked.Replace("^", "**", StringComparison.Ordinal).Replace('−', '-');
        Root = Parse(BracketNegativeExponents(plain));
    }

    public LogicalExpression Root { get; }

    /// <summary>The name as the user wrote it.</summary>
    public string NameOf(Identifier identifier) => Written(identifier).Name;

    /// <summary>Whether it was in square brackets, and so is never a function's name.</summary>
    public bool IsBracketed(Identifier identifier) => Written(identifier).IsBracketed;

    /// <summary>A number is matched only so that the e of 1e5 is not taken for a name.</summary>
    [GeneratedRegex(@"\[(?<bracketed>[^\]]+)\]|\{(?<bracketed>[^}]+)\}|(?<number>\.?[0-9][0-9A-Za-z.]*)|" + BareName)]
    private static partial Regex Token();

    /// <summary>A power's minus, then a number or a name, or brackets that match, or a call.</summary>
    [GeneratedRegex(
        @"\*\*\s*(?<exponent>-(?>\s*(?:[0-9.]+[eE][-+][0-9]+|[\w.]+)?\s*(?:" + Bracketed + @")?))(?<next>\s*\*\*)?"
    )]
    private static partial Regex NegativeExponent();

    private static bool IsBadSyntax(Exception error) =>
        error
            is NCalcException
                or ArithmeticException
                or FormatException
                or ArgumentException
                or OperationCanceledException
                or InvalidOperationException;

    private (string Name, bool IsBracketed) Written(Identifier identifier) =>
        names.TryGetValue(identifier.Name, out (string, bool) written) ? written : throw NotAFormula();

    private string Placeholder(Match token)
    {
        if (token.Groups["number"].Success)
        {
            return token.Value;
        }

        Group bracketed = token.Groups["bracketed"];
        string placeholder = FormattableString.Invariant($"v{names.Count}");
        names[placeholder] = bracketed.Success ? (bracketed.Value.Trim(), true) : (token.Value, false);
        return $" {placeholder} ";
    }

    /// <summary>The parser recurses on operators, and backtracks on brackets that do not match.</summary>
    private void RequireBalancedAndSmall(string masked)
    {
        int depth = 0;
        int deepest = 0;
        foreach (char c in masked)
        {
            depth += c switch
            {
                '(' => 1,
                ')' => -1,
                _ => 0,
            };
            deepest = Math.Max(deepest, depth);
        }

        int operators = masked.Count(c => !char.IsLetterOrDigit(c) && c is not ('_' or '.' or ' '));
        if (deepest > Formula.MaxNesting || operators > MaxOperators)
        {
            throw TooLarge();
        }

        if (depth != 0 || string.IsNullOrWhiteSpace(masked))
        {
            throw new InputException(
                location,
                $"{InputException.Quote(text.Trim())} is empty, or its brackets do not match."
            );
        }
    }

    /// <summary>
    /// The parser takes no minus after a power except as part of a number, and so would read 2^-1^2 as 2^((-1)^2).
    /// </summary>
    private string BracketNegativeExponents(string masked)
    {
        while (NegativeExponent().Match(masked) is { Success: true } power)
        {
            if (power.Groups["next"].Success)
            {
                throw new InputException(
                    location,
                    "a minus between two powers is ambiguous. Write a^(-(b^c)) or (a^-b)^c."
                );
            }

            string before = masked[..power.Index];
            string after = masked[(power.Index + power.Length)..];
            masked = $"{before}**({power.Groups["exponent"].Value}){after}";
        }

        return masked;
    }

    private LogicalExpression Parse(string masked)
    {
        try
        {
            using var patience = new CancellationTokenSource(LongestParse);
            return LogicalExpressionParser.Parse(masked, Options, CultureInfo.InvariantCulture, patience.Token);
        }
        catch (Exception error) when (IsBadSyntax(error))
        {
            throw NotAFormula();
        }
    }

    private InputException NotAFormula() =>
        new(
            location,
            $"{InputException.Quote(text.Trim())} is not a formula. "
                + "Put a name with spaces or signs in [square brackets]."
        );

    private InputException TooLarge() =>
        new(
            location,
            $"a formula can have at most {Formula.MaxLength:N0} characters, {MaxOperators:N0} operators "
                + $"and {Formula.MaxNesting} levels of brackets."
        );
}
