namespace Crisis.Sfc.Tests;

public class FormulaSyntaxTests : Scratch
{
    /// <summary>Every name is 3, and one more for each row back.</summary>
    [Theory]
    [InlineData("(-x)^2", "9")]
    [InlineData("(-x)^3", "-27")]
    [InlineData("-x^2", "-9")]
    [InlineData("1 - x^2", "-8")]
    [InlineData("2^x^2", "512")]
    [InlineData("(2^x)^2", "64")]
    [InlineData("2^-1", "0.5")]
    [InlineData("2^-x * 8", "1")]
    [InlineData("2^-(x - (1^-x))", "0.25")]
    [InlineData("2^-x(-1)", "0.0625")]
    [InlineData("4^-5e-1", "0.5")]
    [InlineData("round(1251, -2)", "1300")]
    [InlineData("round(-1249.9, -2)", "-1200")]
    [InlineData("round(1250, -2)", "1200")]
    [InlineData("round(1250, -40)", "0")]
    [InlineData("round(1.256, 2)", "1.26")]
    [InlineData("1e2 + 1.E+1 + .5e-1 + e1", "113.05")]
    [InlineData("x(-1000) - lag(x, 1000)", "0")]
    [InlineData("[exp](-1)", "4")]
    public void Arithmetic_is_as_in_mathematics(string text, string value) =>
        Assert.Equal(Number(value), Parse(text).Evaluate((_, lag) => 3 + lag));

    [Theory]
    [InlineData("β")]
    [InlineData("Δπ_e")]
    [InlineData("épargne")]
    [InlineData("e\u0301pargne")]
    [InlineData("доход")]
    [InlineData("消費")]
    [InlineData("आय")]
    [InlineData("𝛼₁")]
    [InlineData("gdp.real")]
    [InlineData("X.1")]
    [InlineData("true")]
    [InlineData("false_alarm")]
    [InlineData("Trueness")]
    [InlineData("not")]
    [InlineData("not_paid")]
    [InlineData("in")]
    [InlineData("in_flow")]
    [InlineData("and")]
    [InlineData("android")]
    [InlineData("like")]
    [InlineData("e1")]
    [InlineData("v1")]
    public void A_name_may_be_any_word(string name)
    {
        Formula formula = Parse($"{name}*2 - {name}(-2) + diff({name})");

        Assert.Equal(new Dictionary<string, int> { [name] = 2 }, formula.Names);
        Assert.Equal(0, formula.Evaluate((_, lag) => 3 + lag));
    }

    [Theory]
    [InlineData("m^2")]
    [InlineData("a) rent")]
    [InlineData("X − M")]
    public void A_name_in_square_brackets_is_kept_as_it_is(string name) =>
        Assert.Equal([name], Parse($"[{name}] + [{name}](-1)").Names.Keys);

    [Theory]
    [InlineData("x(-1001)", "a lag can be at most 1000 rows")]
    [InlineData("x(-99999999999999999999)", "a lag can be at most 1000 rows")]
    [InlineData("lag(x, 1001)", "a lag can be at most 1000 rows")]
    [InlineData("lag(x(-1000))", "a lag can be at most 1000 rows")]
    [InlineData("x(-1.5)", "whole number")]
    [InlineData("2^-1^2", "ambiguous")]
    [InlineData("2^-x^2", "ambiguous")]
    [InlineData("2^-", "not a formula")]
    [InlineData("1e40", "7.9e28")]
    [InlineData("sqr(x)", "unknown function 'sqr'")]
    [InlineData("α β", "'α β' is not a formula")]
    [InlineData("[a][b]", "not a formula")]
    [InlineData("2x", "not a formula")]
    public void A_refusal_names_the_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Parse(text)).Cause, StringComparison.Ordinal);

    [Fact]
    public void Such_names_find_their_columns()
    {
        string table = Write("t.csv", "t,θ,gdp.real,true\n1,2,10,20\n2,2,11,23\n");

        CheckResult result = Check.Series(table, Write("t.rules", "true = θ * gdp.real"));

        Assert.Equal(1, Assert.Single(result.Findings).Gap);
    }

    private static Formula Parse(string text) => new(text, new Location("rules"));
}
