using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>The opening stocks (appendix A.2), as one entry.</summary>
internal sealed class Opening
{
    // Manual, section 10.1.2.
    private const int FirstLoanMonths = 24;

    // Yearly [A].
    private static readonly double[] FirstLoanRates = [0.04, 0.05, 0.06, 0.07];

    private readonly World world;
    private readonly OpeningEntry entry;

    // By bank. The ledger cannot give these totals until the entry is posted.
    private readonly Amount[] deposits;
    private readonly Amount[] loans;

    private Opening(World world)
    {
        this.world = world;
        entry = world.Books.NewOpeningEntry();
        deposits = new Amount[world.Banks.Count];
        loans = new Amount[world.Banks.Count];
    }

    public static void Post(World world, Random random) => new Opening(world).Post(random);

    private void Post(Random random)
    {
        world.Households.ForEach(Endow);
        world.Firms.ForEach(firm => Endow(firm, random));
        Amount unbacked = GiveBanksReserves();
        BackReserves(unbacked);
        entry.Post();

        world.Firms.ForEach(StartFirstLoan);
        world.Banks.ForEach(bank => AllowIntradayCredit(bank.Agent));
        world.Governments.ForEach(government => AllowIntradayCredit(government.Agent));
    }

    private void Endow(Household household)
    {
        Deposit(household.Agent, world.Money(household.Me[P.Households.Cash]));
        entry.Units(household.Shares, new Quantity(Clearinghouse.SharesEach));
    }

    private void Endow(Firm firm, Random random)
    {
        Vintage vintage = firm.Capital.Chosen;
        double wanted = firm.Me[P.Firms.OpeningCapital] * world.Households.Count / world.Firms.Count;
        Quantity units = World.Scale.Round(wanted);
        Amount capital = vintage.ValueOf(units);
        Amount cash = capital.Times(firm.Me[P.Firms.OpeningCash]);
        Amount debt = (capital + cash).Times(firm.Me[P.Firms.OpeningDebt]);
        entry.Units(firm.Capital.HoldingOf(vintage), units);
        Deposit(firm.Agent, cash);
        firm.Accounts.AssumePastOutlays(world.Number(capital) * firm.Me[P.Capital.Depreciation]);

        Bank lender = random.Pick(world.Banks);
        firm.Accounts.LoanRate = random.Pick(FirstLoanRates);
        if (debt.IsPositive)
        {
            entry.Loan(lender.Agent, firm.Agent, debt, Bank.Terms(firm.Accounts.LoanRate, FirstLoanMonths));
            loans[lender.Me.Index] += debt;
        }
    }

    private void Deposit(Agent holder, Amount amount)
    {
        entry.Money(holder, amount);
        Bank bank = world.Banks[holder.Bank!];
        deposits[bank.Me.Index] += amount;
    }

    /// <summary>
    /// Each bank gets the reserves that give it its own funds [A], and an advance if they fall short of the
    /// requirement. Returns the reserves that no advance backs.
    /// </summary>
    private Amount GiveBanksReserves()
    {
        Amount unbacked = Amount.Zero;
        foreach (Bank bank in world.Banks)
        {
            Amount owed = deposits[bank.Me.Index];
            Amount lent = loans[bank.Me.Index];
            Amount ownFunds = lent.Times(bank.Me[P.Banks.OpeningEquity]);
            Amount ownReserves = owed + ownFunds - lent;
            Amount required = owed.Times(bank.Me[P.Banks.ReserveRatio]);
            Amount advance = Amount.Max(required - ownReserves, Amount.Zero);
            entry.Money(bank.Agent, ownReserves + advance);
            if (advance.IsPositive)
            {
                entry.Loan(world.CentralBank.Agent, bank.Agent, advance, world.CentralBank.AdvanceTerms);
            }

            unbacked += ownReserves;
        }

        return unbacked;
    }

    /// <summary>
    /// Ours: the central bank holds equal claims on the governments against those reserves. If the total is negative,
    /// it opens with own funds instead.
    /// </summary>
    private void BackReserves(Amount unbacked)
    {
        Amount debt = Amount.Max(unbacked, Amount.Zero);
        Amount[] parts = world.SplitAmongGovernments(debt, world.Context.NewStream("opening"));
        foreach ((Government government, Amount part) in world.Governments.Zip(parts))
        {
            entry.Claim(government.Treasury.Advance, part);
        }

        world.CentralBank.Retained = Amount.Max(-unbacked, Amount.Zero);
    }

    /// <summary>A firm pays on its activation day, so the loan's first month is a short one.</summary>
    private void StartFirstLoan(Firm firm)
    {
        int firstActivationTick = firm.ActivationDay + 1;
        foreach (Loan loan in world.Books.Loans.OwedBy(firm.Agent))
        {
            world.Books.Loans.Reschedule(loan, firstActivationTick);
            world.Banks[loan.Lender].Hold(loan, firm.DefaultRiskWith(loan.Principal));
        }
    }

    /// <summary>
    /// Ours: within a day it pays whatever is due, and the evening's advance brings it back above zero.
    /// </summary>
    private void AllowIntradayCredit(Agent agent) =>
        world.Books.SetCreditLimits(agent, intraday: new Amount(long.MaxValue));
}
