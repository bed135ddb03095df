namespace Crisis.Sfc;

/// <summary>
/// The books of one economy, and the only place where its money lives. Every entry balances for each agent and for
/// each financial instrument, and applies fully or not at all. A ledger is not safe for use by several threads at once.
/// </summary>
public sealed partial class Ledger
{
    /// <summary>Opens empty books at tick 0.</summary>
    public Ledger(Currency currency)
    {
        Currency = currency;
        Cells = new SectorCells(Chart);
        Directory = new AccountDirectory(this);
        Headroom = new Headroom(Table);
        Readers = new Readers(this);
        Journal = new Journal(this);
        Balances = new Balances(this);
        Poster = new Poster(this);
        Quick = new QuickPosting(this);
        Loans = new LoanRegister(this);
        Collateral = new CollateralRegister(this);
        Securities = new SecurityRegister(this);
        Goods = new GoodsRegister(this);
        Jobs = new JobRegister(this);
        Claims = new PlainClaims(this);
        Reservations = new ReservationRegister(this);
        Resolutions = new ResolutionRegister(this);
        Figures = new DeclaredFigures(this);
        Terms = new DeclaredTerms(this);
        Notices = new NoticeBoard(this);
        LastTick = Cells.Seal(this);
    }

    /// <summary>Raised by <see cref="CloseTick"/> while the tick's records are still there to read.</summary>
    /// <remarks>
    /// Every handler runs, even if another throws. One that posts gets an <see cref="InvalidOperationException"/>.
    /// </remarks>
    public event Action? TickClosing;

    /// <summary>The unit of account.</summary>
    public Currency Currency { get; }

    /// <summary>The open tick. Tick 0 holds the opening entry.</summary>
    public int Tick { get; private set; }

    /// <summary>The number of entries posted.</summary>
    public long EntryCount => Journal.EntryCount;

    /// <summary>
    /// The last value of a hash chain over every entry and tick, as 16 hexadecimal digits. It is not cryptographic.
    /// </summary>
    public string Digest => Fingerprint.Format(Journal.Chain);

    /// <summary>Loans, repos and other credit contracts.</summary>
    public LoanRegister Loans { get; }

    /// <summary>What is pledged for which loan.</summary>
    public CollateralRegister Collateral { get; }

    /// <summary>Shares, bonds and fund units.</summary>
    public SecurityRegister Securities { get; }

    /// <summary>Stocks of goods and capital.</summary>
    public GoodsRegister Goods { get; }

    /// <summary>Employment contracts.</summary>
    public JobRegister Jobs { get; }

    /// <summary>Payables, arrears and advances.</summary>
    public PlainClaims Claims { get; }

    /// <summary>Money and units set aside.</summary>
    public ReservationRegister Reservations { get; }

    /// <summary>The records of bankruptcies and bank resolutions.</summary>
    public ResolutionRegister Resolutions { get; }

    /// <summary>What the economy says happened, for the rules to compare with the entries.</summary>
    public DeclaredFigures Figures { get; }

    /// <summary>
    /// The rates, dates, owners and procedures that the economy binds itself to, for the rules to work amounts out
    /// from.
    /// </summary>
    public DeclaredTerms Terms { get; }

    /// <summary>The matrices of the last closed tick.</summary>
    public TickAccounts LastTick { get; private set; }

    /// <summary>
    /// Called with a bank and its shortfall when the bank cannot settle a payment, to lend to it or sell its assets.
    /// The operation is then built again from the books as the handler left them; if it still fails, what the handler
    /// did is undone.
    /// </summary>
    public Action<Agent, Amount>? LenderOfLastResort { get; set; }

    internal ChartOfAccounts Chart { get; } = new();

    internal AccountTable Table { get; } = new();

    internal UndoLog Undo { get; } = new();

    internal SectorCells Cells { get; }

    internal AccountDirectory Directory { get; }

    internal Readers Readers { get; }

    internal Journal Journal { get; }

    internal NoticeBoard Notices { get; }

    internal Balances Balances { get; }

    internal Poster Poster { get; }

    internal QuickPosting Quick { get; }

    internal Headroom Headroom { get; }

