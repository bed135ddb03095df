using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>
/// Equations 43 to 59: a firm's plan for a year at one price, on paper. Nothing here reaches the ledger.
/// </summary>
internal sealed class ProfitProjection(World world, Firm firm)
{
    // Where every projection starts.
    private readonly Position opening = new()
    {
        Stock = firm.Plan.Buffer,
        Skill = firm.Staff.Skills.Specific,
        Technology = firm.Technology,
        Staff = firm.Staff.Count,
        Wage = firm.Staff.MeanWage,
        Cash = world.Number(firm.Agent.Cash),
    };
    private readonly double[] openingCapital = firm.Capital.Units();
    private readonly Commitment[] openingCommitments = firm.Accounts.Commitments();

    // What is the same at every price. Rates are monthly.
    private readonly double[] productivities = world.Producer.Productivities;
    private readonly int chosenVintage = firm.Capital.Chosen.Index;
    private readonly double capitalPrice = world.Number(firm.Capital.Chosen.Price);
    private readonly double depreciation = firm.Me[P.Capital.Depreciation];
    private readonly double learningSpeed = Skills.LearningSpeed(firm.Staff.Skills.General);
    private readonly double baseWage = firm.Staff.BaseWage;
    private readonly double wageGrowth = firm.Region.WageGrowth;
    private readonly double loanRate = firm.Accounts.LoanRate / Calendar.MonthsInYear;
    private readonly int loanTerm = firm.Me[P.Banks.LoanTerm];
    private readonly double taxRate = firm.Region.Me[P.Regions.ProfitTax];
    private readonly double payout = firm.Me[P.Firms.Payout];
    private readonly double discount = firm.Me[P.Firms.ProfitDiscount];
    private readonly double serviceQuantile = firm.ServiceQuantile;

    // By vintage, in the month being projected.
    private readonly double[] capital = new double[world.Producer.Vintages.Count];

    /// <summary>Equation 59: the discounted sum of the months' profits.</summary>
    public double Profit(double price, Demand[] demand)
    {
        Position position = opening;
        openingCapital.CopyTo(capital, 0);
        Span<Commitment> due = stackalloc Commitment[Calendar.MonthsInYear];
        openingCommitments.CopyTo(due);

        double weight = 1;
        double total = 0;
        for (int month = 0; month < due.Length; month++)
        {
            // Equations 43 and 44.
            double output = Math.Max(demand[month].TargetStock(serviceQuantile) - position.Stock, 0);
            double onSale = position.Stock + output;
            double sales = Math.Min(demand[month].Mean, onSale);
            position.Stock = onSale - sales;

            double outlay = Produce(ref position, output);
            Account(ref position, due[month..], outlay, revenue: price * sales);
            total += weight * position.Profit;
            weight /= 1 + discount;
        }

        return total;
    }

    /// <summary>Finds the capital and staff for a month's output, and returns the outlay on capital.</summary>
    private double Produce(ref Position position, double output)
    {
        double offer = baseWage * Math.Min(position.Technology, position.Skill);

        // Equations 46 and 47.
        WearCapital();
        position.Skill = Skills.Learn(position.Skill, learningSpeed, position.Technology);

        // Equations 45 and 48 to 50: it buys capital for whatever the old cannot make.
        Shift onOldCapital = new Machinery(capital, productivities).Run(position.Skill, output: output);
        double newProductivity = productivities[chosenVintage];
        double bought = Math.Max(output - onOldCapital.Output, 0) / Math.Min(newProductivity, position.Skill);
        capital[chosenVintage] += bought;
        double labour = onOldCapital.Labour + bought;
        if (labour > 0)
        {
            position.Technology = Portable.Lerp(onOldCapital.Technology, newProductivity, bought / labour);
        }

        // Equation 52: incumbents' wages follow productivity, and recruits get the offer.
        double incumbentShare = labour > position.Staff ? position.Staff / labour : 1;
        position.Wage = Portable.Lerp(offer, position.Wage * (1 + wageGrowth), incumbentShare);
        position.Staff = labour;
        return bought * capitalPrice;
    }

    private void WearCapital()
    {
        for (int vintage = 0; vintage < capital.Length; vintage++)
        {
            capital[vintage] *= 1 - depreciation;
        }
    }

    /// <summary>A month's cash flow and profit. The commitments run from that month on.</summary>
    private void Account(ref Position position, Span<Commitment> due, double outlay, double revenue)
    {
        // Equation 54. Tax and dividend are on the month before.
        ref Commitment thisMonth = ref due[0];
        double taxAndDividend = Math.Max(position.Profit, 0) * Portable.Lerp(payout, 1, taxRate);
        double wageBill = position.Wage * position.Staff;
        double spending = taxAndDividend + wageBill + outlay + thisMonth.Instalment + thisMonth.Interest;

        // Equations 55 and 56: it borrows whatever it lacks.
        double left = position.Cash - spending;
        Commit(due, outlay, loan: Math.Max(-left, 0));
        position.Cash = Math.Max(left, 0) + revenue;

        // Equation 58, with the costs of 51 and 53.
        position.Profit = revenue - wageBill - thisMonth.Amortisation - thisMonth.Interest;
    }

    /// <summary>An outlay is amortised from this month on, and a loan serviced from the next.</summary>
    private void Commit(Span<Commitment> due, double outlay, double loan)
    {
        bool hasAnything = outlay + loan > 0;
        if (!hasAnything)
        {
            return;
        }

        double amortisation = outlay / loanTerm;
        double instalment = loan / loanTerm;
        for (int ahead = 0; ahead < Math.Min(due.Length, loanTerm); ahead++)
        {
            due[ahead].Amortisation += amortisation;
            if (ahead + 1 < due.Length)
            {
                double outstanding = loan - (ahead * instalment);
                due[ahead + 1].Instalment += instalment;
                due[ahead + 1].Interest += loanRate * outstanding;
            }
        }
    }

    /// <summary>Where the firm stands, on paper, at the end of a month. Skill, technology and wage are means.</summary>
    private record struct Position(
        double Stock,
        double Skill,
        double Technology,
        double Staff,
        double Wage,
        double Cash,
        double Profit
    );
}
