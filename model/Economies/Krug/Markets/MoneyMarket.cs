using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// Reserve averaging, the interbank market and the standing facilities (section 4.2.4.3). A maintenance period is a
/// month.
/// </summary>
internal sealed class MoneyMarket(World world)
{
    private const double Band = 0.01;

    // The most that a lender adds to the interbank rate [A].
    private const double MostPremium = 0.002;

    // By week of the month: that a bank takes what is left of its deficit or excess to the central bank [A].
    private static readonly double[] Urgency = [0, 0.1, 0.5, 1];

    private readonly Random random = world.Context.NewStream("money-market");
    private readonly Position[] positions = [.. world.Banks.Select(bank => new Position(bank))];

    /// <summary>The volume-weighted rate of the latest tick with any interbank loan.</summary>
    public double Rate { get; private set; } = world.CentralBank.Rates.Policy;

    private Ledger Books => world.Books;

    private Corridor Rates => world.CentralBank.Rates;

    private bool IsLiteral => world.Parameters[P.Banks.DayCount] == "literal";

    private Position[] Open => Array.FindAll(positions, position => position.Bank.IsOpen);

    /// <summary>
    /// Overnight loans come back. With a new month, each bank sets its target and borrows all of it (equation 4.2).
    /// </summary>
    public void OpenDay()
    {
        foreach (Agent borrower in world.Banks.Select(bank => bank.Agent).Append(world.CentralBank.Agent))
        {
            Books
                .Loans.OwedBy(borrower)
                .Where(loan => loan.DueTick <= Books.Tick)
                .Each(loan => Books.Loans.PayInstalment(loan).OrThrow());
        }

        foreach (Position position in Books.WeekOf(Calendar.Month) == 0 ? positions : [])
        {
            position.Start(
                world.InLots(
                    Amount
                        .Max(position.Agent.Owes(Instrument.Deposits), Amount.Zero)
                        .Times(world.Parameters[P.Banks.ReserveRatio])
                )
            );
            world.CentralBank.LendAgainstBonds(
                position.Bank,
                position.Target,
                new LoanTerms(Rate / Calendar.Months) { Interval = Calendar.Month, Instrument = Instrument.Repos }
            );
        }
    }

    public void CloseDay()
    {
        Position[] open = Open;
        Trade(open);
        foreach (Position position in open)
        {
            bool isUrgent = random.NextDouble() < Urgency[Books.WeekOf(Calendar.Month)];
            Borrow(position.Bank, isUrgent ? position.Deficit : -position.Agent.Cash);
            if (isUrgent && position.Excess is { IsPositive: true } excess)
            {
                Books.Loans.Lend(
                    position.Agent,
                    world.CentralBank.Agent,
                    excess,
                    Overnight(Rates.DepositFacility, CentralBank.FacilityDeposits)
                );
            }
        }

        Array.ForEach(positions, position => position.Record());
        foreach (Position position in Books.Closes(Calendar.Month) ? open : [])
        {
            Books
                .Pay(
                    world.CentralBank.Agent,
                    position.Agent,
                    position.Remunerated.Times(Rates.Policy / (IsLiteral ? 1 : Calendar.Months)),
                    Flow.ReserveInterest
                )
                .OrThrow();
        }
    }

    /// <summary>Turns any intraday credit still drawn into an overnight loan.</summary>
    public void CoverOverdrafts() => world.Banks.ForEach(bank => Borrow(bank, -bank.Agent.Cash));

    private LoanTerms Overnight(double rate, Instrument instrument) =>
        new(Math.Max(rate, 0) / (IsLiteral ? 360 : Calendar.Year)) { Instrument = instrument };

    private void Borrow(Bank bank, Amount amount)
    {
        if (amount.IsPositive)
        {
            world.CentralBank.LendAgainstBonds(
                bank,
                amount,
                Overnight(Rates.LendingFacility, CentralBank.FacilityLoans)
            );
        }
    }

    /// <summary>Borrowers in random order take the cheapest offers that lie within the corridor.</summary>
    private void Trade(Position[] open)
    {
        double targets = world.Number(open.Sum(position => position.Target));
        double rate =
            Rates.Interbank(targets > 0 ? open.Sum(position => world.Number(position.Average)) / targets : 1)
            + (open.Length < positions.Length ? world.Parameters[P.Banks.FreezePremium] : 0);
        double lent = 0;
        double interest = 0;
        random.Shuffle(open);
        foreach (Position borrower in open.Where(position => position.Deficit.IsPositive))
        {
            foreach (
                (Position lender, double asked) in open.Where(position => position.Excess.IsPositive)
                    .Select(lender => (lender, rate + (MostPremium * random.NextDouble())))
                    .OrderBy(offer => offer.Item2)
            )
            {
                if (
                    asked > Rates.DepositFacility
                    && asked < Rates.LendingFacility
                    && Amount.Min(lender.Excess, borrower.Deficit) is { IsPositive: true } amount
                )
                {
                    Books.Loans.Lend(lender.Agent, borrower.Agent, amount, Overnight(asked, Instrument.InterbankLoans));
                    (lent, interest) = (lent + world.Number(amount), interest + (asked * world.Number(amount)));
                }
            }
        }

        Rate = lent > 0 ? interest / lent : Rate;
    }

    /// <summary>One bank's reserves against its target, over the month so far with today as it stands.</summary>
    private sealed class Position(Bank bank)
    {
        private Amount earlier;
        private int daysBefore;

        public Bank Bank => bank;

        public Agent Agent => bank.Agent;

        public Amount Target { get; private set; }

        public Amount Average => new((earlier + Agent.Cash).MinorUnits / (daysBefore + 1));

        /// <summary>At least its overdraft.</summary>
        public Amount Deficit => Amount.Max(Least.Times(daysBefore + 1) - earlier, Amount.Zero) - Agent.Cash;

        /// <summary>At most its reserves.</summary>
        public Amount Excess => Agent.Cash - Amount.Max(Most.Times(daysBefore + 1) - earlier, Amount.Zero);

        /// <summary>Once the month is recorded: nothing below the band, and no more than its top.</summary>
        public Amount Remunerated =>
            earlier < Least.Times(daysBefore)
                ? Amount.Zero
                : Amount.Min(new Amount(earlier.MinorUnits / daysBefore), Most);

        private Amount Least => Target.Times(1 - Band);

        private Amount Most => Target.Times(1 + Band);

        public void Start(Amount target)
        {
            Target = target;
            earlier = Amount.Zero;
            daysBefore = 0;
        }

        public void Record()
        {
            earlier = earlier + Agent.Cash;
            daysBefore = daysBefore + 1;
        }
    }
}
