using Crisis.Sfc.Model.Lifecycles;
using Crisis.Sfc.Model.Markets;

namespace Crisis.Sfc.Model.Economies.MarkOne;

/// <summary>
/// Mark One (CRISIS manual, 3.4): firms borrow for capital that lasts a tick, and sell all that it makes at a price of
/// one. The original has no buyer of output, seller of capital or funder of banks. Here households are all three, and
/// own everything equally.
/// </summary>
internal sealed class MarkOneEconomy : Economy
{
    private static readonly IntegerParameter HouseholdCount = new(
        "households.count",
        10,
        1,
        10_000_000,
        "agents",
        "Number of households."
    )
    {
        IsFixed = true,
        IsSize = true,
    };
    private static readonly IntegerParameter FirmCount = new(
        "firms.count",
        100,
        1,
        100_000,
        "agents",
        "Number of firms."
    )
    {
        IsFixed = true,
        IsSize = true,
    };
    private static readonly RealParameter Productivity = new(
        "firms.productivity",
        1.2,
        0.01,
        10,
        "",
        "Z in output Z·K^α, for the capital bought in this tick. A firm knows it when it borrows."
    )
    {
        IsPerAgent = true,
    };
    private static readonly RealParameter CapitalShare = new(
        "firms.capital_share",
        0.7,
        0.05,
        0.95,
        "share",
        "α in that function."
    )
    {
        IsPerAgent = true,
    };
    private static readonly IntegerParameter BankCount = new("banks.count", 4, 1, 1000, "agents", "Number of banks.")
    {
        IsFixed = true,
        IsSize = true,
    };
    private static readonly RealParameter BankEquity = new(
        "banks.cash",
        0.6,
        0,
        1e15,
        Parameter.Money,
        "Each bank's reserves and own funds."
    )
    {
        IsFixed = true,
        IsPerAgent = true,
    };
    private static readonly RealParameter Leverage = new(
        "banks.leverage",
        20,
        0,
        100,
        "× own funds",
        "What it offers to lend, at any rate."
    )
    {
        IsPerAgent = true,
    };

    private static readonly Amount Unlimited = new(long.MaxValue);

    private readonly Random random;
    private readonly List<Agent> banks;
    private readonly List<Agent> households;
    private readonly List<Firm> firms;
    private readonly Holding newCapital;
    private readonly Amount[] openingEquity;
    private double rate;

    private MarkOneEconomy(EconomyContext context)
        : base(context)
    {
        random = context.NewStream("rounding");
        var treasury = new Treasury(
            Books,
            Books.AddAgent("government", Sector.Government, Books.AddCentralBank("central-bank"))
        );
        var scale = new Scale(Books.Currency.Decimals);
        Good capital = Books.Goods.Add(new Instrument("capital", InstrumentKind.Capital, scale), Price.Par);
        Good goods = Books.Goods.Add(new Instrument("goods", InstrumentKind.Inventory, scale), Price.Par);
        List<T> Create<T>(string kind, IntegerParameter count, Func<string, int, T> create) =>
            [
                .. Enumerable
                    .Range(0, Parameters[count])
                    .Select(i => create(FormattableString.Invariant($"{kind}-{i + 1}"), i)),
            ];

        banks = Create("bank", BankCount, (name, _) => Books.AddBank(name));
        households = Create("household", HouseholdCount, (name, i) =>
            Books.AddAgent(name, Sector.Households, banks[i % banks.Count])
        );
        firms = Create("firm", FirmCount, (name, i) => Books.AddAgent(name, Sector.Firms, banks[i % banks.Count]))
            .ConvertAll(firm => new Firm(firm, capital.HeldBy(firm), goods.HeldBy(firm)));

        // Only a producer can sell capital, so households do that through a workshop that hands them its takings.
        newCapital = capital.HeldBy(Books.AddAgent("workshop", Sector.CapitalGoodsProducers, banks[0]));

        // Everything in a tick is simultaneous, so firms pay out before they are paid. The central bank lets reserves
        // go negative for free.
        firms.ForEach(firm => Books.SetCreditLimits(firm.Agent, intraday: Unlimited));
        banks.ForEach(bank => Books.SetCreditLimits(bank, overdraft: Unlimited));
        Amount[] reserves = [.. banks.Select((_, i) => Books.Currency.Round(Parameters[BankEquity, i]))];
        banks
            .Zip(reserves)
            .Aggregate(Books.NewOpeningEntry(), (opening, bank) => opening.Money(bank.First, bank.Second))
            .Claim(treasury.Advance, reserves.Sum(amount => amount))
            .Post();
        openingEquity = reserves;
        DeclareTerms();
    }

