using System.Xml;
using ExcelDataReader.Core.NumberFormat;

namespace Crisis.Sfc.Files;

/// <summary>The number formats of an xlsx workbook, which alone say that a number is a date or a duration.</summary>
internal sealed class XlsxStyles
{
    private const int DaysFrom1900To1904 = 1462;

    /// <summary>Excel counts a 29 February 1900, so earlier days are one later than they seem.</summary>
    private const int FalseLeapDay = 60;

    /// <summary>The first and last days of the years 100 to 9999.</summary>
    private const int FirstDay = -657_434;
    private const int LastDay = 2_958_465;

    private readonly List<Meaning> styles = [];

    private enum Meaning
    {
        Number,
        Date,
        Duration,
    }

    public bool CountsFrom1904 { get; set; }

    public void Read(XmlReader xml)
    {
        Dictionary<string, Meaning> custom = [];
        List<string> formats = [];
        foreach (string section in xml.Children())
        {
            if (section is not ("numFmts" or "cellXfs"))
            {
                continue;
            }

            foreach (string _ in xml.Children())
            {
                string id = xml.Attribute("numFmtId") ?? "0";
                if (section == "cellXfs")
                {
                    formats.Add(id);
                }
                else
                {
                    custom[id] = MeaningOf(new NumberFormatString(xml.Attribute("formatCode") ?? ""));
                }
            }
        }

        styles.AddRange(formats.Select(id => custom.GetValueOrDefault(id, BuiltIn(id))));
    }

    public Cell NumberCell(string text, int style)
    {
        Meaning meaning = styles.ElementAtOrDefault(style);
        if (meaning == Meaning.Number || !SheetValues.TryParse(text, out double days))
        {
            return SheetValues.Number(text);
        }

        if (meaning == Meaning.Date)
        {
            int leapCorrection = days is >= 0 and < FalseLeapDay ? 1 : 0;
            days += CountsFrom1904 ? DaysFrom1900To1904 : leapCorrection;
        }

        if (days is not (>= FirstDay and <= LastDay))
        {
            return SheetValues.Number(text);
        }

        return meaning == Meaning.Date
            ? SheetValues.Date(DateTime.FromOADate(days))
            : SheetValues.Duration(TimeSpan.FromMilliseconds(Math.Round(days * TimeSpan.MillisecondsPerDay)));
    }

    private static Meaning MeaningOf(NumberFormatString format) =>
        format switch
        {
            { IsDateTimeFormat: true } => Meaning.Date,
            { IsTimeSpanFormat: true } => Meaning.Duration,
            _ => Meaning.Number,
        };

    /// <summary>ECMA-376, part 1, 18.8.30.</summary>
    private static Meaning BuiltIn(string id) =>
        (int.TryParse(id, out int number) ? number : 0) switch
        {
            (>= 14 and <= 22) or 45 or 47 => Meaning.Date,
            46 => Meaning.Duration,
            _ => Meaning.Number,
        };
}
