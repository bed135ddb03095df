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

    // Chances, in per cent. Wildness is the chance that a number leaves its default.
    private const int ExtremeMoneyChance = 2;
    private const int FormulaChance = 20;
    private const int LeastFeatureChance = 50;
    private const int RowsChance = 15;
    private const int TableChance = 30;
    private const int WildnessOfChanges = 100;
    private const int WildnessOfShocks = 70;

    // If so many first draws all have a conflict, drawing would go on for ever.
    private const int MostFirstConflicts = 10_000;

    // Of policy changes, and of shocks.
    private const int MostEvents = 3;

    // Formulas that move between two numbers.
    private static readonly string[] Shapes =
    [
        "uniform({0:e}, {1:e})",
        "beta(0.5, 0.5, {0:e}, {1:e})",
        "each_tick(uniform({0:e}, {1:e}))",
        "by_tick({0:e}, {1:e}, {1:e}, {0:e})",
        "clamp(walk({0:e}, 0.1, {1:e}), {0:e}, {1:e})",
    ];

    // The first so many shapes do not move from tick to tick, and so suit a fixed parameter.
    private const int FixedShapes = 2;

    private readonly double typicalAmount = MedianAmount(model);
    private volatile bool hasDrawnOne;
    private int conflictsSoFar;

    private static Gen<double> Fraction => Gen.Choose(0, 1000).Select(thousandths => thousandths / 1000.0);

    public Gen<Scenario> Scenarios => Unchecked.Where(IsFreeOfConflicts);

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
        from extremeMoney in Chance(ExtremeMoneyChance)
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

    private static double MedianAmount(ModelDefinition model)
    {
        IEnumerable<RealParameter> money = model.Parameters.OfType<RealParameter>().Where(IsMoney);
        double[] amounts = [.. money.Select(each => (double)each.DefaultValue).Where(amount => amount > 0).Order()];
        return amounts.Length > 0 ? amounts[amounts.Length / 2] : 1;
    }

    private static Gen<bool> Chance(int percent) => Gen.Choose(1, 100).Select(roll => roll <= percent);

    private static Gen<List<T>> Some<TKind, T>(IEnumerable<TKind> kinds, Func<TKind, Gen<T>> one) =>
        kinds.Any()
            ? Gen.Choose(0, MostEvents).SelectMany(count => Gen.Elements(kinds).SelectMany(one).ListOf(count))
            : Gen.Constant(new List<T>());

    private static Gen<object> Boxed<T>(Gen<T> values)
        where T : notnull => values.Select(value => (object)value);

    private static Gen<double> Real(RealParameter parameter)
    {
        double span = parameter.Max - parameter.Min;
        Gen<double> edge = Gen.Elements(parameter.Min, parameter.Max);
        Gen<double> nearDefault = Around((double)parameter.DefaultValue, factor: 4);
        Gen<double> anywhere = Fraction.Select(fraction => parameter.Min + (fraction * span));
        Gen<double> nearLeast = Fraction.Select(fraction => parameter.Min + (Math.Pow(fraction, 6) * span));
        return Gen.Frequency((2, edge), (3, nearDefault), (2, anywhere), (1, nearLeast));
    }

    /// <summary>From a value over a factor to the value times it, evenly in the logarithm.</summary>
    private static Gen<double> Around(double value, double factor) =>
        Fraction.Select(fraction => value * Math.Pow(factor, (2 * fraction) - 1));

    /// <summary>Populations stay small, so that a case is quick and its edges are met.</summary>
    private static Gen<int> Size(IntegerParameter parameter)
    {
        Gen<int> few = Gen.Choose(0, 5);
        Gen<int> more = Gen.Choose(0, Math.Clamp((int)parameter.DefaultValue / 4, 5, 20));
        Gen<int> aboveLeast = Gen.Frequency((1, Gen.Constant(0)), (5, few), (2, more));
        return aboveLeast.Select(extra => Math.Min(parameter.Min + extra, parameter.Max));
    }

    private static Gen<int> Whole(IntegerParameter parameter, int ticks)
    {
        // Many are ticks or spans of ticks, and matter only within the run.
        Gen<int> numbers = Gen.Frequency((1, Gen.Elements(parameter.Min, parameter.Max)), (3, Gen.Choose(0, ticks)));
        return numbers.Select(value => Math.Clamp(value, parameter.Min, parameter.Max));
    }

    private static Gen<string[]> Names(ListParameter parameter) =>
        from order in Gen.Shuffle(parameter.Choices.AsEnumerable())
        from count in Gen.Choose(0, order.Length)
        select order[..count];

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

    private static Gen<object[][]> Rows(RowsParameter parameter) =>
        from count in Gen.Choose(1, 6)
        from groups in Gen.Choose(0, 3).ArrayOf(count)
        select groups.Select((kind, row) => Row(parameter, row, kind)).ToArray();

    /// <summary>
    /// A name, a group's label in each middle column, and a number that differs widely between groups.
    /// </summary>
    private static object[] Row(RowsParameter parameter, int row, int group)
    {
        IEnumerable<string> labels = parameter.Columns.Skip(2).Select(_ => $"group {group}");
        return [$"row {row}", .. labels, Math.Pow(100, group)];
    }

    private bool IsFreeOfConflicts(Scenario scenario)
    {
        if (scenario.Conflicts().FirstOrDefault() is not (_, { } parameter, { } problem))
        {
            hasDrawnOne = true;
            return true;
        }

        if (!hasDrawnOne && Interlocked.Increment(ref conflictsSoFar) >= MostFirstConflicts)
        {
            throw new InputException(
                new Location(model.Name),
                $"every scenario that was drawn has a conflict, such as {parameter}: {problem}."
            );
        }

        return false;
    }

    /// <summary>
    /// A number, or a formula that moves between two by agent, by tick or both. A shock takes no formulas.
    /// </summary>
    private Gen<object> Numbers(RealParameter parameter, Gen<double> numbers, int percentVarying) =>
        from pair in numbers.Select(value => Math.Clamp(value, parameter.Min, parameter.Max)).ArrayOf(2)
        from varies in Chance(model.Parameters.Contains(parameter) ? percentVarying : 0)
        from shape in Gen.Elements(parameter.IsFixed ? Shapes[..FixedShapes] : Shapes)
        select varies
            ? new FormulaValue(
                string.Format(CultureInfo.InvariantCulture, shape, pair.Min(), pair.Max()),
                new Location(parameter.Key)
            )
            : (object)pair[0];

    private Gen<PolicyChange> Change(Parameter parameter, Style style) =>
        from tick in Gen.Choose(1, style.Ticks)
        from value in Value(parameter, style with { Wildness = WildnessOfChanges })
        select new PolicyChange(tick, parameter, value);

    private Gen<Shock> Shock(ShockKind kind, Style style) =>
        from tick in Gen.Choose(1, style.Ticks)
        from values in Values(kind.Parameters, style with { Wildness = WildnessOfShocks })
        select new Shock(tick, kind, values);

    private Gen<ParameterValues> Values(IEnumerable<Parameter> parameters, Style style)
    {
        Parameter[] all = [.. parameters];
        Gen<ParameterValues> plain = Gen.CollectToArray(all, parameter => Value(parameter, style)).Select(Gather);
        return all.OfType<TableParameter>().Aggregate(plain, WithTable);

        ParameterValues Gather(object[] drawn)
        {
            var values = new ParameterValues();
            foreach ((Parameter parameter, object value) in all.Zip(drawn))
            {
                values.Set(parameter, value);
            }

            return values;
        }
    }

    /// <summary>
    /// Most cases leave most numbers alone, so that the economy works well enough to reach its rare paths. Features
    /// switch more freely.
    /// </summary>
    private Gen<object> Value(Parameter parameter, Style style)
    {
        Gen<object> Sometimes(int percent, Gen<object> wild) =>
            Chance(percent).SelectMany(isWild => isWild ? wild : Gen.Constant(parameter.DefaultValue));
        int often = Math.Max(style.Wildness, LeastFeatureChance);
        return parameter switch
        {
            RealParameter real when IsMoney(real) => Numbers(real, Money(real, style), style.Wildness / 3),
            RealParameter real => Sometimes(style.Wildness, Numbers(real, Real(real), FormulaChance)),
            IntegerParameter { IsSize: true } size => Boxed(Size(size)),
            IntegerParameter whole => Sometimes(often, Boxed(Whole(whole, style.Ticks))),
            SwitchParameter => Sometimes(often, Boxed(Gen.Elements(true, false))),
            ChoiceParameter choice => Sometimes(often, Choices(choice)),
            RowsParameter rows => Sometimes(RowsChance, Boxed(Rows(rows))),
            ListParameter list => Sometimes(often, Boxed(Names(list))),
            TableParameter => Sometimes(TableChance, Gen.Constant<object>(DrawnTable)),
            _ => Gen.Constant(parameter.DefaultValue),
        };
    }

    private Gen<double> Money(RealParameter parameter, Style style)
    {
        double usual = (double)parameter.DefaultValue * style.MoneyScale;
        double basis = usual > 0 ? usual : typicalAmount * style.MoneyScale;
        double most = LargestOrdinaryAmount / Math.Pow(10, style.Decimals);
        Gen<double> wild = Gen.Frequency(
            (3, Around(basis, factor: 100).Select(amount => Math.Min(amount, most))),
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
