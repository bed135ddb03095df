using Crisis.Sfc.Model.Lifecycles;

namespace Crisis.Sfc.Tests;

/// <summary>
/// Random balance sheets with cycles of debt and cross-holdings, and a random chain of procedures to resolve them. Half
/// of the towns also have bonds, receivables, provisions, overdrafts, second accounts, reservations, and a lender of
/// last resort that posts.
/// </summary>
internal sealed class RandomTown
{
    private static readonly Instrument Bonds = new("bonds", InstrumentKind.Bond);
    private static readonly Instrument Bills = new("bills", InstrumentKind.Claim);
    private static readonly Instrument Provisions = new("provisions", InstrumentKind.Allowance);

    private readonly Random random;
    private readonly int most;
    private readonly Agent[] banks;
    private readonly Agent[] firms;
    private readonly Agent[] funds;
    private readonly Agent[] households;

    public RandomTown(int seed)
    {
        random = new Random(seed);
        most = (int)Math.Pow(10, random.Next(1, 4));
        IsPlain = random.Next(2) == 0;
        banks = Some("bank", name => Town.Bank(name, random.Next(3 * most)));
        firms = Customers("firm", Sector.Firms);
        funds = Customers("fund", Sector.Funds);
        households = Customers("household", Sector.Households);
        Town.Give(Town.Government, random.Next(3 * most));
        Array.ForEach(firms, firm => Town.Stock(firm, random.Next(most)));
        AddLoansAndShares();
        if (!IsPlain)
        {
            Town.Stock(One(banks), random.Next(most));
        }

        Town.Open();
        PledgeLoans();
        if (!IsPlain)
        {
            Complicate();
        }

        Town.Firms.DeclareFor(Sector.Firms);
        Town.Banks.DeclareFor(Sector.Banks);
        Town.Intermediaries.DeclareFor(Intermediaries.Sector);
        Array.ForEach(Debtors, debtor => Books.Terms.DeclareSolvencyTest(debtor, Schedule.EveryTick));
        Books.Terms.DeclarePassThrough(Intermediaries.Sector, Schedule.EveryTick);
        Books.Terms.DeclareRevaluations();
        Books.Terms.DeclareHolders(Instrument.Shares, Roles.Any & ~(Roles.Household | Roles.Producer));
        Town.Firms.MissPayment(One(firms));
        Town.Banks.Observe(new Settlement(SettlementStatus.BankShort, One(banks), default));
    }

    public Town Town { get; } = new();

    public Ledger Books => Town.Books;

    /// <summary>Whether it has only deposits, loans and shares, and no bank has goods to lose.</summary>
    public bool IsPlain { get; }

    public Agent[] Debtors => [.. firms, .. banks];

    public void RunCascade()
    {
        static Amount Buffer(Agent bank) => bank.Holds(Instrument.Loans).Times(0.1);
        IBankProcedure[] chain =
        [
            new BailIn(Books, Buffer, Town.Intermediaries, random) { PreferDepositors = random.Next(2) == 0 },
            new Bailout(Books, Buffer, Town.Government, new Amount(random.Next(3 * most))),
            new PurchaseAndAssumption(Books, Town.Government, new Amount(random.Next(3 * most)), random),
        ];
        random.Shuffle(chain);
        chain = chain[..random.Next(4)];
        bool MayBeRescued(Agent bank) =>
            Books.Resolutions.ThisTick.Count(earlier => earlier.Debtor == bank) < Cascade.RescuesPerBank;
        Town.Banks.DeclareProcedures(bank => MayBeRescued(bank) ? [.. chain, Town.Liquidation] : [Town.Liquidation]);
        var cascade = new Cascade(Town.Firms, Town.Banks, Town.Liquidation);
        cascade.Run(
            Debtors,
            random.NextDouble(),
            _ => chain,
            () => Town.Intermediaries.CloseSpent(Amount.Zero, random)
        );
    }

