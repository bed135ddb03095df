namespace Crisis.Sfc.Tests;

/// <summary>A column that could change a journal's meaning is used or named.</summary>
public class JournalLayoutTests : Scratch
{
    [Theory]
    [InlineData(
        "voucher,payee,origin,account,amount\n7,Elm,scan,tools,45\n7,Elm,scan,till,-40\n8,Fir,scan,fuel,9\n8,Fir,scan,till,-9\n",
        "entry 7 5"
    )]
    [InlineData(
        "DocNumber,BookingDate,account,amount\nA1,2032-04-01,till,9\nA1,2032-04-01,fees,-4\nA2,2032-04-01,rent,3\nA2,2032-04-01,till,-8\n",
        "entry A1 5",
        "entry A2 -5"
    )]
    [InlineData("pièce,account,amount\nP1,till,9\nP1,fees,-4\nP2,rent,3\nP2,till,-8\n", "entry P1 5", "entry P2 -5")]
    [InlineData("entry,account,amount,S/H\n1,till,9,S\n1,fees,9,H\n2,rent,3,S\n2,till,8,H\n", "entry 2 -5")]
    [InlineData("entry,account,amount,dc\n1,till,9,D\n1,fees,-9,C\n2,rent,3,D\n2,till,-8,C\n", "entry 2 -5")]
    [InlineData("id,day,account,amount\n1,1,till,9\n2,1,fees,-9\n3,2,rent,3\n4,2,till,-8\n", "tick 2 -5")]
    [InlineData(
        "seed,entry,account,amount\n1,1,till,9\n1,1,fees,-4\n2,1,till,4\n2,1,fees,-9\n",
        "entry 1 of run 1 5",
        "entry 1 of run 2 -5"
    )]
    [InlineData(
        "entry,account,amount,devise\n1,till,9,NOK\n1,fees,-9,SEK\n",
        "entry 1, in NOK 9",
        "entry 1, in SEK -9"
    )]
    [InlineData("entry,account,amount\n1,till,£9\n1,fees,-€9\n", "entry 1, in £ 9", "entry 1, in € -9")]
    [InlineData(
        "entry,account,amount,ccy\n1,till,9,NOK\n1,fees,-9,NOK\n1,till,2,SEK\n1,fees,-3,SEK\n",
        "entry 1, in SEK -1"
    )]
    [InlineData("day,entry,account,amount\n1,1,till,9\n1,,fees,-9\n1,2,rent,3\n1,,till,-8\n", "entry 2 -5")]
    [InlineData(
        "entry,account,amount,side\n1,till,9,D\n1,fees,9,C\n2,till,-9,D\n2,fees,-9,C\n3,rent,3,D\n3,till,8,C\n",
        "entry 3 -5"
    )]
    [InlineData(
        "entry,account,amount,debit,credit\n1,till,9,9,\n1,fees,-9,,9\n2,rent,4,3,\n2,till,-3,,3\n",
        "line 4 1"
    )]
    [InlineData(
        "entry,account,debit,credit,abroad,in\n1,till,9,,11,USD\n1,fees,,9,,\n2,rent,3,,,\n2,till,,8,,\n",
        "entry 2 -5"
    )]
    [InlineData(
        "entry,account,debit,credit\n1,till,9,\n,fees,,9\n,,9,9\n2,rent,3,\n,till,,8\n,,3,8\nTOTAL,,12,17\n",
        "entry 2 -5"
    )]
    [InlineData("entry,account,amount,memo\n1,till,9,due\n1,fees,9,met\n", "entry 1 18")]
    [InlineData(
        "entry,account,amount,is_credit\n1,fees,9,true\n1,till,8,false\n2,till,3,true\n2,rent,4,false\n",
        "entry 1 -1",
        "entry 2 1"
    )]
    [InlineData("entry,account,amount,ccy,fx_amount\n1,till,9,NOK,99\n1,fees,-8,EUR,-8\n", "entry 1 1")]
    public void Columns_are_known_by_their_cells(string text, params string[] gaps) =>
        Assert.Equal(
            gaps,
            Check
                .Journal(Write("j.csv", text))
                .Findings.Select(finding => FormattableString.Invariant($"{finding.Where} {finding.Gap}"))
        );

