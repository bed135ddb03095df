using System.Numerics;

namespace Crisis.Sfc.Tests.RandomOperations;

/// <summary>Whether a change can stand, and if only a bank's reserves are in its way, whose and how many.</summary>
internal sealed record Verdict(bool Stands, string? ShortBank = null, BigInteger Shortfall = default);

/// <summary>
/// A slow model of a two-tier banking system that shares nothing with the ledger. It stores money, units and contracts
/// once, in numbers that cannot overflow, and derives values, liabilities and net worth. It makes any change, and then
/// looks at every limit.
/// </summary>
internal sealed partial class ReferenceLedger
{
    public const string CentralBank = "central-bank";
    public const string Government = "government";
    public const string Provisions = "provisions";

    private readonly List<(Position Position, BigInteger Shortfall)> overspent = [];
    private bool isRefused;

    public ReferenceState State { get; set; } = new();

    /// <summary>The value of every asset that has any.</summary>
    public Dictionary<Position, BigInteger> Assets()
    {
        Dictionary<Position, BigInteger> assets = State.Balances.ToDictionary();
        foreach ((Position position, BigInteger units) in State.Units)
        {
            Ratio price = State.Prices[position.Instrument];
            assets[position] = Round(units * price.Amount, price.Per);
        }

        foreach (Contract loan in State.Loans)
        {
            var position = new Position(loan.Lender, "loans", loan.Borrower);
            assets[position] = assets.GetValueOrDefault(position) + loan.Principal;
        }

        return assets.Where(asset => !asset.Value.IsZero).ToDictionary();
    }

    public Position MoneyOf(string agent)
    {
        string bank = State.BankOf[agent];
        string atCentralBank = agent == Government ? "public-accounts" : "reserves";
        return new Position(agent, bank == CentralBank ? atCentralBank : "deposits", bank);
    }

    public BigInteger Balance(Position position) => State.Balances.GetValueOrDefault(position);

    public BigInteger Reserved(Position position) =>
        Sum(State.Earmarks.Where(each => each.Position == position).Select(each => each.Size));

    public Credit CreditOf(Position position) => State.Limits.GetValueOrDefault(position) ?? new Credit(0, 0);

    public void Add(Position position, BigInteger change) =>
        State = State with { Balances = State.Balances.SetItem(position, Balance(position) + change) };

    public void Receive(string agent, BigInteger change)
    {
        if (agent != CentralBank)
        {
            Add(MoneyOf(agent), change);
            Receive(State.BankOf[agent], change);
        }
    }

    public void Pay(string payer, string payee, BigInteger amount)
    {
        if (payer == payee && payer != CentralBank)
        {
            overspent.Add((MoneyOf(payer), amount - Means(MoneyOf(payer))));
        }

        Receive(payer, -amount);
        Receive(payee, amount);
    }

    public void Move(string customer, string bank)
    {
        Position old = MoneyOf(customer);
        BigInteger balance = Balance(old);
        Receive(customer, -balance);
        State = State with { BankOf = State.BankOf.SetItem(customer, bank) };
        SetCredit(customer, CreditOf(old));
        Receive(customer, balance);
    }

    public void SetCredit(string agent, Credit credit) =>
        State = State with { Limits = State.Limits.SetItem(MoneyOf(agent), credit) };

    /// <summary>Credit cannot be reserved.</summary>
    public void ReserveMoney(Earmark earmark)
    {
        Reserve(earmark);
        RefuseIf(Reserved(earmark.Position) > Balance(earmark.Position));
    }

    public void Reserve(Earmark earmark) => State = State with { Earmarks = State.Earmarks.Add(earmark) };

    public void Free(Earmark earmark) => State = State with { Earmarks = State.Earmarks.Remove(earmark) };

    public void CloseTick() =>
        State = State with
        {
            Tick = State.Tick + 1,
            Earmarks = State.Earmarks.RemoveAll(earmark => earmark.LastTick <= State.Tick),
        };

    /// <summary>Keeps a change only if it leaves everything within its limit.</summary>
    public Verdict Try(Action change)
    {
        ReferenceState before = State;
        isRefused = false;
        overspent.Clear();
        change();
        Verdict verdict = Judge();
        if (!verdict.Stands)
        {
            State = before;
        }

        return verdict;
    }

    private static BigInteger Sum(IEnumerable<BigInteger> terms) => terms.Aggregate(BigInteger.Zero, BigInteger.Add);

    /// <summary>Half to even, for a ratio of zero or more.</summary>
    private static BigInteger Round(BigInteger numerator, BigInteger denominator)
    {
        BigInteger halfUp = ((2 * numerator) + denominator) / (2 * denominator);
        bool isTie = 2 * (numerator % denominator) == denominator;
        return isTie && !halfUp.IsEven ? halfUp - 1 : halfUp;
    }

    private BigInteger Means(Position position) =>
        Balance(position) - Reserved(position) + CreditOf(position).Overdraft + CreditOf(position).Intraday;

    private void RefuseIf(bool condition) => isRefused |= condition;

    private Verdict Judge()
    {
        var shortfalls = State
            .Balances.Keys.Where(position => position.Instrument != Provisions)
            .Select(position => (Position: position, Shortfall: -Means(position)))
            .Concat(overspent)
            .Where(each => each.Shortfall > 0)
            .ToList();
        bool lacksUnits = State.Units.Any(holding => holding.Value < Reserved(holding.Key) + Pledged(holding.Key));
        if (isRefused || lacksUnits || shortfalls.Exists(each => each.Position.Instrument != "reserves"))
        {
            return new Verdict(Stands: false);
        }

        return shortfalls.Count == 0
            ? new Verdict(Stands: true)
            : new Verdict(Stands: false, shortfalls[0].Position.Holder, shortfalls.Max(each => each.Shortfall));
    }
}
