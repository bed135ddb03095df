using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// The government's bonds (section 4.2.4.2), issued at par on demand and marked to their clean price. Those of one
/// month form a series, with one coupon. A series that has matured is used again, so the books do not grow. A unit has
/// a face value of one unit of money.
/// </summary>
internal sealed class BondMarket(World world)
{
    // A price is held to twelve digits.
    private const long PriceUnits = 1_000_000_000_000;

    private readonly int term = world.Parameters[P.Government.BondYears] * Calendar.Year;
    private readonly List<Series> series = [];
    private Series? onTap;

    public Amount Outstanding => series.Sum(each => new Amount(each.Bonds.Outstanding.MinorUnits));

    private Ledger Books => world.Books;

    private Agent Government => world.Government.Agent;

    /// <summary>
    /// Equation 4.1, for a face value of one. As printed, it discounts yearly coupons as if they were half-yearly.
    /// </summary>
    public static double CleanPrice(double rate, double coupon, int couponsLeft, double elapsed)
    {
        double growth = 1 + (rate / 2);
        return (
                Math.Pow(growth, elapsed - couponsLeft) * (rate + (coupon * (Math.Pow(growth, couponsLeft) - 1))) / rate
            ) - (coupon * elapsed / 2);
    }

    /// <summary>
    /// The buyer pays into the government's account with it, or with its bank. A coupon above the policy rate gives it
    /// a holding gain at once.
    /// </summary>
    public void Issue(Agent buyer, Amount face)
    {
        if (face.IsPositive)
        {
            Security bonds = Tap();
            Books.Securities.Trade(bonds, world.Government.Face(buyer), buyer, Quantity.AtPar(face), face).OrThrow();
            Track(bonds, buyer);
        }
    }

    /// <summary>Pledges free bonds worth <paramref name="value"/>, and returns what they fell short by.</summary>
    public Amount Pledge(Loan loan, Lender borrower, Amount value)
    {
        foreach (Holding holding in borrower.Bonds)
        {
            if (value.IsPositive && holding.Free.IsPositive)
            {
                Price price = holding.Asset.Price!.Value;
                Quantity units = Quantity.Min(price.Affordable(holding.Free, value) + new Quantity(1), holding.Free);
                Books.Collateral.Pledge(loan, holding, units).OrThrow();
                value -= price.ValueOf(units);
            }
        }

        return Amount.Max(value, Amount.Zero);
    }

    /// <summary>For a bank, which buys whatever it lacks.</summary>
    public void Secure(Loan loan, Bank bank, Amount value)
    {
        if (Pledge(loan, bank, value) is { IsPositive: true } lacking)
        {
            Issue(bank.Agent, world.InLots(lacking));
            Pledge(loan, bank, lacking);
        }
    }

    public void SellCollateral(Loan loan, Agent buyer, double discount)
    {
        IReadOnlyList<Pledge> pledges = loan.Collateral;
        Books.Collateral.Release(loan);
        pledges
            .Where(pledge => pledge.Holding is not null)
            .Each(pledge => Sell(pledge.Holding!, pledge.Units, buyer, discount));
    }

    public void SellFree(Lender seller, Agent buyer, double discount) =>
        seller
            .Bonds.Where(holding => holding.Free.IsPositive)
            .ToList()
            .ForEach(holding => Sell(holding, holding.Free, buyer, discount));

    /// <summary>Coupons are yearly, at the close of a month.</summary>
    public void Service()
    {
        foreach (
            Series due in series
                .Where(each =>
                    each.Bonds.Outstanding.IsPositive
                    && Books.Tick > each.Start
                    && (Books.Tick - each.Start) % Calendar.Year == 0
                )
                .ToList()
        )
        {
            Books.Terms.DeclareCoupon(due.Bonds, Price.Par, Flow.BondInterest, due.Coupon);
            Holding[] holdings = [.. due.Bonds.Holdings.Where(holding => holding.Units.IsPositive)];
            Array.ForEach(holdings, holding =>
                Books
                    .Pay(
                        world.Government.Face(holding.Holder),
                        holding.Holder,
                        Face(holding).Times(due.Coupon),
                        Flow.BondInterest
                    )
                    .OrThrow()
            );
            if (Books.Tick == due.Start + term)
            {
                Array.ForEach(holdings, Redeem);
            }
        }
    }

    public void Revalue()
    {
        foreach (Series each in series)
        {
            if (each.Bonds.Outstanding.IsPositive)
            {
                Mark(each);
            }
        }
    }

    private static Amount Face(Holding holding) => new(holding.Units.MinorUnits);

    private void Mark(Series each)
    {
        int age = Books.Tick - each.Start;
        double price = CleanPrice(
            world.CentralBank.Rates.Policy,
            each.Coupon,
            (term / Calendar.Year) - (age / Calendar.Year),
            (double)(age % Calendar.Year) / Calendar.Year
        );
        each.Bonds.Mark(new Price(new Amount(PriceUnits).Times(price), new Quantity(PriceUnits)));
    }

    /// <summary>This month's series, dated from the close of the month before.</summary>
    private Security Tap()
    {
        int start = Books.Tick - (Books.Tick % Calendar.Month);
        if (onTap?.Start != start)
        {
            if ((onTap = series.Find(each => each.Bonds.Outstanding.IsZero)) is null)
            {
                var instrument = new Instrument(
                    FormattableString.Invariant($"bonds-{series.Count + 1}"),
                    InstrumentKind.Bond,
                    new Scale(Books.Currency.Decimals),
                    row: "bonds"
                );
                series.Add(onTap = new Series(Books.Securities.Add(Government, instrument, Price.Par)));
            }

            (onTap.Start, onTap.Coupon) = (
                start,
                world.CentralBank.Rates.Policy + world.Parameters[P.Government.CouponSpread]
            );
            Mark(onTap);
        }

        return onTap.Bonds;
    }

    private void Track(Security bonds, Agent holder)
    {
        if (world.LenderOf(holder) is { } lender && !lender.Bonds.Contains(bonds.HeldBy(holder)))
        {
            lender.Bonds.Add(bonds.HeldBy(holder));
        }
    }

    private void Sell(Holding holding, Quantity units, Agent buyer, double discount)
    {
        var bonds = (Security)holding.Asset;
        Books.Securities.Trade(bonds, holding.Holder, buyer, units, bonds.ValueOf(units).Times(1 - discount)).OrThrow();
        Track(bonds, buyer);
    }

    /// <summary>Collateral that matures is replaced with new bonds.</summary>
    private void Redeem(Holding holding)
    {
        Agent holder = holding.Holder;
        Lender? lender = world.LenderOf(holding.Holder);
        var pledged = new Amount(holding.Pledged.MinorUnits);
        Loan[] secured = pledged.IsZero
            ? []
            : [.. Books.Loans.OwedBy(holder).Where(loan => loan.Collateral.Any(pledge => pledge.Holding == holding))];
        Array.ForEach(secured, Books.Collateral.Release);
        Books
            .Securities.Trade(
                (Security)holding.Asset,
                holder,
                world.Government.Face(holder),
                holding.Units,
                Face(holding)
            )
            .OrThrow();
        lender?.Bonds.Remove(holding);
        if (lender is Dealer dealer)
        {
            Issue(holder, pledged);
            Array.ForEach(secured, dealer.Secure);
        }
        else if (lender is Bank bank)
        {
            Array.ForEach(secured, loan => Secure(loan, bank, loan.Principal));
        }
    }

    private sealed record Series(Security Bonds)
    {
        public int Start { get; set; }

        public double Coupon { get; set; }
    }
}