    public static ModelDefinition Definition { get; } =
        new("mark-one", decimals: 9, Parameter.DeclaredIn(typeof(MarkOneEconomy)), context => new MarkOneEconomy(
            context
        ));

    public override void Step()
    {
        firms.ForEach(ProduceAndPayOut);
        foreach ((Agent bank, Amount equity) in banks.Zip(openingEquity))
        {
            Books.Terms.DeclarePayout(bank, Flow.Dividends, share: 1, keepOwnFunds: equity);
            PayOut(bank, bank.OwnFunds - equity);
        }

        Amount output = firms.Sum(firm => firm.NextOutput);
        Amount investment = BorrowAndInvest();
        PayOut(newCapital.Holder, investment);
        SellOutput(output);
        Books.Figures.Declare(Figure.Dividends, newCapital.Holder, investment);

        Books.Figures.Declare(Figure.ValueAdded, newCapital.Holder, investment);
        Books.Figures.Declare(Figure.CapitalGoodsSales, newCapital.Holder, investment);
        Books.Figures.Declare(Figure.Gdp, output + investment);
    }

    public override void Report(SeriesRow row)
    {
        row.Add("gdp", Books.LastTick.Paid(Flow.Consumption) + Books.LastTick.Paid(Flow.Investment));
        row.Add("output", Books.LastTick.Paid(Flow.Consumption));
        row.Add("loans", banks.Sum(bank => bank.Holds(Instrument.Loans)));
        row.Add("loan_rate", rate);
        row.Add("bank_equity", banks.Sum(bank => bank.OwnFunds));
        row.Add("profits", Books.LastTick.Paid(Flow.Dividends) - Books.LastTick.Paid(Flow.Investment));
    }

    private void DeclareTerms()
    {
        foreach (Agent company in banks.Concat(firms.Select(firm => firm.Agent)).Append(newCapital.Holder))
        {
            Books.Terms.DeclareOwners(company, households);
        }

        Books.Terms.DeclareDueDates(Instrument.Loans);
        Books.Terms.DeclarePassThrough(newCapital.Holder.Sector, Schedule.EveryTick);
        Books.Terms.DeclareRevaluations();
        Books.Terms.DeclareSeries("gdp", Figure.Gdp);
        Books.Terms.DeclareSeries("loans", Instrument.Loans);
        Books.Terms.DeclareOwnFundsSeries("bank_equity", Roles.Bank);
    }

    private void ProduceAndPayOut(Firm firm)
    {
        IReadOnlyList<Loan> loans = Books.Loans.OwedBy(firm.Agent);
        Books.Goods.Produce(firm.Goods, Quantity.AtPar(firm.NextOutput));
        Books.Goods.Decay(firm.Capital, firm.Capital.Units).OrThrow();
        Amount profit = firm.NextOutput - loans.Sum(loan => loan.Principal + loan.InterestDue);
        PayOut(firm.Agent, profit);
        Books.Figures.Declare(Figure.Dividends, firm.Agent, profit);
        loans.ToList().ForEach(loan => Books.Loans.PayInstalment(loan).OrThrow());
        Books.Figures.DeclareProduced(firm.Goods, Quantity.AtPar(firm.NextOutput));
        Books.Figures.Declare(Figure.ValueAdded, firm.Agent, firm.NextOutput);
        Books.Figures.Declare(Figure.ConsumptionTurnover, firm.Agent, firm.NextOutput);
    }

