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
        foreach (StatedBalance row in closing.Except(totals))
        {
            AccountOf(row.Key).Closing.Add(row);
        }

        foreach ((BalanceKey key, Terms amounts, decimal quantity) in moved)
        {
            Account account = AccountOf(key);
            account.Replayed.Add(amounts);
            account.Units += quantity;
        }

        List<StatedBalance> opened = [.. opening];
        foreach (StatedBalance row in opened.Except(BalanceFindings.TotalsIn(opened, agents.Contains)))
        {
            Account account = AccountOf(row.Key);
            account.Replayed.Add(row.Amount ?? 0);
            account.Units += row.Own?.Quantity ?? 0;
            account.LacksOpening |= row.Amount is null;
        }

        HashSet<string> listed = [.. closing.Select(row => row.Key.Agent)];
        foreach ((BalanceKey key, Account account) in accounts)
        {
            Judge(key, account, listed.Contains(key.Agent));
        }

        BalanceFindings.CheckTotals(closing, totals, file.IsPartial, findings, Stamp);
        ILookup<string, string> spellings = agents
            .Union(opened.Select(row => row.Key.Agent))
            .ToLookup(agent => Headings.Plain(agent));
        findings.Explain(StatedBalances.Check, finding =>
            spellings[Headings.Plain(finding.Where)].FirstOrDefault(other => other != finding.Where) is { } twin
                ? $"the journal also has {InputException.Quote(twin)}, which counts as another agent"
                : null
        );
        findings.ExplainOpposites(StatedBalances.Check, BalanceFindings.Opposites);
    }

    private Account AccountOf(in BalanceKey key)
    {
        BalanceKey coarse = detail.Coarsen(key);
        if (!accounts.TryGetValue(coarse, out Account? account))
        {
            accounts[coarse] = account = new Account();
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
        }
        else if (account.LacksOpening || (stated.Count == 0 && (!isMissing || mayBeLeftOut)))
        {
            findings.Omit(
                StatedBalances.Check,
                key.ToString(),
                $"its {(stated.Count > 0 ? "opening" : "closing")} balance is not given"
            );
        }
        else
        {
            string? missing =
                isMissing && !file.IsOfRun && !(detail.IsOwn && isAgentListed)
                    ? BalanceFindings.Missing(file.Source.Name)
                    : null;
            Location? place = stated.Select(row => (Location?)row.Location).FirstOrDefault();
            Compare(
                key,
                Terms.Of(stated.Select(row => row.Amount!.Value)),
                account.Replayed,
                place,
                [key.Detail(), missing]
            );

            Terms units = Terms.Of(stated.Select(row => row.Own?.Quantity ?? 0));
            Terms replayedUnits = Terms.Of([detail.IsOwn && file.HasQuantities ? account.Units : 0]);
            if (!units.IsEmpty || !replayedUnits.IsEmpty)
            {
                Compare(key, units, replayedUnits, place, [key.Detail("the quantity in "), missing]);
            }
        }
    }

    private void Compare(BalanceKey key, Terms stated, Terms replayed, Location? place, string?[] hints)
    {
        if (findings.Fails(stated.Less(replayed), couldFail: agents.Contains(key.Agent)))
        {
            string hint = string.Join(": ", hints.OfType<string>());
            var finding = new Finding(StatedBalances.Check, key.Agent, stated.Sum, replayed.Sum)
            {
                Agent = key.Agent,
                Location = place,
                Hint = hint.Length > 0 ? hint : null,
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
