using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>The opening stocks (appendix A.2), as one entry.</summary>
internal static class Opening
{
    private const int FirstLoanMonths = 24;

    // Yearly [A].
    private static readonly double[] FirstLoanRates = [0.04, 0.05, 0.06, 0.07];

    public static void Post(World world, Random random)
    {
        OpeningEntry entry = world.Books.NewOpeningEntry();
        Amount[] deposits = new Amount[world.Banks.Count];
        Amount[] loans = new Amount[world.Banks.Count];
        void Deposit(Agent holder, Amount amount)
        {
            entry.Money(holder, amount);
            deposits[world.Banks[holder.Bank!].Me.Index] += amount;
        }

        foreach (Household household in world.Households)
        {
            Deposit(household.Agent, world.Money(household.Me[P.Households.Cash]));
            entry.Units(household.Shares, new Quantity(Clearinghouse.SharesEach));
        }

        foreach (Firm firm in world.Firms)
        {
            Quantity units = World.Scale.Round(
                firm.Me[P.Firms.OpeningCapital] * world.Households.Count / world.Firms.Count
            );
            Amount capital = firm.Capital.Chosen.Good.Price!.Value.ValueOf(units);
            Amount cash = capital.Times(firm.Me[P.Firms.OpeningCash]);
            Bank lender = random.Pick(world.Banks);
            Amount debt = (capital + cash).Times(firm.Me[P.Firms.OpeningDebt]);
            entry.Units(firm.Capital.HoldingOf(firm.Capital.Chosen), units);
            Deposit(firm.Agent, cash);
            firm.Accounts.AssumePastOutlays(world.Number(capital) * firm.Me[P.Capital.Depreciation]);
            firm.Accounts.LoanRate = random.Pick(FirstLoanRates);
            if (debt.IsPositive)
            {
                entry.Loan(lender.Agent, firm.Agent, debt, Bank.Terms(firm.Accounts.LoanRate, FirstLoanMonths));
                loans[lender.Me.Index] += debt;
            }
        }

        BackTheBanks(world, entry, deposits, loans);
        entry.Post();
        foreach (Firm firm in world.Firms)
        {
            // It pays on its activation day, so its first month is a short one.
            world
                .Books.Loans.OwedBy(firm.Agent)
                .Each(loan => world.Books.Loans.Reschedule(loan, firm.ActivationDay + 1));
        }

        foreach (Loan loan in world.Firms.SelectMany(firm => world.Books.Loans.OwedBy(firm.Agent)))
        {
            world
                .Banks[loan.Lender]
                .Hold(
                    loan,
                    Bank.DefaultRisk(
                        world.Number(loan.Principal),
                        world.Number(loan.Borrower.OwnFunds),
                        world.Parameters[P.Banks.DefaultSensitivity]
                    )
                );
        }

        // Within a day they pay whatever is due; the evening's advances bring them back above zero.
        world
            .Banks.Select(bank => bank.Agent)
            .Concat(world.Governments.Select(government => government.Agent))
            .Each(agent => world.Books.SetCreditLimits(agent, intraday: new Amount(long.MaxValue)));
    }

    /// <summary>
    /// Reserves are what gives each bank its own funds, with an advance if they fall short. A claim on the governments
    /// backs the rest.
    /// </summary>
    private static void BackTheBanks(World world, OpeningEntry entry, Amount[] deposits, Amount[] loans)
    {
        Amount unbacked = Amount.Zero;
        foreach ((Bank bank, Amount owed, Amount lent) in world.Banks.Zip(deposits, loans))
        {
            Amount own = owed + lent.Times(bank.Me[P.Banks.OpeningEquity]) - lent;
            Amount advance = Amount.Max(owed.Times(bank.Me[P.Banks.ReserveRatio]) - own, Amount.Zero);
            entry.Money(bank.Agent, own + advance);
            if (advance.IsPositive)
            {
                entry.Loan(world.CentralBank.Agent, bank.Agent, advance, world.CentralBank.AdvanceTerms);
            }

            unbacked += own;
        }

        Stake[] debtors = [.. world.Governments.Select(government => new Stake(government.Agent, 1))];
        world
            .Governments.Zip(
                ProRata.Split(Amount.Max(unbacked, Amount.Zero), debtors, world.Context.NewStream("opening"))
            )
            .Each(part => entry.Claim(part.First.Treasury.Advance, part.Second));
        world.CentralBank.Retained = Amount.Max(-unbacked, Amount.Zero);
    }
}
