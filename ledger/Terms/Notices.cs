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

/// <summary>A change to a contract, with the principal and interest that it involved.</summary>
internal sealed record LoanNotice(LoanAction Action, Loan Loan, Amount Principal = default, Amount Interest = default)
    : Notice;

/// <summary>
/// Given with <see cref="LoanAction.Capitalised"/>. The fault may lie with the bank that the borrower pays through.
/// </summary>
internal sealed record MissedInstalmentNotice(Loan Loan, Agent? Bank) : Notice;

/// <summary>Principal that has passed from one contract to a buyer's new one.</summary>
internal sealed record LoanSaleNotice(Loan Sold, Loan Bought, Amount Principal) : Notice;

/// <summary>The next instalment has been moved by agreement.</summary>
internal sealed record ReschedulingNotice(Loan Loan, int DueTick) : Notice;

/// <summary>A resolution with terms has begun, with the debtor's money account and what is reserved in it.</summary>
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
    public static Peer[] AllBut(Ledger books, Agent debtor)
    {
        IEnumerable<Agent> others = books.Agents.Where(agent =>
            agent.Is(Roles.Bank) && agent != debtor && agent.Status != AgentStatus.Closed
        );
        return [.. others.Select(bank => new Peer(bank, bank.State == Agent.Operating, bank.FreeCash))];
    }
}

/// <summary>A resolution is to be judged on the books as they stand.</summary>
internal sealed record ResolutionConcluded(Resolution Resolution) : Notice;

/// <summary>An agent's solvency has been tested. See <see cref="DeclaredTerms.NoteSolvencyTest"/>.</summary>
internal sealed record SolvencyNotice(Agent Agent, string State, AgentStatus Status, Amount OffBooks) : Notice;

/// <summary>The record date of a dividend.</summary>
internal sealed record DividendNotice(Security Shares) : Notice;

/// <summary>Given before a restatement, and with <paramref name="IsDone"/> after it.</summary>
internal sealed record RestatementNotice(Security Units, Amount NetAssets, bool IsDone) : Notice;

/// <summary>The rate of tax that is withheld under a flow from here on.</summary>
internal sealed record WithholdingNotice(Flow Payment, Flow Tax, double Rate) : Notice;

/// <summary>One claim earns interest on its present balance.</summary>
internal sealed record AccountInterestNotice(Account Account, Flow Flow, double Rate) : Notice;

/// <summary>
/// All claims on an issuer in one instrument earn interest: on their balances, or on their face value if it is given.
/// </summary>
internal sealed record IssuerInterestNotice(
    Agent Issuer,
    Instrument Instrument,
    Flow Flow,
    double Rate,
    Roles Holders,
    Price? Face = null
) : Notice;

/// <summary>An agent pays out a share of its present surplus. See <see cref="DeclaredTerms.DeclarePayout"/>.</summary>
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