    private T One<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];

    private Amount Any() => new(random.Next(1, most));

    private Agent[] Some(string kind, Func<string, Agent> add) =>
        [.. Enumerable.Range(0, random.Next(1, 6)).Select(i => add($"{kind}-{i}"))];

    private Agent[] Customers(string kind, Sector sector) =>
        Some(kind, name => Town.Customer(name, sector, One(banks), random.Next(most)));

    private void AddLoansAndShares()
    {
        for (int link = 0; link < 25; link++)
        {
            Agent creditor = One([.. banks, .. banks, .. firms, .. households, Town.CentralBank]);
            Agent holder = One([.. banks, .. funds]);
            Agent debtor = One(Debtors);
            if (link % 2 == 0 && creditor != debtor)
            {
                Town.Loan(creditor, debtor, random.Next(1, most));
            }
            else if (holder != debtor)
            {
                Town.Shares(debtor, holder, random.Next(most));
            }
        }
    }

    private void PledgeLoans()
    {
        foreach (
            Loan secured in Books
                .Loans.HeldBy(Town.CentralBank)
                .Where(loan => Books.Loans.HeldBy(loan.Borrower).Count > 0)
        )
        {
            Books.Collateral.Pledge(secured, Books.Loans.HeldBy(secured.Borrower)[0]);
        }
    }

    private void Complicate()
    {
        Action[] complications =
        [
            IssueBonds,
            AccrueBill,
            Provide,
            Overdraw,
            OpenSecondAccount,
            PledgeHolding,
            Reserve,
            Employ,
        ];
        for (int step = 0; step < 12; step++)
        {
            One(complications)();
        }

        if (random.Next(2) == 0)
        {
            Books.LenderOfLastResort = (bank, shortfall) =>
                Books.Loans.Lend(Town.CentralBank, bank, shortfall, new LoanTerms(0));
        }
    }

    private void IssueBonds()
    {
        Agent issuer = One(Debtors);
        Agent holder = One([.. banks, .. funds, .. households]);
        var price = new Price(new Amount(random.Next(1, 8)), new Quantity(random.Next(1, 4)));
        Security bonds = Books.Securities.Find(issuer, Bonds)
            ?? Books.Securities.Add(issuer, Bonds, random.Next(2) == 0 ? Price.Par : price);
        if (holder != issuer)
        {
            Books.Securities.Trade(bonds, issuer, holder, new Quantity(random.Next(1, most)), Amount.Zero).OrThrow();
        }
    }

    private void AccrueBill()
    {
        Agent creditor = One(Debtors);
        Agent debtor = One([.. Debtors, .. households, Town.Government]);
        if (creditor != debtor)
        {
            Books.Claims.Accrue(Books.AccountOf(creditor, Bills, debtor), Any(), Flow.CapitalTransfer);
        }
    }

    private void Provide() =>
        Books.NewEntry(Flow.WriteOff).Gain(Books.AccountOf(One(Debtors), Provisions), -Any().Times(3)).Post().OrThrow();

    /// <summary>The payment is refused where the spender's bank lacks the reserves.</summary>
    private void Overdraw()
    {
        Agent spender = One([.. Debtors, .. households]);
        Amount limit = spender.MoneyAccount!.Overdraft + Any();
        Books.SetCreditLimits(spender, overdraft: limit);
        Books.Pay(spender, Town.Government, Amount.Max(spender.FreeCash + limit, Amount.Zero), Flow.CapitalTransfer);
    }

    private void OpenSecondAccount()
    {
        Agent holder = One([.. Debtors, .. households]);
        Agent bank = One(banks);
        if (holder == bank)
        {
            return;
        }

        Account second = Books.AccountOf(holder, Instrument.Deposits, bank);
        Books.NewEntry(Flow.CapitalTransfer).Gain(second, Any()).Post().OrThrow();
        if (!holder.Is(Roles.Bank) && holder.Cash < Amount.Zero)
        {
            // The overdraft stays behind, in an account that is no longer in use.
            Books.UseAccount(second);
        }
    }

    private void PledgeHolding()
    {
        Agent borrower = One(Debtors);
        Holding? holding = borrower
            .Assets.Select(asset => asset.Holding)
            .FirstOrDefault(held => held?.Free.IsPositive == true);
        if (holding is not null && Books.Loans.OwedBy(borrower) is [_, ..] debts)
        {
            Books.Collateral.Pledge(One(debts), holding, holding.Free).OrThrow();
        }
    }

    private void Reserve()
    {
        Agent agent = One([.. Debtors, .. households]);
        Books.Reservations.Reserve(agent, Amount.Max(agent.FreeCash, Amount.Zero).Times(0.5), "a purpose");
    }

    private void Employ()
    {
        Agent worker = One(households);
        Books.Jobs.SetEndowment(worker, Books.Jobs.EndowmentOf(worker) + Books.Jobs.Scale.One);
        Books.Jobs.Hire(One(banks), worker, Books.Jobs.Scale.One, ticks: null);
    }
}
