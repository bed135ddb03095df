namespace Crisis.Sfc.Invariants;

/// <summary>The loan register against the accounts and the entries.</summary>
internal static class CreditRules
{
    public static IEnumerable<Rule> All =>
    [
        Rule.Define("R12", "loans held equal loans owed", "B, C", tick => PrincipalMatches(tick, byCentralBank: false)),
        Rule.Define("R14", "instalments paid equal instalments received", "J, C", RepaymentsMatch),
        Rule.Define("R15", "loan interest paid equals interest received", "J, C", tick => InterestMatches(tick, Flow.LoanInterest, byCentralBank: false)),
        Rule.Define("R29", "the central bank's loans equal its borrowers' debts", "B, C", tick => PrincipalMatches(tick, byCentralBank: true), Roles.CentralBank),
        Rule.Define("R30", "interest between banks and central bank agrees", "J, C", tick =>
        {
            InterestMatches(tick, Flow.CentralBankInterest, byCentralBank: true);
            FlowSums onReserves = tick.Journal.Of(Flow.ReserveInterest);
            tick.Equal(Place.Economy, "interest paid on reserves", onReserves.TotalPaid, "interest received on reserves", onReserves.TotalReceived);
        }, Roles.CentralBank),
    ];

    private static void PrincipalMatches(Inspection tick, bool byCentralBank)
    {
        ILookup<Account, Loan> contracts = tick.Books.Loans.All.ToLookup(loan => loan.Account);
        foreach (Account account in tick.Accounts)
        {
            if (account is { Side: Side.Asset, Instrument.Kind: InstrumentKind.Loan } && account.Owner.Is(Roles.CentralBank) == byCentralBank)
            {
                Int128 principal = contracts[account].Total(loan => loan.Principal.MinorUnits);
                Loan? only = contracts[account].Count() == 1 ? contracts[account].First() : null;
                tick.Equal(new Place(account.Owner, account, only), "loans in the ledger", account.Value, "loans in the register", principal);
                tick.Equal(new Place(account.Counterparty, account.Mirror, only), "debt in the ledger", account.Mirror!.Value, "debt in the register", principal);
            }
        }
    }

    private static void RepaymentsMatch(Inspection tick)
    {
        Dictionary<Account, Int128> register = [];
        foreach ((Loan loan, Amount principal, _) in tick.Books.Loans.Settled)
        {
            register.Accumulate(loan.Account, principal.MinorUnits);
            register.Accumulate(loan.Account.Mirror!, principal.MinorUnits);
        }

        IEnumerable<Account> posted = tick.Journal.ClaimFalls.Keys
            .Where(key => key.Flow == Flow.Repayment && key.Account.Instrument.Kind == InstrumentKind.Loan)
            .Select(key => key.Account);
        foreach (Account account in register.Keys.Union(posted))
        {
            Int128 repaid = tick.Journal.ClaimFalls.GetValueOrDefault((account, Flow.Repayment));
            tick.Equal(account, "principal repaid in the entries", repaid, "principal repaid on the contracts", register.GetValueOrDefault(account));
        }
    }

    private static void InterestMatches(Inspection tick, Flow flow, bool byCentralBank)
    {
        Dictionary<Agent, Int128> owed = [];
        Dictionary<Agent, Int128> earned = [];
        foreach ((Loan loan, _, Amount interest) in tick.Books.Loans.Settled.Where(settled => settled.Loan.Lender.Is(Roles.CentralBank) == byCentralBank))
        {
            owed.Accumulate(loan.Borrower, interest.MinorUnits);
            earned.Accumulate(loan.Lender, interest.MinorUnits);
        }

        FlowSums entries = tick.Journal.Of(flow);
        foreach (Agent agent in entries.IsUsed || owed.Count > 0 ? tick.Agents : [])
        {
            tick.Equal(agent, "interest paid", entries.Paid(agent), "interest settled on its debts", owed.GetValueOrDefault(agent));
            tick.Equal(agent, "interest received", entries.Received(agent), "interest settled on its loans", earned.GetValueOrDefault(agent));
        }
    }
}
