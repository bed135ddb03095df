using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>
/// Equations 43 to 59: a firm's plan for a year at one price, on paper. Nothing here reaches the ledger.
/// </summary>
internal sealed class ProfitProjection
{
    private readonly Firm firm;
    private readonly double openingStock;
    private readonly double[] openingCapital;
    private readonly double[] productivities;
    private readonly double[] capital;
    private readonly Commitment[] existing;
    private readonly Skills skills;
    private readonly Terms terms;

    public ProfitProjection(World world, Firm firm, double openingStock)
    {
        this.firm = firm;
        this.openingStock = openingStock;
        skills = firm.Staff.Skills;
        openingCapital = firm.Capital.Units();
        productivities = world.Producer.Productivities;
        capital = new double[openingCapital.Length];
        existing = firm.Accounts.Commitments();
        terms = new Terms(
            world.Number(firm.Capital.Chosen.Price),
            firm.Staff.MeanWage,
            firm.Region.WageGrowth,
            world.Number(firm.Agent.Cash),
            firm.Accounts.LoanRate / Calendar.Months,
            firm.Me[P.Banks.LoanTerm],
            firm.Me[P.Capital.Depreciation],
            firm.Region.Me[P.Regions.ProfitTax],
            firm.Me[P.Firms.Payout],
            firm.Me[P.Firms.ProfitDiscount],
            firm.ServiceQuantile,
            Skills.LearningSpeed(skills.General)
        );
    }

    /// <summary>The discounted sum of the months' profits.</summary>
    public double Profit(double price, Demand[] demand)
    {
        openingCapital.CopyTo(capital, 0);
        Span<Commitment> due = stackalloc Commitment[Calendar.Months];
        existing.CopyTo(due);
        double stock = openingStock;
        double skill = skills.Specific;
        double technology = firm.Technology;
        double staff = firm.Staff.Count;
        double wage = terms.Wage;
        double cash = terms.Cash;
        double profit = 0;
        double weight = 1;
        double total = 0;
        for (int month = 0; month < due.Length; month++, weight /= 1 + terms.Discount)
        {
            double output = Math.Max(demand[month].TargetStock(terms.Quantile) - stock, 0);
            double sales = Math.Min(demand[month].Mean, stock + output);
            double offer = firm.Staff.BaseWage * Math.Min(technology, skill);
            skill = Skills.Learn(skill, terms.LearningSpeed, technology);
            (Shift shift, double outlay) = Equip(output, skill);

            // Equation 52: incumbents' wages follow productivity, and recruits get the offer.
            wage = Portable.Lerp(offer, wage * (1 + terms.WageGrowth), shift.Labour > staff ? staff / shift.Labour : 1);
            stock = stock + output - sales;
            staff = shift.Labour;
            technology = shift.Labour > 0 ? shift.Technology : technology;

            // Equations 54 to 56. Tax and dividend are on the month before.
            cash -=
                (Math.Max(profit, 0) * Portable.Lerp(terms.Payout, 1, terms.Tax))
                + (wage * staff)
                + outlay
                + due[month].Instalment
                + due[month].Interest;
            Schedule(due[month..], outlay, Math.Max(-cash, 0));
            cash = Math.Max(cash, 0) + (price * sales);
            profit = (price * sales) - (wage * staff) - due[month].Amortisation - due[month].Interest;
            total += weight * profit;
        }

        return total;
    }

    /// <summary>Equations 45 to 50: a month's wear, then whatever investment the output needs.</summary>
    private (Shift Shift, double Outlay) Equip(double output, double skill)
    {
        for (int v = 0; v < capital.Length; v++)
        {
            capital[v] *= 1 - terms.Depreciation;
        }

        Shift shift = new Machinery(capital, productivities).Run(skill, output: output);
        int chosen = firm.Capital.Chosen.Index;
        double bought = Math.Max(output - shift.Output, 0) / Math.Min(productivities[chosen], skill);
        capital[chosen] += bought;
        double labour = shift.Labour + bought;
        return (
            new Shift(
                labour,
                output,
                labour > 0 ? Portable.Lerp(shift.Technology, productivities[chosen], bought / labour) : 0
            ),
            bought * terms.CapitalPrice
        );
    }

    /// <summary>An outlay is amortised from this month on, and a loan serviced from the next.</summary>
    private void Schedule(Span<Commitment> due, double outlay, double loan)
    {
        double amortisation = outlay / terms.LoanTerm;
        double instalment = loan / terms.LoanTerm;
        for (int ahead = 0; ahead < Math.Min(due.Length, terms.LoanTerm) && outlay + loan > 0; ahead++)
        {
            due[ahead].Amortisation += amortisation;
            if (ahead + 1 < due.Length)
            {
                due[ahead + 1].Instalment += instalment;
                due[ahead + 1].Interest += terms.LoanRate * (loan - (ahead * instalment));
            }
        }
    }

    /// <summary>What is the same at every price. Rates are monthly.</summary>
    private sealed record Terms(
        double CapitalPrice,
        double Wage,
        double WageGrowth,
        double Cash,
        double LoanRate,
        int LoanTerm,
        double Depreciation,
        double Tax,
        double Payout,
        double Discount,
        double Quantile,
        double LearningSpeed
    );
}

/// <summary>What past loans and investments will cost in one month.</summary>
internal record struct Commitment(double Instalment, double Interest, double Amortisation);
