namespace Crisis.Sfc.Invariants;

/// <summary>Compares one run's closing balances with its opening and the movements since.</summary>
internal sealed class ClosingComparison(StatedBalances file, BalanceDetail detail, Findings findings)
{
    private readonly OrderedDictionary<BalanceKey, Account> accounts = [];

    // Those that the journal moves. No leak in it could show in another's balance.
    private HashSet<string> agents = [];

    /// <summary>Gives each finding its run, and the journal's last tick.</summary>
    public Func<Finding, Finding> Stamp { get; init; } = finding => finding;

    public void Run(
        List<StatedBalance> closing,
        IEnumerable<(BalanceKey Key, Terms Amounts, decimal Quantity)> movements,
        IEnumerable<StatedBalance> opening
    )
    {
        List<(BalanceKey Key, Terms Amounts, decimal Quantity)> moved = [.. movements];
        agents = [.. moved.Select(movement => detail.Coarsen(movement.Key).Agent)];
        List<StatedBalance> totals = BalanceFindings.TotalsIn(closing, agents.Contains);
        List<StatedBalance> opened = [.. opening];
        foreach (StatedBalance row in closing.Except(totals))
        {
            AccountOf(row.Key).Closing.Add(row);
        }

        AddMovements(moved);
        AddOpening(opened);

        HashSet<string> listed = [.. closing.Select(row => row.Key.Agent)];
        foreach ((BalanceKey key, Account account) in accounts)
        {
            Judge(key, account, listed.Contains(key.Agent));
        }

        BalanceFindings.CheckTotals(closing, totals, file.IsPartial, findings, Stamp);
        ExplainOtherSpellings(opened);
        findings.ExplainOpposites(StatedBalances.Check, BalanceFindings.Opposites);
    }

    private void AddMovements(List<(BalanceKey Key, Terms Amounts, decimal Quantity)> moved)
    {
        foreach ((BalanceKey key, Terms amounts, decimal quantity) in moved)
        {
            Account account = AccountOf(key);
            account.Replayed.Add(amounts);
            account.Units += quantity;
        }
    }

    private void AddOpening(List<StatedBalance> opened)
    {
        foreach (StatedBalance row in opened.Except(BalanceFindings.TotalsIn(opened, agents.Contains)))
        {
            Account account = AccountOf(row.Key);
            account.Replayed.Add(row.Amount ?? 0);
            account.Units += row.Own?.Quantity ?? 0;
            account.LacksOpening |= row.Amount is null;
        }
    }

    private void ExplainOtherSpellings(List<StatedBalance> opened)
    {
        IEnumerable<string> known = agents.Union(opened.Select(row => row.Key.Agent));
        ILookup<string, string> spellings = known.ToLookup(agent => Headings.Plain(agent));
        findings.Explain(StatedBalances.Check, finding =>
            spellings[Headings.Plain(finding.Where)].FirstOrDefault(other => other != finding.Where) is { } twin
                ? $"the journal also has {InputException.Quote(twin)}, which counts as another agent"
                : null
        );
    }

    private Account AccountOf(in BalanceKey key)
    {
        BalanceKey coarse = detail.Coarsen(key);
        if (!accounts.TryGetValue(coarse, out Account? account))
        {
            account = new Account();
            accounts[coarse] = account;
        }

        account.IsMixed |= CurrencyCodes.Differ(account.Currency, key.Currency);
        account.Currency = key.Currency.Length > 0 ? key.Currency : account.Currency;
        return account;
    }

    private void Judge(BalanceKey key, Account account, bool isAgentListed)
    {
        List<StatedBalance> stated = account.Closing.FindAll(row => row.Amount is not null);
        bool isMissing = detail.IsOwn ? account.Closing.Count == 0 : stated.Count == 0;
        bool mayBeLeftOut = detail.IsOwn
            ? file.IsPartial && !isAgentListed
            : file.IsPartial || !findings.Exceeds(account.Replayed);
        if (account.IsMixed)
        {
            findings.Omit(StatedBalances.Check, key.ToString(), BalanceFindings.MixedCurrencies);
            return;
        }

        if (account.LacksOpening || (stated.Count == 0 && (!isMissing || mayBeLeftOut)))
        {
            string which = stated.Count > 0 ? "opening" : "closing";
            findings.Omit(StatedBalances.Check, key.ToString(), $"its {which} balance is not given");
            return;
        }

        bool mayBeOnPurpose = isMissing && !file.IsOfRun && !(detail.IsOwn && isAgentListed);
        string? missing = mayBeOnPurpose ? BalanceFindings.Missing(file.Source.Name) : null;
        Location? place = stated.FirstOrDefault()?.Location;
        Terms amounts = Terms.Of(stated.Select(row => row.Amount!.Value));
        Compare(key, amounts, account.Replayed, place, [key.Detail(), missing]);

        Terms units = Terms.Of(stated.Select(row => row.Own?.Quantity ?? 0));
        Terms replayedUnits = Terms.Of(detail.IsOwn && file.HasQuantities ? account.Units : 0);
        if (!units.IsEmpty || !replayedUnits.IsEmpty)
        {
            Compare(key, units, replayedUnits, place, [key.Detail("the quantity in "), missing]);
        }
    }

    private void Compare(BalanceKey key, Terms stated, Terms replayed, Location? place, string?[] hints)
    {
        if (findings.Fails(stated.Less(replayed), couldFail: agents.Contains(key.Agent)))
        {
            var finding = new Finding(StatedBalances.Check, key.Agent, stated.Sum, replayed.Sum)
            {
                Agent = key.Agent,
                Location = place,
                Hint = BalanceFindings.Joined(hints),
            };
            if (place is null)
            {
                findings.AddDefect(Stamp(finding));
            }
            else
            {
                findings.Add(Stamp(finding));
            }
        }
    }

    private sealed class Account
    {
        // A field, since it is updated in place.
        internal Terms Replayed;

        public decimal Units { get; set; }

        public string Currency { get; set; } = "";

        /// <summary>Whether amounts in several currencies came to it.</summary>
        public bool IsMixed { get; set; }

        public bool LacksOpening { get; set; }

        public List<StatedBalance> Closing { get; } = [];
    }
}
