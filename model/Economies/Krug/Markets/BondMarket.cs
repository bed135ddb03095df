using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// The government's bonds (section 4.2.4.2), issued at par on demand and marked to their clean price. A unit has a face
/// value of one unit of money. By our choice, the bonds of one month form a series with one coupon, and a series that
/// has matured is used again, so that the books do not grow.
/// </summary>
internal sealed class BondMarket(World world)
{
    // A price is held to twelve digits.
    private const long PriceUnits = 1_000_000_000_000;

    private readonly int termInYears = world.Parameters[P.Government.BondYears];
    private readonly List<Series> allSeries = [];
    private Series? onSale;

    /// <summary>The public debt, at face value.</summary>
    public Amount Outstanding => allSeries.Sum(series => FaceValue(series.Bonds.Outstanding));

    private Ledger Books => world.Books;

    /// <summary>
    /// Equation 4.1, for a face value of one. As printed, it discounts yearly coupons as if they were half-yearly.
    /// </summary>
    /// <param name="rate">The yearly policy rate.</param>
    /// <param name="coupon">The yearly coupon.</param>
    /// <param name="couponsLeft">How many are still to be paid.</param>
    /// <param name="elapsed">The share of the present coupon's period that has passed.</param>
    public static double CleanPrice(double rate, double coupon, int couponsLeft, double elapsed)
    {
        double growth = 1 + (rate / 2);
        double discount = Math.Pow(growth, elapsed - couponsLeft);
        double couponGrowth = coupon * (Math.Pow(growth, couponsLeft) - 1);
        double dirtyPrice = discount * (rate + couponGrowth) / rate;
        double accruedInterest = coupon * elapsed / 2;
        return dirtyPrice - accruedInterest;
    }

    /// <summary>
    /// Sells new bonds at par. The buyer pays into the government's account with it, or with its bank. A coupon above
    /// the policy rate gives it a holding gain at once.
    /// </summary>
    public void Issue(Agent buyer, Amount face)
    {
        if (!face.IsPositive)
        {
            return;
        }

        Security bonds = SeriesOnSale().Bonds;
        Agent government = world.Government.Face(buyer);
        Books.Securities.Trade(bonds, government, buyer, Quantity.AtPar(face), face).OrThrow();
        NoteHolding(bonds, buyer);
    }

    /// <summary>Pledges free bonds worth <paramref name="value"/>, and returns what they fell short by.</summary>
    public Amount Pledge(Loan loan, Lender borrower, Amount value)
    {
        Amount uncovered = value;
        foreach (Holding holding in borrower.Bonds)
        {
            if (uncovered.IsPositive && holding.Free.IsPositive)
            {
                // What a sum affords is rounded down, so it takes one unit more to cover that sum.
                Price price = holding.Asset.Price!.Value;
                Quantity needed = price.Affordable(holding.Free, uncovered) + new Quantity(1);
                Quantity pledged = Quantity.Min(needed, holding.Free);
                Books.Collateral.Pledge(loan, holding, pledged).OrThrow();
                uncovered -= price.ValueOf(pledged);
            }
        }

        return Amount.Max(uncovered, Amount.Zero);
    }

    /// <summary>Pledges a bank's bonds for a loan. As in the listing, the bank buys whatever it lacks.</summary>
    public void Secure(Loan loan, Bank bank, Amount value)
    {
        Amount lacking = Pledge(loan, bank, value);
        if (lacking.IsPositive)
        {
            Issue(bank.Agent, world.RoundUpToLots(lacking));
            Pledge(loan, bank, lacking);
        }
    }

    /// <summary>
    /// Releases all of a loan's collateral, and sells the bonds among it. The borrower gets the money.
    /// </summary>
    public void SellCollateral(Loan loan, Agent buyer, double discount)
    {
        IReadOnlyList<Pledge> pledges = loan.Collateral;
        Books.Collateral.Release(loan);
        foreach (Pledge pledge in pledges)
        {
            if (pledge.Holding is not null)
            {
                Sell(pledge.Holding, pledge.Units, buyer, discount);
            }
        }
    }

    /// <summary>Sells all the bonds that a lender has not pledged.</summary>
    public void SellFree(Lender seller, Agent buyer, double discount)
    {
        foreach (Holding holding in seller.Bonds.FindAll(holding => holding.Free.IsPositive))
        {
            Sell(holding, holding.Free, buyer, discount);
        }
    }

    /// <summary>Pays the yearly coupons that are due, and redeems the series that mature (section 4.2.8).</summary>
    public void Service()
    {
        foreach (Series series in allSeries.FindAll(IsCouponDue))
        {
            Books.Terms.DeclareCoupon(series.Bonds, Price.Par, Flow.BondInterest, series.Coupon);
            List<Holding> holdings = [.. series.Bonds.Holdings.Where(holding => holding.Units.IsPositive)];
            foreach (Holding holding in holdings)
            {
                PayCoupon(holding, series.Coupon);
            }

            if (AgeOf(series) == termInYears * Calendar.Year)
            {
                holdings.ForEach(Redeem);
            }
        }
    }