    /// <summary>An exact amount in this ledger's currency.</summary>
    public Amount Money(decimal value) => Currency.FromDecimal(value);

    /// <summary>
    /// Pays income or a transfer. Deposits, reserves, the central bank's accounts and any withheld tax move in one
    /// entry. Too little money is a result, not an exception, and leaves no trace.
    /// </summary>
    public Settlement Pay(Agent payer, Agent payee, Amount amount, Flow flow, in Withholding tax = default) =>
        tax.Amount.IsZero && Quick.TryPay(payer, payee, amount.MinorUnits, flow)
            ? default
            : Poster.Pay(payer, payee, amount, flow, tax);

    /// <summary>
    /// Pays many in turn, until a payment is refused. The books end just as after that many single payments, several
    /// times sooner.
    /// </summary>
    /// <returns>How many of the first payments were made, and how the next one ended if there is one.</returns>
    public (int Made, Settlement Next) PayEach(
        Agent payer,
        ReadOnlySpan<Agent> payees,
        ReadOnlySpan<Amount> amounts,
        Flow flow
    )
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(amounts.Length, payees.Length, nameof(amounts));
        for (int made = 0; made < payees.Length; )
        {
            int posted = Quick.Pay(payer, payees[made..], amounts[made..], flow);
            if (posted == 0 && Pay(payer, payees[made], amounts[made], flow) is { Succeeded: false } refusal)
            {
                return (made, refusal);
            }

            made += Math.Max(posted, 1);
        }

        return (payees.Length, default);
    }

    /// <summary>Starts an entry that no ready-made operation covers.</summary>
    public Entry NewEntry(Flow flow) => new Entry(this).Start(flow);

    /// <summary>Starts the entry that holds the opening stocks.</summary>
    public OpeningEntry NewOpeningEntry() => new(this);

    /// <summary>
    /// Starts a transaction. Disposing it without <see cref="Transaction.Commit"/> undoes everything since, registers
    /// and states too.
    /// </summary>
    public Transaction Begin() => new(this);

    /// <summary>
    /// Posts something for each item in one transaction. The first refusal undoes them all, and is returned.
    /// </summary>
    public Settlement AllOrNothing<T>(IEnumerable<T> items, Func<T, Settlement> post)
    {
        using Transaction all = Begin();
        return all.CommitIf(items.Select(post).FirstOrDefault(result => !result.Succeeded));
    }

    /// <summary>Passes every leg committed from now on to <paramref name="reader"/>, in order and in batches.</summary>
    /// <remarks>
    /// A batch holds only finished operations. If the reader throws, every reader still gets the whole batch, and the
    /// exception then leaves the call that sent it, whose work stands. A reader that posts gets an
    /// <see cref="InvalidOperationException"/>.
    /// </remarks>
    public void Subscribe(Action<JournalLine> reader) => Journal.Attach(new LineExpander(this, reader));

    /// <summary>
    /// Closes the tick and opens the next. A watching verifier runs every rule here, and throws if one is broken.
    /// </summary>
    /// <remarks>
    /// The tick closes, and is verified, even if a subscriber or a handler throws. Its exception is thrown afterwards.
    /// </remarks>
    /// <exception cref="InvalidOperationException">
    /// A transaction is open, or the caller is a subscriber or a handler.
    /// </exception>
    /// <exception cref="AggregateException">
    /// More than one of the subscribers, the handlers and the verifier threw.
    /// </exception>
    public void CloseTick()
    {
        if (Undo.IsRecording)
        {
            throw new InvalidOperationException("A tick cannot close inside a transaction.");
        }

        if (Readers.AreReading)
        {
            throw new InvalidOperationException("A subscriber or a TickClosing handler cannot close a tick.");
        }

        Journal.CloseTick();
        LastTick = Cells.Seal(this);
        Readers.Raise(TickClosing);
        OpenNextTick();
        Readers.ThrowFailures();
    }

    private void OpenNextTick()
    {
        Headroom.Renew();
        transitions.Clear();
        Loans.EndTick();
        Jobs.EndTick();
        Reservations.EndTick();
        Resolutions.EndTick();
        Figures.EndTick();
        Terms.EndTick();
        Notices.EndTick();
        Tick++;
    }
}
