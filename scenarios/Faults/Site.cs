namespace Crisis.Sfc.Scenarios;

/// <summary>The economy has nothing for a fault to act on.</summary>
internal sealed class NoTargetException(string message) : Exception(message);

/// <summary>
/// Finds or stages what a fault needs in whatever economy it is planted in. Amounts are in minor units, and whatever
/// cannot be found throws <see cref="NoTargetException"/>.
/// </summary>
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

    /// <summary>Returns what was found. If nothing was, <paramref name="what"/> names it in the refusal.</summary>
    public T Need<T>(T? found, string what)
        where T : class => found ?? throw Lacks(what);

    /// <summary>The first open agent in a role, after passing over <paramref name="skip"/> of them.</summary>
    public Agent Any(Roles role, int skip = 0)
    {
        IEnumerable<Agent> open = books.Agents.Where(agent => agent.Is(role) && agent.Status != AgentStatus.Closed);
        string which = skip > 0 ? "second " : "";
        return Need(open.ElementAtOrDefault(skip), $"{which}open agent in the role {RunJson.Word(role)}");
    }

    public Account MoneyOf(Roles role) => Need(Any(role).MoneyAccount, $"money account of a {RunJson.Word(role)}");

    /// <summary>The first money account that is with an active bank.</summary>
    public Account Deposit()
    {
        IEnumerable<Account?> accounts = books.Agents.Select(agent => agent.MoneyAccount);
        return Need(accounts.FirstOrDefault(IsWithActiveBank), "bank deposit");

        static bool IsWithActiveBank(Account? account) =>
            account?.Counterparty is { Status: AgentStatus.Active } bank && bank.Is(Roles.Bank);
    }

    public Loan Loan(bool ofCentralBank = false)
    {
        Loan? first = books.Loans.All.FirstOrDefault(loan => loan.Lender.Is(Roles.CentralBank) == ofCentralBank);
        return Need(first, ofCentralBank ? "central-bank loan" : "loan");
    }

    public Holding Stock() =>
        Need(books.Goods.All.SelectMany(good => good.Holdings).FirstOrDefault(), "stock of goods");

    public Holding Security()
    {
        IEnumerable<Holding> holdings = books.Securities.All.SelectMany(security => security.Holdings);
        return Need(holdings.FirstOrDefault(holding => holding.Units.IsPositive), "holding of a security");
    }

    /// <summary>
    /// A rule compares a figure with the entries only if the economy declares it, or declares a payout under its flow.
    /// </summary>
    public void NeedDeclared(Figure figure, Flow? flow = null)
    {
        bool hasPayout = flow is not null && books.Terms.PayoutFlows.ContainsKey(flow);
        if (!hasPayout)
        {
            NeedDeclared(books.Figures[figure], RunJson.Word(figure));
        }
    }

    public void NeedDeclared(DeclaredFigures.Tally tally, string what)
    {
        if (!tally.IsInUse)
        {
            throw Lacks($"declared figure for {what}");
        }
    }

    /// <summary>Makes sure of an agent's money with a gift, which breaks no rule. Returns the agent.</summary>
    public Agent Funded(Agent agent, long minorUnits = 1)
    {
        books.Pay(Mint, agent, new Amount(minorUnits), Flow.CapitalTransfer).OrThrow();
        return agent;
    }

    /// <summary>Pays one minor unit, which the payer is given first.</summary>
    public void Pay(Agent payer, Agent payee, Flow flow)
    {
        Funded(payer);
        books.Pay(payer, payee, One, flow).OrThrow();
    }

    /// <summary>A new agent with an empty account.</summary>
    public Agent Newcomer(string name, Agent? bank = null, Sector? sector = null) =>
        books.AddAgent("planted-" + name, sector ?? Bystanders, bank ?? Mint);

    /// <summary>
    /// Opens the resolution of a new <see cref="Debtor"/>, with its creditors ranked in the order given if
    /// <paramref name="ranked"/>.
    /// </summary>
    public Resolution Insolvency(long cash, long[] debts, bool ranked = false)
    {
        Agent debtor = Debtor(cash, debts);
        return books.Resolutions.Open(debtor, "liquidation", RankOf);

        int RankOf(Claim claim)
        {
            if (claim.IsShare)
            {
                return int.MaxValue;
            }

            // The creditors were added in order, so their numbers rise.
            return ranked ? claim.Creditor.Id : 0;
        }
    }

    /// <summary>Opens a resolution on declared terms, and files every claim at one rank whatever those say.</summary>
    public Resolution Resolve(Agent debtor, string procedure, ResolutionTerms terms) =>
        books.Resolutions.Open(debtor, procedure, terms, rank: _ => 0);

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
            Agent creditor = Newcomer(FormattableString.Invariant($"creditor-{i + 1}"));
            Account claim = books.AccountOf(creditor, Debts, debtor);
            books.Claims.Accrue(claim, new Amount(debt), Flow.CapitalTransfer);
        }

        return debtor;
    }

    /// <summary>Closes an agent, whatever it still holds or owes. Returns the agent.</summary>
    public Agent Close(Agent agent)
    {
        books.ChangeState(agent, "liquidated", "liquidation", AgentStatus.Closed);
        return agent;
    }

    /// <summary>Changes the balances as an entry would, and leaves the journal alone.</summary>
    public void ApplyUnrecorded(Entry entry) => books.Balances.Apply(entry.Legs);

    /// <summary>Posts an entry that the ledger would refuse as unbalanced.</summary>
    public void PostUnchecked(Entry entry) => books.Journal.Append(entry.Legs, books.Balances.Apply(entry.Legs));

    private NoTargetException Lacks(string what) =>
        new(
            FormattableString.Invariant(
                $"{fault} cannot be planted at tick {books.Tick}: the economy has no {what} then."
            )
        );
}
