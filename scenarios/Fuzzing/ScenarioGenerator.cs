using System.Globalization;
using Crisis.Sfc.Invariants;
using Crisis.Sfc.Model;
using FsCheck;
using FsCheck.Fluent;

namespace Crisis.Sfc.Scenarios;

/// <summary>Draws whole scenarios from a model's declarations, and knows nothing else about the model.</summary>
internal sealed class ScenarioGenerator(ModelDefinition model)
{
    public const string DrawnTable = "(drawn at random)";

    // Leaves a sum of many such amounts room below 2^63.
    private const double LargestOrdinaryAmount = 1e17;

    private static readonly string[] Shapes =
    [
        "uniform({0:e}, {1:e})",
        "beta(0.5, 0.5, {0:e}, {1:e})",
        "each_tick(uniform({0:e}, {1:e}))",
        "by_tick({0:e}, {1:e}, {1:e}, {0:e})",
        "clamp(walk({0:e}, 0.1, {1:e}), {0:e}, {1:e})",
    ];

    private readonly double typicalAmount = model
        .Parameters.OfType<RealParameter>()
        .Where(IsMoney)
        .Select(parameter => (double)parameter.DefaultValue)
        .Where(amount => amount > 0)
        .Order()
        .ToArray()
        is { Length: > 0 } amounts
        ? amounts[amounts.Length / 2]
        : 1;

    private static Gen<double> Fraction => Gen.Choose(0, 1000).Select(thousandths => thousandths / 1000.0);

    public Gen<Scenario> Scenarios => Unchecked.Where(scenario => !scenario.Conflicts().Any());

    /// <summary>
    /// The money scale is drawn with the decimals, from amounts of a few minor units, where rounding dominates, to
    /// 10^13.
    /// </summary>
    private Gen<Scenario> Unchecked =>
        from ticks in Gen.Choose(1, model.FuzzTicks)
        from seed in Gen.Choose(0, 1_000_000)
        from decimals in Gen.Choose(model.Decimals.Min, model.Decimals.Max)
        from digits in Gen.Choose(0, 13)
        from wildness in Gen.Elements(3, 10, 10, 30, 30, 90)
        from extremeMoney in Chance(2)
        let style = new Style(ticks, decimals, Math.Pow(10, digits - decimals) / typicalAmount, wildness, extremeMoney)
        from parameters in Values(model.Parameters.Where(parameter => parameter != model.Decimals), style)
        from changes in Some(model.Parameters.Where(parameter => !parameter.IsFixed), parameter =>
            Change(parameter, style)
        )
        from shocks in Some(model.Shocks, kind => Shock(kind, style))
        select new Scenario(model)
        {
            Ticks = ticks,
            Seed = seed,
            Parameters = parameters.Set(model.Decimals, decimals),
            Changes = changes,
            Shocks = shocks,
        };

    private static bool IsMoney(RealParameter parameter) => parameter.Unit == Parameter.Money;

    private static Gen<bool> Chance(int percent) => Gen.Choose(1, 100).Select(roll => roll <= percent);

    private static Gen<List<T>> Some<TKind, T>(IEnumerable<TKind> kinds, Func<TKind, Gen<T>> one) =>
        kinds.Any()
            ? Gen.Choose(0, 3).SelectMany(count => Gen.Elements(kinds).SelectMany(one).ListOf(count))
            : Gen.Constant(new List<T>());

    private static Gen<object> Boxed<T>(Gen<T> values)
        where T : notnull => values.Select(value => (object)value);

    private static Gen<double> Real(RealParameter parameter) =>
        Gen.Frequency(
            (2, Gen.Elements(parameter.Min, parameter.Max)),
            (3, Fraction.Select(fraction => (double)parameter.DefaultValue * Math.Pow(4, (2 * fraction) - 1))),
            (2, Fraction.Select(fraction => parameter.Min + (fraction * (parameter.Max - parameter.Min)))),
            (1, Fraction.Select(fraction => parameter.Min + (Math.Pow(fraction, 6) * (parameter.Max - parameter.Min))))
        );

    private static Gen<int> Size(IntegerParameter parameter) =>
        Gen.Frequency(
                (1, Gen.Constant(0)),
                (5, Gen.Choose(0, 5)),
                (2, Gen.Choose(0, Math.Clamp((int)parameter.DefaultValue / 4, 5, 20)))
            )
            .Select(extra => Math.Min(parameter.Min + extra, parameter.Max));

    private static Gen<double[,]> Table(int size) =>
        from zeros in Gen.Elements(0, 30, 80)
        from cells in Chance(zeros)
            .SelectMany(isZero => Gen.Choose(0, 6).Select(digits => isZero ? 0 : Math.Pow(10, digits)))
            .Array2DOf(size, size)
        select cells;

    private static Gen<ParameterValues> WithTable(Gen<ParameterValues> values, TableParameter parameter) =>
        from drawn in values
        from table in Table(drawn[parameter.Size])
        select drawn.Get(parameter) is "" ? drawn : Filled(drawn, parameter, table);

    private static ParameterValues Filled(ParameterValues values, TableParameter parameter, double[,] table)
    {
        values.SetTable(parameter, table);
        return values;
    }

