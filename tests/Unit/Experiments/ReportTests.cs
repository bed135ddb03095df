using System.Net;
using System.Text.RegularExpressions;

namespace Crisis.Sfc.Tests;

public class ReportTests : Scratch
{
    private const string Markup = "<b id=x>&amp;<img src=x onerror=document.body.remove()>";

    private string Small => Write("small.toml", $"description = '</script>{Markup}'\n{RunCommandTests.SmallFailure}");

    [NeedsFact("chromium")]
    public void A_runs_report_opens_with_the_verdict_and_draws_everything()
    {
        ToolResult.Of("run", Small, "--out", In("run")).Exits(0);

        string page = Render("run");

        Assert.Matches(
            "(?s)<strong>Consistent</strong>.*R52.*<h2>Series.*<h2>Balance sheet.*<h2>Transactions.*class=\"sankey-link\".*<h2>Resolutions.*bank-1, tick 8: liquidation.*crisis-sfc run scenario.toml",
            page
        );
        Assert.Contains(WebUtility.HtmlEncode(Markup), page);
    }

    [NeedsTheory("chromium")]
    [InlineData("compare")]
    [InlineData("sweep")]
    public void An_experiments_report_keeps_users_text_as_text(string command)
    {
        string[] cases =
            command == "compare"
                ? [Write($"{Markup}.toml", RunCommandTests.SmallFailure)]
                : ["--vary", "government.wage_tax=0.1,0.2"];
        ToolResult.Of([command, Small, .. cases, "--runs", "3", "--out", In(command)]).Exits(0);

        string page = Render(command);

        Assert.Matches(
            $"(?s)<strong>Consistent</strong> 6 runs.*<h2>Who bore the losses.*class=\"js-fill\".*crisis-sfc {command} ",
            page
        );
        Assert.Contains(WebUtility.HtmlEncode(Markup), page);
    }

    [Fact]
    public void A_broken_runs_report_says_so_first()
    {
        ToolResult.Of("run", Small, "--plant", "write-off-skips-contract@3", "--out", In("run")).Exits(1);

        Assert.Matches(
            "(?s)<strong>Inconsistent</strong>.*<span class=\"broken\".*<h2>Series",
            File.ReadAllText(In("run/report.html"))
        );
    }

    /// <summary>
    /// The page's body after its scripts have run, with no name resolving. Every chart must be drawn, and no user's
    /// markup may be live.
    /// </summary>
    private string Render(string folder)
    {
        ToolResult browser = ToolResult
            .OfProcess(
                "chromium",
                [
                    "--headless",
                    "--disable-gpu",
                    "--no-first-run",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--host-resolver-rules=MAP * ~NOTFOUND",
                    "--enable-logging=stderr",
                    .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                    $"--user-data-dir={In("browser")}",
                    "--dump-dom",
                    new Uri(In($"{folder}/report.html")).AbsoluteUri,
                ]
            )
            .Exits(0);
        Assert.DoesNotContain(":CONSOLE", browser.Error);

        string body = browser.Output[
            browser.Output.IndexOf("<body>", StringComparison.Ordinal)..browser.Output.IndexOf(
                "<script>",
                StringComparison.Ordinal
            )
        ];
        Assert.Equal(Regex.Count(body, "<figure>"), Regex.Count(body, "class=\"plot-container"));
        Assert.DoesNotMatch("<(img|b) (src|id)=\"", body);
        return body;
    }
}
