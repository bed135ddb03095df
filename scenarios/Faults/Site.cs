namespace Crisis.Sfc.Scenarios;

/// <summary>The economy has nothing for a fault to act on.</summary>
internal sealed class NoTargetException(string message) : Exception(message);

/// <summary>Finds or stages what a fault needs in whatever economy it is planted in.</summary>
internal sealed class Site(Ledger books, Fault fault)
{
    private static readonly Sector Bystanders = new("bystanders", Roles.OtherFinancial);
    private static readonly Instrument Debts = new("staged-debts", InstrumentKind.Claim);
    private static readonly Instrument Shares = new("staged-shares", InstrumentKind.Share);

    /// <summary>The size of nearly every fault: one minor unit.</summary>
    public static Amount One => new(1);

    public static Quantity OneUnit => new(1);

    public Ledger Books => books;

    /// <summary>An issuer of final money, which can always pay.</summary>
    private Agent Mint => Need(books.Agents.FirstOrDefault(agent => agent.MoneyAccount is null), "issuer of money");

    public T Need<T>(T? found, string what)
        where T : class =>
        found
        ?? throw new NoTargetException(
            FormattableString.Invariant(
                $"{fault} cannot be planted at tick {books.Tick}: the economy has no {what} then."
            )
        );

    public Agent Any(Roles role, int skip = 0) =>
        Need(
            books.Agents.Where(agent => agent.Is(role) && agent.Status != AgentStatus.Closed).ElementAtOrDefault(skip),
            $"{(skip > 0 ? "second " : "")}open agent in the role {RunJson.Word(role)}"
        );

    public Account MoneyOf(Roles role) => Need(Any(role).MoneyAccount, $"money account of a {RunJson.Word(role)}");

    public Account Deposit(int skip = 0) =>
        Need(
            books
                .Agents.Select(agent => agent.MoneyAccount)
                .Where(account => account?.Counterparty is { Status: AgentStatus.Active } bank && bank.Is(Roles.Bank))
                .ElementAtOrDefault(skip),
            "bank deposit"
        );

    public Loan Loan(bool ofCentralBank = false) =>
        Need(
            books.Loans.All.FirstOrDefault(loan => loan.Lender.Is(Roles.CentralBank) == ofCentralBank),
            ofCentralBank ? "central-bank loan" : "loan"
        );

    public Holding Stock() =>
        Need(books.Goods.All.SelectMany(good => good.Holdings).FirstOrDefault(), "stock of goods");

    public Holding Security() =>
        Need(
            books
                .Securities.All.SelectMany(security => security.Holdings)
                .FirstOrDefault(holding => holding.Units.IsPositive),
            "holding of a security"
        );

    /// <summary>
    /// A rule compares a figure with the entries only if the economy declares it, or declares a payout under its flow.
    /// </summary>
    public Site Declaring(Figure figure, Flow? flow = null) =>
        flow is not null && books.Terms.PayoutFlows.ContainsKey(flow)
            ? this
            : Declaring(books.Figures[figure], RunJson.Word(figure));

    public Site Declaring(DeclaredFigures.Tally tally, string what) =>
        Need(tally.IsInUse ? this : null, $"declared figure for {what}");

    /// <summary>Makes sure of an agent's money with a gift, which breaks no rule.</summary>
    public Agent Funded(Agent agent, long minorUnits = 1)
    {
        books.Pay(Mint, agent, new Amount(minorUnits), Flow.CapitalTransfer).OrThrow();
        return agent;
    }

    public void Pay(Agent payer, Agent payee, Flow flow) => books.Pay(Funded(payer), payee, One, flow).OrThrow();

    /// <summary>A new agent with an empty account.</summary>
    public Agent Newcomer(string name, Agent? bank = null, Sector? sector = null) =>
        books.AddAgent("planted-" + name, sector ?? Bystanders, bank ?? Mint);

    /// <summary>
    /// Opens the resolution of a new <see cref="Debtor"/>, with its creditors ranked in the order given if
    /// <paramref name="ranked"/>.
    /// </summary>
    public Resolution Insolvency(long cash, long[] debts, bool ranked = false) =>
        books.Resolutions.Open(Debtor(cash, debts), "liquidation", claim => claim.IsShare ? int.MaxValue
            : ranked ? claim.Creditor.Id
            : 0);

    /// <summary>The shares of a new company, which some new owners have bought at par.</summary>
    public Security Company(long[] holdings)
    {
        Security shares = books.Securities.Add(Newcomer("company"), Shares, Price.Par);
        foreach ((int i, long units) in holdings.Index())
        {
            Agent owner = Funded(Newcomer(FormattableString.Invariant($"owner-{i + 1}")), units);
            books.Securities.Trade(shares, shares.Issuer, owner, new Quantity(units), new Amount(units)).OrThrow();
        }

        return shares;
    }

    /// <summary>A new agent that has some money, and owes each of some new creditors.</summary>
    public Agent Debtor(long cash, long[] debts)
    {
        Agent debtor = Funded(Newcomer("debtor"), cash);
        foreach ((int i, long debt) in debts.Index())
        {
            books.Claims.Accrue(
                books.AccountOf(Newcomer(FormattableString.Invariant($"creditor-{i + 1}")), Debts, debtor),
                new Amount(debt),
                Flow.CapitalTransfer
            );
        }

        return debtor;
    }

    /// <summary>Changes the balances as an entry would, and leaves the journal alone.</summary>
    public void ApplyUnrecorded(Entry entry) => books.Balances.Apply(entry.Legs);

    /// <summary>Posts an entry that the ledger would refuse as unbalanced.</summary>
    public void PostUnchecked(Entry entry) => books.Journal.Append(entry.Legs, books.Balances.Apply(entry.Legs));
}
