namespace Crisis.Sfc.Invariants;

/// <summary>
/// The loan register against the accounts and the entries. An instalment counts as what its terms give, whatever was
/// posted.
/// </summary>
internal static class CreditRules
{
    public static IEnumerable<Rule> All =>
        [
            Rule.Define("R12", "loans held equal loans owed", "B, C", tick =>
                PrincipalMatches(tick, byCentralBank: false)
            ),
            Rule.Define("R14", "instalments paid equal instalments received", "J, C, P", RepaymentsMatch),
            Rule.Define("R15", "loan interest paid equals interest received", "J, C, P", tick =>
                InterestMatches(tick, Flow.LoanInterest, byCentralBank: false)
            ),
            Rule.Define(
                "R29",
                "the central bank's loans equal its borrowers' debts",
                "B, C",
                tick => PrincipalMatches(tick, byCentralBank: true),
                Roles.CentralBank
            ),
            Rule.Define(
                "R30",
                "interest between banks and central bank agrees",
                "J, T, C, P",
                tick =>
                {
                    InterestMatches(tick, Flow.CentralBankInterest, byCentralBank: true);
                    Declared.PaidIsReceived(tick, tick.Journal.Of(Flow.ReserveInterest));
                },
                Roles.CentralBank
            ),
        ];

    private static void PrincipalMatches(Inspection tick, bool byCentralBank)
    {
        int centralBank = tick.Books.CentralBank?.Id ?? -1;
        ReadOnlySpan<AccountRow> rows = tick.Index.Rows;
        ReadOnlySpan<long> values = tick.Values;
        ExactSums principal = tick.Records.Principal;
        foreach (int held in tick.Index.Assets(InstrumentKind.Loan))
        {
            if (rows[held].Owner == centralBank == byCentralBank)
            {
                Int128 onContracts = principal[held];
                tick.HasExamined = tick.HasExamined || onContracts != 0;
                if (values[held] != onContracts || values[rows[held].Mirror] != onContracts)
                {
                    ReportPrincipal(tick, tick.Accounts[held], onContracts);
                }
            }
        }
    }

    private static void ReportPrincipal(Inspection tick, Account account, Int128 principal)
    {
        Loan? only = tick.Books.Loans.All.Where(loan => loan.Account == account).ToList() is [Loan single]
            ? single
            : null;
        tick.Equal(
            new Place(account.Owner, account, only),
            "loans in the ledger",
            account.Value,
            "loans in the register",
            principal
        );
        tick.Equal(
            new Place(account.Counterparty, account.Mirror, only),
            "debt in the ledger",
            account.Mirror!.Value,
            "debt in the register",
            principal
        );
    }

    private static void RepaymentsMatch(Inspection tick)
    {
        SparseSums register = tick.NewSums();
        foreach ((Loan loan, Int128 principal, _) in tick.Timeline.Loans.Settled)
        {
            register.Add(loan.AccountId, principal);
            register.Add(tick.Index.Rows[loan.AccountId].Mirror, principal);
        }

        foreach (int account in tick.Union(register, tick.Journal.Legs.Repaid))
        {
            tick.EqualOn(
                account,
                "principal repaid in the entries",
                tick.Journal.Legs.Repaid[account],
                "principal repaid on the contracts",
                register[account]
            );
        }
    }

    private static void InterestMatches(Inspection tick, Flow flow, bool byCentralBank)
    {
        SparseSums owed = tick.NewSums();
        SparseSums earned = tick.NewSums();
        foreach ((Loan loan, _, Int128 interest) in tick.Timeline.Loans.Settled)
        {
            if (loan.Lender.Is(Roles.CentralBank) == byCentralBank)
            {
                owed.Add(loan.Borrower.Id, interest);
                earned.Add(loan.Lender.Id, interest);
            }
        }

        FlowSums entries = tick.Journal.Of(flow);
        tick.EqualByAgent("interest paid", entries.Paid, "interest settled on its debts", owed);
        tick.EqualByAgent("interest received", entries.Received, "interest settled on its loans", earned);
    }
}
