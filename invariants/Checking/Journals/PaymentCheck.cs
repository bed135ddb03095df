namespace Crisis.Sfc.Invariants;

/// <summary>Checks that each payment has two parties, and moves their balances.</summary>
internal sealed class PaymentCheck(JournalColumns columns, BalanceChecks balances, Findings findings)
{
    public void Add(Row row)
    {
        string payer = Party(row, ColumnRole.Payer);
        string payee = Party(row, ColumnRole.Payee);
        string currency = columns.Currency(row);
        decimal amount = columns.Amount(row);
        RequireBothParties(row, payer, payee, amount);
        if (payer.Length > 0)
        {
            balances.Move(new BalanceKey(payer) { Currency = currency }, -amount);
        }

        if (payee.Length > 0)
        {
            balances.Move(new BalanceKey(payee) { Currency = currency }, amount);
        }
    }

    /// <summary>R writes NA for a party that is not there.</summary>
    private string Party(Row row, ColumnRole role)
    {
        string party = columns.Party(row, role);
        bool isAbsent = party is "NA" or "NaN" or "nan" or "NULL" && !balances.Lists(party);
        return isAbsent ? "" : party;
    }

    private void RequireBothParties(Row row, string payer, string payee, decimal amount)
    {
        decimal paid = payer.Length > 0 ? amount : 0;
        decimal received = payee.Length > 0 ? amount : 0;
        Terms gap = Terms.Of(received);
        gap.Add(-paid);

        // A payment has one amount for both its sides, so no leak can show here.
        if (findings.Fails(gap, couldFail: false))
        {
            string onlyParty = payer + payee;
            var finding = new Finding(EntryCheck.Name, onlyParty, received, paid)
            {
                Agent = onlyParty,
                Location = columns.Source.At(row),
                Hint = $"the payment has no {(payer.Length > 0 ? "payee" : "payer")}",
            };
            findings.AddDefect(Moment.Stamp(finding, balances.Tick));
        }

        if (payer.Length == 0 && payee.Length == 0 && amount != 0)
        {
            throw new InputException(
                columns.Source.At(row),
                "this payment has neither payer nor payee. If it is a total, label it Total."
            );
        }
    }
}