    private void PayOut(Agent payer, Amount profit)
    {
        Stake[] owners = [.. households.Select(household => new Stake(household, 1))];
        owners
            .Zip(ProRata.Split(profit, owners, random))
            .ToList()
            .ForEach(part => Books.Pay(payer, part.First.Agent, part.Second, Flow.Dividends).OrThrow());
    }

    /// <summary>A firm wants I = ((1 + r)/(Zα))^(1/(α − 1)), at which the marginal product repays the loan.</summary>
    private Amount BorrowAndInvest()
    {
        (double Z, double Alpha)[] technology =
        [
            .. firms.Select((_, i) => (Parameters[Productivity, i], Parameters[CapitalShare, i])),
        ];
        var market = new LoanMarket(
            [
                .. banks
                    .Select(
                        (bank, i) => (bank, Offer: Parameters[Leverage, i] * Books.Currency.ToDouble(bank.OwnFunds))
                    )
                    .Select(own => new CreditSchedule(own.bank, _ => own.Offer)),
            ],
            [
                .. firms.Zip(technology, (firm, own) =>
                    new CreditSchedule(firm.Agent, r => Math.Pow((1 + r) / (own.Z * own.Alpha), 1 / (own.Alpha - 1)))
                ),
            ],
            maxRate: 10
        );
        rate = market.CommonRate(rate);
        ILookup<Agent, LoanDeal> deals = market.DealsAt(rate).ToLookup(deal => deal.Borrower);
        Amount total = Amount.Zero;
        foreach ((Firm firm, (double z, double alpha)) in firms.Zip(technology))
        {
            (Agent Lender, Amount Principal)[] loans =
            [
                .. deals[firm.Agent]
                    .Select(deal => (deal.Lender, Books.Currency.Round(deal.Principal)))
                    .Where(loan => loan.Item2.IsPositive),
            ];
            Amount investment = loans.Sum(loan => loan.Principal);
            firm.NextOutput = Books.Currency.Round(z * Math.Pow(Books.Currency.ToDouble(investment), alpha));

            // On a loan of a few minor units, rounding can take all the profit. Nobody defaults here, so such a loan is
            // not taken.
            if (firm.NextOutput < loans.Sum(loan => loan.Principal + loan.Principal.Times(rate)))
            {
                firm.NextOutput = Amount.Zero;
                continue;
            }

            Array.ForEach(loans, loan =>
                Books.Loans.Lend(loan.Lender, firm.Agent, loan.Principal, new LoanTerms(rate))
            );
            Books.Goods.Produce(newCapital, Quantity.AtPar(investment));
            Books
                .Goods.Sell(newCapital, firm.Capital, Quantity.AtPar(investment), investment, Flow.Investment)
                .OrThrow();
            Books.Figures.Declare(Figure.Investment, firm.Agent, investment);
            total += investment;
        }

        Books.Figures.DeclareProduced(newCapital, Quantity.AtPar(total));
        return total;
    }

    /// <summary>
    /// Households buy in proportion to their deposits, which by now hold the value of this output and of the new
    /// capital.
    /// </summary>
    private void SellOutput(Amount output)
    {
        Stake[] buyers = [.. households.Select(household => new Stake(household, household.Cash.MinorUnits))];
        int seller = 0;
        foreach ((Stake buyer, Amount budget) in buyers.Zip(ProRata.Split(output, buyers, random)))
        {
            for (Amount left = budget; left.IsPositive; seller += firms[seller].Goods.Units.IsZero ? 1 : 0)
            {
                Amount part = Amount.Min(left, firms[seller].Goods.Value);
                Books
                    .Goods.Sell(firms[seller].Goods, buyer.Agent, Quantity.AtPar(part), part, Flow.Consumption)
                    .OrThrow();
                left -= part;
            }
        }
    }

    private sealed record Firm(Agent Agent, Holding Capital, Holding Goods)
    {
        public Amount NextOutput { get; set; }
    }
}
