namespace Crisis.Sfc;

/// <summary>
/// The books of one economy, and the only place where its money lives. Every entry balances for each agent and for each
/// financial instrument, and applies fully or not at all. A ledger is not safe for use by several threads at once.
/// </summary>
/// <remarks>
/// Any call that posts may send a batch to the subscribers, and then throws what they threw, with its own work done.
/// </remarks>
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

    /// <summary>The open tick, from 0. Tick 0 holds the opening entry.</summary>
    public int Tick { get; private set; }

    /// <summary>The number of entries posted in the whole run, less those that were rolled back.</summary>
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

    /// <summary>The matrices of the last closed tick; empty until one has closed.</summary>
    public TickAccounts LastTick { get; private set; }

    /// <summary>
    /// Called with a bank and its shortfall when the bank cannot settle a payment, to lend to it or sell its assets.
    /// The operation is then built again from the books as the handler left them; if it still fails, what the handler
    /// did is undone.
    /// </summary>
    /// <remarks>
    /// With null, the default, such a payment is refused as <see cref="SettlementStatus.BankShort"/>.
    /// </remarks>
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

    /// <summary>
    /// An exact amount in this ledger's currency, from whole units: <c>Money(1.50m)</c> is 150 cents.
    /// </summary>
    /// <exception cref="ArgumentException">The value has more decimals than the currency.</exception>
    /// <exception cref="OverflowException">It does not fit in 64 bits of minor units.</exception>
    public Amount Money(decimal value) => Currency.FromDecimal(value);

    /// <summary>
    /// Pays income or a transfer. Deposits, reserves, the central bank's accounts and any withheld tax move in one
    /// entry. Too little money is a result, not an exception, and leaves no trace.
    /// </summary>
    /// <param name="payer">Who pays, from its <see cref="Agent.MoneyAccount"/>.</param>
    /// <param name="payee">Who earns the gross amount. It may be the payer.</param>
    /// <param name="amount">Gross; zero or more. Zero posts nothing.</param>
    /// <param name="flow">A current flow or a capital transfer, and not an internal one.</param>
    /// <param name="tax">The part that goes to a collector instead; none by default.</param>
    /// <returns>A refusal if the payer or its bank is short.</returns>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The amount is negative, or the tax is not from zero to the amount.
    /// </exception>
    /// <exception cref="ArgumentException">
    /// A party is not in this ledger or shares no money with the payer, or a flow cannot be paid.
    /// </exception>
    /// <exception cref="InvalidOperationException">The caller is a subscriber or a TickClosing handler.</exception>
    /// <exception cref="OverflowException">A balance would leave 64 bits. Nothing is posted.</exception>
    public Settlement Pay(Agent payer, Agent payee, Amount amount, Flow flow, in Withholding tax = default)
    {
        if (tax.Amount.IsZero && Quick.TryPay(payer, payee, amount.MinorUnits, flow))
        {
            return default;
        }

        return Poster.Pay(payer, payee, amount, flow, tax);
    }

    /// <summary>
    /// Pays many in turn, until a payment is refused. The books end just as after that many single payments, several
    /// times sooner.
    /// </summary>
    /// <remarks>It is a series of operations: if one throws, those before it stand.</remarks>
    /// <param name="payer">Who pays.</param>
    /// <param name="payees">Who is paid, in order. An agent may come more than once.</param>
    /// <param name="amounts">One for each payee; zero or more.</param>
    /// <param name="flow">A current flow or a capital transfer, and not an internal one.</param>
    /// <returns>How many of the first payments were made, and how the next one ended if there is one.</returns>
    /// <exception cref="ArgumentOutOfRangeException">
    /// An amount is negative, or the two lists differ in length.
    /// </exception>
    /// <exception cref="ArgumentException">
    /// A party is not in this ledger or shares no money with the payer, or the flow cannot be paid.
    /// </exception>
    /// <exception cref="InvalidOperationException">The caller is a subscriber or a TickClosing handler.</exception>
    /// <exception cref="OverflowException">A payment would take a balance beyond 64 bits.</exception>
    public (int Made, Settlement Next) PayEach(
        Agent payer,
        ReadOnlySpan<Agent> payees,
        ReadOnlySpan<Amount> amounts,
        Flow flow
    )
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(amounts.Length, payees.Length, nameof(amounts));
        int made = 0;
        while (made < payees.Length)
        {
            int posted = Quick.Pay(payer, payees[made..], amounts[made..], flow);
            if (posted > 0)
            {
                made += posted;
                continue;
            }

            Settlement result = Pay(payer, payees[made], amounts[made], flow);
            if (!result.Succeeded)
            {
                return (made, result);
            }

            made++;
        }

        return (payees.Length, default);
    }

    /// <summary>
    /// Starts an entry that no ready-made operation covers. Nothing changes until <see cref="Entry.Post"/>.
    /// </summary>
    /// <param name="flow">The flow of its legs, until <see cref="Entry.As"/> sets another.</param>
    /// <exception cref="InvalidOperationException">
    /// The flow is <see cref="Flow.Opening"/>, and tick 0 has closed.
    /// </exception>
    public Entry NewEntry(Flow flow) => new Entry(this).Start(flow);

    /// <summary>Starts the entry that holds the opening stocks.</summary>
    /// <exception cref="InvalidOperationException">Tick 0 has closed.</exception>
    public OpeningEntry NewOpeningEntry() => new(this);

    /// <summary>
    /// Starts a transaction. Disposing it without <see cref="Transaction.Commit"/> undoes everything since, registers
    /// and states too.
    /// </summary>
    public Transaction Begin() => new(this);

    /// <summary>
    /// Posts something for each item in one transaction. The first refusal undoes them all, and is returned.
    /// </summary>
    /// <remarks>If <paramref name="post"/> throws, they are all undone too.</remarks>
    /// <exception cref="InvalidOperationException">The caller is a subscriber or a TickClosing handler.</exception>
    public Settlement AllOrNothing<T>(IEnumerable<T> items, Func<T, Settlement> post)
    {
        using Transaction all = Begin();
        foreach (T item in items)
        {
            Settlement result = post(item);
            if (!result.Succeeded)
            {
                return result;
            }
        }

        all.Commit();
        return default;
    }

    /// <summary>Passes every leg committed from now on to <paramref name="reader"/>, in order and in batches.</summary>
    /// <remarks>
    /// A batch holds only finished operations. If the reader throws, every reader still gets the whole batch, and the
    /// exception then leaves the call that sent it, whose work stands. A reader that posts gets an
    /// <see cref="InvalidOperationException"/>.
    /// </remarks>
    /// <exception cref="InvalidOperationException">A transaction is open, or the caller is a subscriber.</exception>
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
