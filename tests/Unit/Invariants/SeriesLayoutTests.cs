namespace Crisis.Sfc.Tests;

/// <summary>The rule is <c>diff(stock) = flow</c>, and each table breaks it once, by 1.</summary>
public class SeriesLayoutTests : Scratch
{
    [Theory]
    [InlineData("seed,step,stock,flow\n4,0,5,0\n4,1,8,3\n9,0,1,0\n9,1,4,2\n", 2, 2)]
    [InlineData("seed,step,stock,flow\n-,-,-,-\n4,0,5,0\n4,1,8,3\n9,0,1,0\n9,1,4,2\n", 2, 2)]
    [InlineData("tick,stock,flow\n0,5,0\n1,8,3\n0,1,0\n1,4,2\n", 2, 2)]
    [InlineData("ajo,jakso,stock,flow\nA,1,5,0\nA,2,8,3\nB,1,1,0\nB,2,4,2\n", 2, 2)]
    [InlineData("Step,who,stock,flow\n0,ida,5,0\n0,jon,1,0\n1,ida,8,3\n1,jon,4,2\n", 2, 2)]
    [InlineData("year,quarter,stock,flow\n2031,3,5,0\n2031,4,8,3\n2032,1,11,2\n2032,2,12,1\n", 3, 1)]
    [InlineData("année,trimestre,stock,flow\n2031,1,5,0\n2031,2,8,3\n2032,1,11,2\n2032,2,12,1\n", 3, 1)]
    [InlineData("vuosi,period,stock,flow\n2031,1,5,0\n2031,2,8,3\n2032,1,11,2\n2032,2,12,1\n", 3, 1)]
    [InlineData("RunId,iteration,Step,stock,flow\n0,0,0,5,0\n0,0,1,8,3\n1,1,0,1,0\n1,1,1,4,2\n", 2, 2)]
    [InlineData("country,year,stock,flow\nNO,2031,5,0\nNO,2032,8,3\nSE,2033,1,0\nSE,2034,4,2\n", 2, 2)]
    [InlineData("year,stock,flow\n2034,12,1\n2033,11,2\n2032,8,3\n2031,5,0\n", 3, 1)]
    [InlineData(
        "TIME_PERIOD,item,OBS_VALUE,flag\n2032,flow,3,A\n2033,flow,2,P\n2031,stock,5,A\n2032,stock,8,A\n2033,stock,11,A\n",
        2,
        1
    )]
    [InlineData("month,item,value\nFeb,flow,3\nMar,flow,2\nJan,stock,5\nFeb,stock,8\nMar,stock,11\n", 2, 1)]
    [InlineData("tick,stock,flow\n1,5,0\n2,8,3\n1,11,2\n4,12,1\n", 3, 1)]
    [InlineData("tick,phase,stock,flow\n1,buy,5,0\n1,sell,8,3\n2,buy,11,2\n2,sell,12,1\n", 3, 1)]
    [InlineData("year,regime,stock,flow\n2031,peg,5,0\n2032,peg,8,3\n2033,float,11,2\n", 2, 1)]
    [InlineData("year,stock,flow\n2031,5,0\n2032,8,3\n2033,11,2\nKokku,24,5\n", 2, 1)]
    [InlineData(
        "Series,stock,flow\nID,AB1X,AB2X\nReleased,03-04-2034,03-04-2034\n2031,5,0\n2032,8,3\n2033,11,2\n",
        2,
        1
    )]
    [InlineData("year,stock,flow\n2031,5,0\n2032,8,3,provisional\n2033,11,2\n", 2, 1)]
    [InlineData("code,unit,2031,2032,2033\nstock,EUR,5,8,11\nother,EUR,1,1,1\nflow,EUR,0,3,2\n", 2, 1)]
    [InlineData("country,item,2031,2032\nNO,stock,5,8\nNO,flow,0,3\nSE,stock,1,4\nSE,flow,0,2\n", 2, 2)]
    [InlineData("period,name,value\n1,stock,5\n1,flow,0\n2,stock,8\n2,flow,3\n3,stock,11\n3,flow,2\n", 2, 1)]
    [InlineData("\"stock\" \"flow\"\n\"1\" 5 0\n\"2\" 8 3\n\"3\" 11 2\n", 2, 1)]
    public void A_lag_reaches_as_far_as_its_run(string text, int checks, int firstRows)
    {
        CheckResult result = Check.Series(Write("t.csv", text), Write("r.rules", "diff(stock) = flow"));

        Assert.Equal(
            (1, checks, firstRows),
            (Assert.Single(result.Findings).Gap, result.Checked, result.UncheckedCount)
        );
    }

    [Fact]
    public void Runs_can_be_named_or_joined()
    {
        string[] command =
        [
            "check",
            "series",
            Write("t.csv", "lot,stock,flow\nA,5,0\nA,8,3\nB,1,0\nB,3,2\n"),
            "--rules",
            Write("r.rules", "diff(stock) = flow"),
        ];

        ToolResult.Of([.. command, "--by", "lot"]).Exits(0);
        ToolResult.Of([.. command, "--by", "none"]).Exits(1);
        ToolResult.Of([.. command, "--by", "lots"]).IsRefused("--by", "'lot'");
    }

    [Fact]
    public void Findings_carry_their_tick_and_the_earliest_is_known()
    {
        CheckResult result = Check.Series(Write("t.csv", "tick,y,c\n1,4,4\n2,5,4\n3,9,4\n"), Write("r.rules", "y = c"));

        Assert.Equal([3, 2], result.Findings.Select(finding => finding.Tick));
        Assert.Equal((2, 1), (result.FirstFailure!.Tick, result.FirstFailure.Gap));
    }

    [Fact]
    public void A_row_of_totals_must_add_up_but_need_not_multiply()
    {
        string rules = Write("r.rules", "sum: y = c + g\nproduct: c = p * q");

        Assert.Equal(
            ["sum"],
            Check
                .Series(Write("t.csv", "land,y,c,g,p,q\nNO,7,6,1,2,3\nSE,22,20,2,4,5\nTotal,30,26,3,6,8\n"), rules)
                .Findings.Select(finding => finding.Check)
        );
    }

    [Theory]
    [InlineData("year,y,c\n2031,4O,4O\n2032,5,5\n", "t.csv:2")]
    [InlineData("item,2031,2032\ny,4,5\nc,4,5O\n", "t.csv:3, column 3")]
    [InlineData("year,y,c,memo\n2031,4,4,firm\n2032,5,5,100,firm\n2033,6,6,firm\n", "t.csv:3")]
    public void A_mistyped_record_is_no_row_of_codes_or_notes(string text, string place) =>
        ToolResult.Of("check", "series", Write("t.csv", text), "--rules", Write("r.rules", "y = c")).IsRefused(place);
}