    [Theory]
    [InlineData("id,day,account,amount\n1,1,till,9\n2,1,fees,-9\n", "'id'", "numbers lines")]
    [InlineData(
        "day,memo,account,amount\n1,sale,till,9\n1,sale,fees,-4\n1,lease,rent,3\n1,lease,till,-8\n",
        "'memo'",
        "tell entries apart"
    )]
    [InlineData("entry,account,amount,dc\n1,till,9,D\n1,fees,-9,D\n2,rent,3,D\n2,till,-3,C\n", "'dc'", "disagree")]
    [InlineData("payer,payee,amount,way\nida,jon,4,in\nida,jon,3,out\n", "'way'", "side")]
    [InlineData("entry,account,amount,commodity\n1,vault,2,GOLD\n1,till,-70,EUR\n", "entry 1", "'commodity'")]
    [InlineData(
        "tick,who_no,account,amount\n1,1,pay,9\n1,1,food,-4\n1,2,pay,3\n1,2,food,-8\n",
        "'who_no'",
        "tell entries apart"
    )]
    [InlineData(
        "firm,entry,account,amount\nUK,1,till,9\nUK,1,fees,-8\nDE,1,till,4\nDE,1,fees,-5\n",
        "'firm'",
        "separate books"
    )]
    [InlineData(
        "entry,account,amount,kind\n1,till,9,Wn\n1,fees,9,Ma\n2,rent,3,Wn\n2,till,3,Ma\n",
        "'kind'",
        "taken for debit and credit"
    )]
    [InlineData("entry,account,amount,asset\n1,till,9,tin\n1,fees,-9,tea\n", "'asset'", "currencies")]
    public void What_is_not_used_is_named(string text, string where, string why)
    {
        CheckResult result = Check.Journal(Write("j.csv", text));

        Assert.Empty(result.Findings);
        Assert.Contains(result.Unchecked, omission =>
            omission.Where.Contains(where, StringComparison.Ordinal)
            && omission.Why.Contains(why, StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("2,1,till,4,\n2,1,fees,-3,\n3,1,till,4,\n3,1,fees,-5,\n", "'pièce'")]
    [InlineData("2,2,till,4,NOK\n2,2,fees,-4,SEK\n", "'unit'")]
    public void So_is_a_column_that_shows_its_meaning_only_far_down(string later, string column)
    {
        string opening = string.Concat(Enumerable.Repeat("1,1,till,5,\n1,1,fees,-5,\n", 600));

        CheckResult result = Check.Journal(Write("j.csv", "pièce,day,account,amount,unit\n" + opening + later));

        Assert.Equal(
            $"the column {column}",
            Assert.Single(result.Unchecked, omission => omission.Check == "layout").Where
        );
    }

    [Fact]
    public void A_bank_statement_is_no_log_of_payments() =>
        ToolResult
            .Of("check", "journal", Write("j.csv", "date,debit,credit,balance\n2031-01-01,5,,95\n2031-01-02,,9,104\n"))
            .IsRefused("it needs payer");

    [Fact]
    public void A_role_can_be_switched_off()
    {
        string path = Write("j.csv", "entry,account,amount,currency\n1,till,9,NOK\n1,fees,-9,SEK\n");

        ToolResult.Of("check", "journal", path, "--column", "currency=").Exits(0);
    }

    [Fact]
    public void Ids_that_first_repeat_far_down_do_number_entries()
    {
        // Sorted by account, so that no entry comes twice in the first thousand rows. Entries 1 and 2 offset each
        // other.
        IEnumerable<int> entries = Enumerable.Range(1, 1100);
        string text =
            "entry,day,account,amount\n"
            + string.Concat(
                entries.Select(entry =>
                    $"{entry},1,till,{(entry % 2 == 0 ? 5 : -5) + (entry == 1 ? 2 : entry == 2 ? -2 : 0)}\n"
                )
            )
            + string.Concat(entries.Select(entry => $"{entry},1,fees,{(entry % 2 == 0 ? -5 : 5)}\n"));

        Assert.Equal(
            [("entry 1", 2m), ("entry 2", -2m)],
            Check.Journal(Write("j.csv", text)).Findings.Select(finding => (finding.Where, finding.Gap))
        );
        ToolResult
            .OfProcess("dotnet", [ToolResult.Assembly, "check", "journal", "-"], text)
            .IsRefused("--column entry=");
    }

    [Fact]
    public void NA_for_the_empty_side_needs_its_option()
    {
        string path = Write("j.csv", "entry,account,debit,credit\n1,till,9,NA\n1,fees,NA,9\n");

        ToolResult.Of("check", "journal", path).IsRefused("j.csv:2, column 4", "--na-as-empty");
        ToolResult.Of("check", "journal", path, "--na-as-empty").Exits(0);
    }

    [Fact]
    public void One_workbook_can_hold_the_journal_and_its_balances()
    {
        File.WriteAllBytes(
            In("books.xlsx"),
            Grids.Xlsx(
                (
                    "Opening",
                    [
                        ["agent", "amount"],
                        ["ida", "10"],
                        ["jon", "1"],
                    ]
                ),
                (
                    "Log",
                    [
                        ["payer", "payee", "amount"],
                        ["ida", "jon", "4"],
                    ]
                ),
                (
                    "Closing",
                    [
                        ["agent", "amount"],
                        ["ida", "6"],
                        ["jon", "7"],
                    ]
                )
            )
        );

        CheckResult result = Check.Journal(
            In("books.xlsx"),
            new JournalCheckOptions { Opening = In("books.xlsx"), Closing = In("books.xlsx") }
        );

        Assert.Equal(
            ("jon", 2, 0),
            (Assert.Single(result.Findings).Where, result.Findings[0].Gap, result.UncheckedCount)
        );
    }
}
