using System.Globalization;

namespace Crisis.Sfc.Scenarios;

/// <summary>
/// Writes the rows of terms.csv. Names are text, amounts are exact, and a rate reads back as the same double.
/// </summary>
internal sealed class TermsFile(string path, Ledger books, CellHasher hasher) : IDisposable
{
    /// <summary>The tick, the entry and the term come before a row's fields.</summary>
    private const int FirstField = 3;

    private readonly CsvFile csv = new(path, hasher, RunFiles.TermHeadings);

    public void Write(string term, params ReadOnlySpan<object?> fields) => WriteAfter(entry: null, term, fields);

    public void WriteAfter(long? entry, string term, params ReadOnlySpan<object?> fields)
    {
        csv.Number(books.Tick).Number(entry).Raw(term);
        foreach (object? field in fields)
        {
            WriteField(field);
        }

        for (int column = FirstField + fields.Length; column < RunFiles.TermHeadings.Length; column++)
        {
            csv.Raw("");
        }

        csv.EndRow();
    }

    public void Flush() => csv.Flush();

    public void Dispose() => csv.Dispose();

    private static string Words(Roles roles)
    {
        if (roles == Roles.Any)
        {
            return RunJson.Word(roles);
        }

        IEnumerable<Roles> singleRoles = Enum.GetValues<Roles>().Where(role => int.IsPow2((int)role));
        return string.Join(' ', singleRoles.Where(role => roles.HasFlag(role)).Select(RunJson.Word));
    }

    private CsvFile WriteField(object? field) =>
        field switch
        {
            null => csv.Raw(""),
            string or Agent or Sector or Instrument or Flow => csv.Text(field.ToString()),
            Amount amount => csv.Raw(books.Currency.Format(amount)),
            Int128 minorUnits => csv.Raw(RunJson.Exact(FixedPoint.ToDecimal(minorUnits, books.Currency.Decimals))),
            double rate => csv.Raw(rate.ToString("R", CultureInfo.InvariantCulture)),
            int number => csv.Number(number),
            long number => csv.Number(number),
            bool flag => csv.Number(flag ? 1 : 0),
            Roles roles => csv.Raw(Words(roles)),
            AgentStatus status => csv.Raw(RunJson.Word(status)),
            Figure figure => csv.Raw(RunJson.Word(figure)),
            Remedy remedy => csv.Raw(RunJson.Word(remedy)),
            Sharing sharing => csv.Raw(RunJson.Word(sharing)),
            _ => throw new ArgumentException($"A {field.GetType().Name} cannot be stored as a term.", nameof(field)),
        };
}
