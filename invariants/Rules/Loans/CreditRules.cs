namespace Crisis.Sfc.Invariants;

/// <summary>
/// The loan register against the accounts and the entries. An instalment counts as what its terms give, whatever was
/// posted.
/// </summary>
internal static class CreditRules
{
    public static IEnumerable<Rule> All =>
        [
            Rule.Define("R12", "loans held equal loans owed", "B, C", OrdinaryLoansMatch),
            Rule.Define("R14", "instalments paid equal instalments received", "J, C, P", RepaymentsMatch),
            Rule.Define("R15", "loan interest paid equals interest received", "J, C, P", OrdinaryInterestMatches),
            Rule.Define(
                "R29",
                "the central bank's loans equal its borrowers' debts",
                "B, C",
                CentralBankLoansMatch,
                Roles.CentralBank
            ),
            Rule.Define(
                "R30",
                "interest between banks and central bank agrees",
                "J, T, C, P",
                CentralBankInterestMatches,
                Roles.CentralBank
            ),
        ];

    private static void OrdinaryLoansMatch(Inspection tick) => PrincipalMatches(tick, byCentralBank: false);

    private static void CentralBankLoansMatch(Inspection tick) => PrincipalMatches(tick, byCentralBank: true);

    private static void OrdinaryInterestMatches(Inspection tick) =>
        InterestMatches(tick, Flow.LoanInterest, byCentralBank: false);

    private static void CentralBankInterestMatches(Inspection tick)
    {
        InterestMatches(tick, Flow.CentralBankInterest, byCentralBank: true);
        Declared.PaidIsReceived(tick, tick.Journal.Of(Flow.ReserveInterest));
    }

    private static void PrincipalMatches(Inspection tick, bool byCentralBank)
    {
        int centralBank = tick.Books.CentralBank?.Id ?? -1;
        ReadOnlySpan<AccountRow> rows = tick.Index.Rows;
        ReadOnlySpan<long> values = tick.Values;
        ExactSums principal = tick.Records.Principal;
        foreach (int held in tick.Index.Assets(InstrumentKind.Loan))
        {
            bool isCentralBanks = rows[held].Owner == centralBank;
            if (isCentralBanks == byCentralBank)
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

    private static void ReportPrincipal(Inspection tick, Account held, Int128 principal)
    {
        // The loan at fault is known only if the account has no other.
        Loan[] loans = [.. tick.Books.Loans.All.Where(loan => loan.Account == held)];
        Loan? only = loans.Length == 1 ? loans[0] : null;
        Account owed = held.Mirror!;
        var lender = new Place(held.Owner, held, only);
        var borrower = new Place(held.Counterparty, owed, only);
        tick.Equal(lender, "loans in the ledger", held.Value, "loans in the register", principal);
        tick.Equal(borrower, "debt in the ledger", owed.Value, "debt in the register", principal);
    }

    private static void RepaymentsMatch(Inspection tick)
    {
        SparseSums register = tick.NewSums();
        foreach (LoanSettlement settled in tick.Timeline.Loans.Settled)
        {
            int held = settled.Loan.AccountId;
            register.Add(held, settled.Principal);
            register.Add(tick.Index.Rows[held].Mirror, settled.Principal);
        }

        const string inEntries = "principal repaid in the entries";
        const string onContracts = "principal repaid on the contracts";
        SparseSums entries = tick.Journal.Legs.Repaid;
        foreach (int account in tick.Union(register, entries))
        {
            tick.EqualOn(account, inEntries, entries[account], onContracts, register[account]);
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
