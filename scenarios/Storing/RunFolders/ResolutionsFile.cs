namespace Crisis.Sfc.Scenarios;

/// <summary>Writes resolutions.csv: a row for each claim in a resolution, and one for each payer of support.</summary>
internal sealed class ResolutionsFile(string path, Ledger books, CellHasher? hasher) : IDisposable
{
    private readonly CsvFile csv = new(path, hasher, RunFiles.ResolutionHeadings);

    public void Write(Resolution resolution)
    {
        foreach (Claim claim in resolution.Claims)
        {
            StartRow(resolution, claim.Creditor, claim.Account.Instrument.Name, claim.Rank);
            EndRow(claim.Amount, claim.Outcome, support: Amount.Zero);
        }

        foreach ((Agent payer, Amount support) in resolution.Support)
        {
            StartRow(resolution, payer, instrument: "", rank: null);
            EndRow(claim: Amount.Zero, outcome: default, support);
        }
    }

    public void Flush() => csv.Flush();

    public void Dispose() => csv.Dispose();

    private void StartRow(Resolution resolution, Agent party, string instrument, int? rank)
    {
        csv.Number(books.Tick).Number(resolution.Id).Text(resolution.Debtor.Name).Text(resolution.Procedure);
        csv.Text(party.Name).Text(party.Sector.Name).Text(instrument).Number(rank);
    }

    private void EndRow(Amount claim, Claim.Outcomes outcome, Amount support)
    {
        WriteAmount(claim);
        WriteAmount(outcome.Paid);
        WriteAmount(outcome.Converted);
        WriteAmount(outcome.Transferred);
        WriteAmount(outcome.Loss);
        WriteAmount(outcome.Retained);
        WriteAmount(support);
        csv.EndRow();
    }

    private void WriteAmount(Amount amount) => csv.Raw(books.Currency.Format(amount));
}
