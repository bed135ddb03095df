namespace Crisis.Sfc;

/// <summary>
/// Something that the verifier must learn at its place among the entries, because it depends on the balances of that
/// moment.
/// </summary>
internal abstract record Notice
{
    /// <summary>The last entry posted before it.</summary>
    public long AfterEntry { get; set; }
}

/// <summary>What the loan register has done to a contract.</summary>
internal enum LoanAction
{
    /// <summary>Registered, with no money paid out yet: an opening stock, or the start of a loan or a sale.</summary>
    Registered,
    PaidOut,
    Drawn,
    Instalment,
    Repaid,
    Capitalised,
    WrittenOff,

    /// <summary>Paid, converted or cancelled in a resolution.</summary>
    Resolved,
    Secured,
    Unsecured,
}

internal sealed record LoanNotice(LoanAction Action, Loan Loan, Amount Principal = default, Amount Interest = default)
    : Notice;

/// <summary>
/// Given with <see cref="LoanAction.Capitalised"/>. The fault may lie with the bank that the borrower pays through.
/// </summary>
internal sealed record MissedInstalmentNotice(Loan Loan, Agent? Bank) : Notice;

internal sealed record LoanSaleNotice(Loan Sold, Loan Bought, Amount Principal) : Notice;

internal sealed record ReschedulingNotice(Loan Loan, int DueTick) : Notice;

internal sealed record ResolutionOpened(Resolution Resolution, ResolutionTerms Terms, Account? Money, Amount Reserved)
    : Notice
{
    /// <summary>Given only where the terms speak of other banks.</summary>
    public Peer[] Peers { get; init; } = [];
}

/// <summary>
/// Each procedure comes with the most that whoever pays for it could settle at that moment without credit.
/// </summary>
internal sealed record ProceduresNotice(Agent Debtor, (ResolutionTerms Terms, Amount Means)[] InOrder, Peer[] Peers)
    : Notice;

/// <summary>An open bank other than the debtor, with what the entries do not show of it.</summary>
internal readonly record struct Peer(Agent Bank, bool IsOperating, Amount FreeCash)
{
    public static Peer[] AllBut(Ledger books, Agent debtor) =>
        [
            .. from bank in books.Agents
            where bank.Is(Roles.Bank) && bank != debtor && bank.Status != AgentStatus.Closed
            select new Peer(bank, bank.State == "operating", bank.FreeCash),
        ];
}

internal sealed record ResolutionConcluded(Resolution Resolution) : Notice;

internal sealed record SolvencyNotice(Agent Agent, string State, AgentStatus Status, Amount OffBooks) : Notice;

internal sealed record DividendNotice(Security Shares) : Notice;

/// <summary>Given before a restatement, and with <paramref name="IsDone"/> after it.</summary>
internal sealed record RestatementNotice(Security Units, Amount NetAssets, bool IsDone) : Notice;

internal sealed record WithholdingNotice(Flow Payment, Flow Tax, double Rate) : Notice;

internal sealed record AccountInterestNotice(Account Account, Flow Flow, double Rate) : Notice;

internal sealed record IssuerInterestNotice(
    Agent Issuer,
    Instrument Instrument,
    Flow Flow,
    double Rate,
    Roles Holders,
    Price? Face = null
) : Notice;

internal sealed record PayoutNotice(Agent Payer, Flow Flow, double Share, Amount? KeepOwnFunds, Amount? KeepMoney)
    : Notice;

/// <summary>
/// The open tick's notices, in order. They are undone with their transaction, and not kept at all while nobody
/// verifies.
/// </summary>
internal sealed class NoticeBoard(Ledger books)
{
    private readonly List<Notice> notices = [];

    public bool IsRead { get; set; }

    public IReadOnlyList<Notice> All => notices;

    public void Add(Notice notice)
    {
        if (IsRead)
        {
            notice.AfterEntry = books.EntryCount;
            books.Undo.Append(notices, notice);
        }
    }

    public void EndTick() => notices.Clear();
}
