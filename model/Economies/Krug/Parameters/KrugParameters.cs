namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// The parameters of Krug's economy, one group to a file. Most defaults are those of the thesis's text and table 4.4. A
/// description says when a value comes from the listing, the program in its appendix.
/// </summary>
internal static partial class KrugParameters
{
    private const string Money = Parameter.Money;

    // The upper bound of every parameter that is a sum of money.
    private const double MostMoney = 1e15;

    /// <summary>
    /// Every parameter, in the order in which they are shown. The groups are listed here, since the order of a partial
    /// class's parts depends on the names of their files.
    /// </summary>
    public static IEnumerable<Parameter> All =>
        [
            .. Parameter.DeclaredIn(typeof(Households)),
            .. Parameter.DeclaredIn(typeof(Firms)),
            .. Parameter.DeclaredIn(typeof(Government)),
            .. Parameter.DeclaredIn(typeof(Banks)),
            .. Parameter.DeclaredIn(typeof(Regulation)),
            .. Parameter.DeclaredIn(typeof(Resolutions)),
            .. Parameter.DeclaredIn(typeof(Shadow)),
            .. Parameter.DeclaredIn(typeof(Policy)),
        ];

    public static IEnumerable<(Parameter Parameter, string Problem)> Conflicts(ParameterValues values)
    {
        if (values[Policy.LeastRate] > values[Policy.MostRate])
        {
            yield return (Policy.LeastRate, "it cannot be above central_bank.most_rate");
        }
    }
}
