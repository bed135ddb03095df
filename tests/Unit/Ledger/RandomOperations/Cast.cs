namespace Crisis.Sfc.Tests.RandomOperations;

/// <summary>The agents and assets of one small economy, opened alike on the ledger and on the reference.</summary>
internal sealed class Cast
{
    public static readonly Instrument Receivables = new("receivables", InstrumentKind.Claim);
    public static readonly Instrument Provisions = new(ReferenceLedger.Provisions, InstrumentKind.Allowance);
    public static readonly Flow Provisioning = new("provisioning", FlowClass.OtherChange);

    public Cast(Ledger books, ReferenceLedger reference)
    {
        Books = books;
        Reference = reference;
        CentralBank = books.AddCentralBank(ReferenceLedger.CentralBank);
        Government = books.AddAgent(ReferenceLedger.Government, Sector.Government, CentralBank);
        Banks = [.. Enumerable.Range(0, 3).Select(i => books.AddBank($"bank-{i}"))];
        Firms = [.. Enumerable.Range(0, 4).Select(i => books.AddAgent($"firm-{i}", Sector.Firms, Banks[i % 3]))];
        Goods = books.Goods.Add(new Instrument("goods", InstrumentKind.Inventory), Price.Par);
        Shares = books.Securities.Add(Firms[0], Instrument.Shares, Price.Par);
        FundUnits = books.Securities.Add(Firms[1], new Instrument("fund-units", InstrumentKind.FundUnit), Price.Par);
        Open();
    }

    public Ledger Books { get; }

    public ReferenceLedger Reference { get; }

    public Agent CentralBank { get; }

    public Agent Government { get; }

    public Agent[] Banks { get; }

    public Agent[] Firms { get; }

    public Good Goods { get; }

    public Security Shares { get; }

    public Security FundUnits { get; }

    private Asset[] Assets => [Goods, Shares, FundUnits];

    public static T Pick<T>(IReadOnlyList<T> items, int number) => items[number % items.Count];

    public static Position PositionOf(Account account) =>
        new(account.Owner.Name, account.Instrument.Name, account.Counterparty?.Name);

    public static LoanTerms Terms(bool isBullet) =>
        new(ReferenceLedger.Rate, ReferenceLedger.Instalments)
        {
            Amortisation = isBullet ? Amortisation.Bullet : Amortisation.Linear,
        };

    public Agent Anyone(int number) => Pick(Books.Agents, number);

    public Agent AnyoneBut(Agent excluded, int number) =>
        Pick([.. Books.Agents.Where(agent => agent != excluded)], number);

    public Agent Named(string name) => Books.FindAgent(name)!;

    public Asset AssetOf(Position position) => Assets.Single(asset => asset.Instrument.Name == position.Instrument);

    public Holding HoldingOf(Position position) => AssetOf(position).HeldBy(Named(position.Holder));

    public Loan LoanOf(Contract contract) => Books.Loans.All.Single(loan => loan.Id == contract.Id);

    /// <summary>Banks have less than their customers, so that payments often need a rescue.</summary>
    private void Open()
    {
        OpeningEntry opening = Books.NewOpeningEntry();
        foreach (Agent agent in Books.Agents.Skip(1))
        {
            long money = agent.Is(Roles.Bank) ? 100 : 1000;
            opening.Money(agent, new Amount(money));
            Reference.State = Reference.State with
            {
                BankOf = Reference.State.BankOf.Add(agent.Name, agent.Bank!.Name),
            };
            Reference.Add(Reference.MoneyOf(agent.Name), money);
        }

        foreach (Holding holding in Firms.Select(Goods.HeldBy).Append(Shares.HeldBy(Banks[0])))
        {
            opening.Units(holding, new Quantity(100));
            Reference.AddUnits(PositionOf(holding.Account), 100);
        }

        foreach ((Agent lender, Agent borrower) in new[] { (Banks[0], Firms[1]), (CentralBank, Banks[0]) })
        {
            opening.Loan(lender, borrower, new Amount(300), Terms(isBullet: false));
            Reference.Register(lender.Name, borrower.Name, 300, isBullet: false);
        }

        Array.ForEach(Assets, asset => Reference.Mark(asset.Instrument.Name, new Ratio(1, 1)));
        opening.Post();
        Books.CloseTick();
        Reference.CloseTick();
    }
}