    private static Gen<object> Choices(ChoiceParameter parameter) =>
        Gen.Frequency(
            (2, Boxed(Gen.Elements(parameter.Choices.AsEnumerable()))),
            (parameter.IsPerAgent ? 1 : 0, Boxed(Gen.Elements(parameter.Choices.AsEnumerable()).ArrayOf(3)))
        );

    private static Gen<object> Rows(RowsParameter parameter) =>
        Boxed(
            from count in Gen.Choose(1, 6)
            from draws in Gen.Choose(0, 3).ArrayOf(count)
            select draws
                .Select(
                    object[] (int draw, int row) =>
                        [$"row {row}", .. parameter.Columns.Skip(2).Select(_ => $"group {draw}"), Math.Pow(100, draw)]
                )
                .ToArray()
        );

    /// <summary>
    /// A number, or a formula that moves between two by agent, by tick or both. A shock takes no formulas.
    /// </summary>
    private Gen<object> Numbers(RealParameter parameter, Gen<double> numbers, int percentVarying) =>
        from pair in numbers.Select(value => Math.Clamp(value, parameter.Min, parameter.Max)).ArrayOf(2)
        from varies in Chance(model.Parameters.Contains(parameter) ? percentVarying : 0)
        from shape in Gen.Elements(parameter.IsFixed ? Shapes[..2] : Shapes)
        select varies
            ? new FormulaValue(
                string.Format(CultureInfo.InvariantCulture, shape, pair.Min(), pair.Max()),
                new Location(parameter.Key)
            )
            : (object)pair[0];

    private Gen<PolicyChange> Change(Parameter parameter, Style style) =>
        from tick in Gen.Choose(1, style.Ticks)
        from value in Value(parameter, style with { Wildness = 100 })
        select new PolicyChange(tick, parameter, value);

    private Gen<Shock> Shock(ShockKind kind, Style style) =>
        from tick in Gen.Choose(1, style.Ticks)
        from values in Values(kind.Parameters, style with { Wildness = 70 })
        select new Shock(tick, kind, values);

    private Gen<ParameterValues> Values(IEnumerable<Parameter> parameters, Style style)
    {
        Parameter[] all = [.. parameters];
        Gen<ParameterValues> plain = Gen.CollectToArray(all, parameter => Value(parameter, style))
            .Select(drawn =>
                all.Zip(drawn).Aggregate(new ParameterValues(), (values, pair) => values.Set(pair.First, pair.Second))
            );
        return all.OfType<TableParameter>().Aggregate(plain, WithTable);
    }

    /// <summary>
    /// Most cases leave most numbers alone, so that the economy works well enough to reach its rare paths. Features
    /// switch more freely.
    /// </summary>
    private Gen<object> Value(Parameter parameter, Style style)
    {
        Gen<object> Sometimes(int percent, Gen<object> wild) =>
            Chance(percent).SelectMany(isWild => isWild ? wild : Gen.Constant(parameter.DefaultValue));
        int often = Math.Max(style.Wildness, 50);
        return parameter switch
        {
            RealParameter real when IsMoney(real) => Numbers(real, Money(real, style), style.Wildness / 3),
            RealParameter real => Sometimes(style.Wildness, Numbers(real, Real(real), 20)),
            IntegerParameter { IsSize: true } size => Boxed(Size(size)),
            IntegerParameter whole => Sometimes(
                often,
                Boxed(
                    Gen.Frequency((1, Gen.Elements(whole.Min, whole.Max)), (3, Gen.Choose(0, style.Ticks)))
                        .Select(value => Math.Clamp(value, whole.Min, whole.Max))
                )
            ),
            SwitchParameter => Sometimes(often, Boxed(Gen.Elements(true, false))),
            ChoiceParameter choice => Sometimes(often, Choices(choice)),
            RowsParameter rows => Sometimes(15, Rows(rows)),
            ListParameter list => Sometimes(
                often,
                Boxed(
                    Gen.Shuffle(list.Choices.AsEnumerable())
                        .SelectMany(order => Gen.Choose(0, order.Length).Select(count => order[..count]))
                )
            ),
            TableParameter => Sometimes(30, Gen.Constant<object>(DrawnTable)),
            _ => Gen.Constant(parameter.DefaultValue),
        };
    }

    private Gen<double> Money(RealParameter parameter, Style style)
    {
        double usual = (double)parameter.DefaultValue * style.MoneyScale;
        double basis = usual > 0 ? usual : typicalAmount * style.MoneyScale;
        double most = LargestOrdinaryAmount / Math.Pow(10, style.Decimals);
        Gen<double> wild = Gen.Frequency(
            (3, Fraction.Select(fraction => Math.Min(basis * Math.Pow(100, (2 * fraction) - 1), most))),
            (1, Gen.Constant(parameter.Min)),
            (style.ExtremeMoney ? 1 : 0, Gen.Constant(parameter.Max))
        );
        return Chance(style.Wildness).SelectMany(isWild => isWild ? wild : Gen.Constant(Math.Min(usual, most)));
    }

    /// <summary>
    /// What the draws of one case have in common. Wildness is the percentage of numbers that leave their default.
    /// </summary>
    private sealed record Style(int Ticks, int Decimals, double MoneyScale, int Wildness, bool ExtremeMoney);
}