    public void Revalue()
    {
        foreach (Series series in allSeries)
        {
            if (series.Bonds.Outstanding.IsPositive)
            {
                Mark(series);
            }
        }
    }

    private static Amount FaceValue(Quantity units) => new(units.MinorUnits);

    private int AgeOf(Series series) => Books.Tick - series.Start;

    private bool IsCouponDue(Series series)
    {
        int age = AgeOf(series);
        return series.Bonds.Outstanding.IsPositive && age > 0 && age % Calendar.Year == 0;
    }

    private void PayCoupon(Holding holding, double coupon)
    {
        Agent government = world.Government.Face(holding.Holder);
        Amount interest = FaceValue(holding.Units).Times(coupon);
        Books.Pay(government, holding.Holder, interest, Flow.BondInterest).OrThrow();
    }

    private void Mark(Series series)
    {
        int age = AgeOf(series);
        int couponsLeft = termInYears - (age / Calendar.Year);
        double elapsed = (double)(age % Calendar.Year) / Calendar.Year;
        double price = CleanPrice(world.CentralBank.Rates.Policy, series.Coupon, couponsLeft, elapsed);
        series.Bonds.Mark(new Price(new Amount(PriceUnits).Times(price), new Quantity(PriceUnits)));
    }

    /// <summary>The series dated from the latest close of a month. The first sale from then on opens it.</summary>
    private Series SeriesOnSale()
    {
        int start = Books.Tick - (Books.Tick % Calendar.Month);
        if (onSale?.Start != start)
        {
            onSale = allSeries.Find(series => series.Bonds.Outstanding.IsZero) ?? AddSeries();
            onSale.Start = start;
            onSale.Coupon = world.CentralBank.Rates.Policy + world.Parameters[P.Government.CouponSpread];
            Mark(onSale);
        }

        return onSale;
    }

    private Series AddSeries()
    {
        string name = FormattableString.Invariant($"bonds-{allSeries.Count + 1}");
        var instrument = new Instrument(name, InstrumentKind.Bond, new Scale(Books.Currency.Decimals), row: "bonds");
        var series = new Series(Books.Securities.Add(world.Government.Agent, instrument, Price.Par));
        allSeries.Add(series);
        return series;
    }

    /// <summary>Keeps <see cref="Lender.Bonds"/> up to date. The central bank has no such list.</summary>
    private void NoteHolding(Security bonds, Agent holder)
    {
        Lender? lender = world.FindLender(holder);
        if (lender is null)
        {
            return;
        }

        Holding holding = bonds.HeldBy(holder);
        if (!lender.Bonds.Contains(holding))
        {
            lender.Bonds.Add(holding);
        }
    }

    private void Sell(Holding holding, Quantity units, Agent buyer, double discount)
    {
        var bonds = (Security)holding.Asset;
        Amount proceeds = bonds.ValueOf(units).Times(1 - discount);
        Books.Securities.Trade(bonds, holding.Holder, buyer, units, proceeds).OrThrow();
        NoteHolding(bonds, buyer);
    }

    /// <summary>Repays a holding at face value. As in the listing, collateral that matures is replaced.</summary>
    private void Redeem(Holding holding)
    {
        Agent holder = holding.Holder;
        Amount pledged = FaceValue(holding.Pledged);
        List<Loan> secured = LoansSecuredBy(holding);
        secured.ForEach(Books.Collateral.Release);

        var bonds = (Security)holding.Asset;
        Agent government = world.Government.Face(holder);
        Books.Securities.Trade(bonds, holder, government, holding.Units, FaceValue(holding.Units)).OrThrow();

        Lender? lender = world.FindLender(holder);
        lender?.Bonds.Remove(holding);
        if (lender is Dealer dealer)
        {
            Issue(holder, pledged);
            secured.ForEach(dealer.Secure);
        }
        else if (lender is Bank bank)
        {
            secured.ForEach(loan => Secure(loan, bank, loan.Principal));
        }
    }

    private List<Loan> LoansSecuredBy(Holding holding)
    {
        if (holding.Pledged.IsZero)
        {
            return [];
        }

        IReadOnlyList<Loan> debts = Books.Loans.OwedBy(holding.Holder);
        return [.. debts.Where(loan => loan.Collateral.Any(pledge => pledge.Holding == holding))];
    }

    /// <summary>The bonds issued in one month.</summary>
    private sealed class Series(Security bonds)
    {
        public Security Bonds => bonds;

        /// <summary>The tick from which its coupons and its term are counted.</summary>
        public int Start { get; set; }

        /// <summary>The yearly coupon, as a share of the face value.</summary>
        public double Coupon { get; set; }
    }
}
