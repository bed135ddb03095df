using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>
/// Sections 3.4.2 and 4.1: firms ask a few banks, each bank serves the safest requests first, and firms take the
/// cheapest offers.
/// </summary>
internal sealed class CreditMarket(World world)
{
    private readonly Random random = world.Context.NewStream("credit-market");

    /// <summary>The mean yearly rate of the last day's loans on which any were made, weighted by their size.</summary>
    public double Rate { get; private set; }

    /// <summary>What firms asked for today and did not get.</summary>
    public Amount Refused { get; private set; }

    /// <summary>
    /// Equations 71 and 74: how much of a request a bank offers, given the room left under its capital and reserve
    /// requirements. Partial rationing on the first is the alternative of footnote 12.
    /// </summary>
    public static double Grant(double request, double risk, double riskRoom, double excessReserves, bool isPartial)
    {
        bool fits = risk * request <= riskRoom;
        double rationed = isPartial ? riskRoom / risk : 0;
        double withinCapital = fits ? request : rationed;
        return Math.Max(Math.Min(withinCapital, excessReserves), 0);
    }

    public void Clear(List<Firm> firms)
    {
        Request[] requests = [.. firms.Where(firm => firm.CreditNeed.IsPositive).Select(RequestOf)];
        List<Offer> offers = [];
        foreach (IGrouping<Bank, Request> asked in SendToBanks(requests))
        {
            MakeOffers(asked.Key, asked, offers);
        }

        TakeCheapest(offers);
        Refused = requests.Sum(request => request.Firm.CreditNeed);
    }

    private static Request RequestOf(Firm firm)
    {
        Amount need = firm.CreditNeed;
        Amount debtWithLoan = firm.Agent.Owes(Instrument.Loans) + need;
        return new Request(firm, need, firm.DefaultRiskWith(debtWithLoan));
    }

    /// <summary>Each request goes to a few banks, picked at random.</summary>
    private ILookup<Bank, Request> SendToBanks(Request[] requests)
    {
        List<Application> applications = [];
        foreach (Request request in requests)
        {
            Bank[] banks = random.Shuffled(world.Banks);
            foreach (Bank bank in banks.Take(world.Parameters[P.Banks.Asked]))
            {
                applications.Add(new Application(bank, request));
            }
        }

        return applications.ToLookup(application => application.Bank, application => application.Request);
    }

    /// <summary>Adds one bank's offers. That each holds its room until the day ends, taken or not, is ours.</summary>
    private void MakeOffers(Bank bank, IEnumerable<Request> requests, List<Offer> offers)
    {
        bool isPartial = world.Parameters[P.Banks.CapitalRationing] == P.Banks.PartialRationing;
        double riskRoom = bank.RiskRoom;
        double excessReserves = world.Number(bank.ExcessReserves);
        foreach (Request request in requests.OrderBy(request => request.Exposure))
        {
            double granted = Grant(world.Number(request.Amount), request.Risk, riskRoom, excessReserves, isPartial);
            riskRoom -= request.Risk * granted;
            excessReserves -= granted;
            Amount amount = world.AtMost(granted, request.Amount);
            offers.Add(new Offer(bank, request, amount, bank.Quote(request.Risk)));
        }
    }

    /// <summary>A firm may borrow from several banks, until it has all that it needs (manual, section 7.2.2).</summary>
    private void TakeCheapest(List<Offer> offers)
    {
        double lent = 0;
        double yearlyInterest = 0;
        foreach (Offer offer in offers.OrderBy(offer => offer.Rate))
        {
            Amount taken = Amount.Min(offer.Amount, offer.Request.Firm.CreditNeed);
            if (taken.IsPositive)
            {
                Lend(offer, taken);
                lent += world.Number(taken);
                yearlyInterest += offer.Rate * world.Number(taken);
            }
        }

        if (lent > 0)
        {
            Rate = yearlyInterest / lent;
        }
    }

    private void Lend(Offer offer, Amount amount)
    {
        Firm firm = offer.Request.Firm;
        LoanTerms terms = Bank.Terms(offer.Rate, world.Parameters[P.Banks.LoanTerm]);

        // A bank's intraday credit has no limit, so it can always settle.
        Loan loan = world.Books.Loans.Lend(offer.Bank.Agent, firm.Agent, amount, terms)!;
        offer.Bank.Hold(loan, offer.Request.Risk);
        firm.Accounts.LoanRate = offer.Rate;
    }

    /// <summary>What a firm asks for, and its probability of default if it gets that.</summary>
    private sealed record Request(Firm Firm, Amount Amount, double Risk)
    {
        /// <summary>Equation 66, in minor units.</summary>
        public double Exposure => Risk * Amount.MinorUnits;
    }

    private readonly record struct Application(Bank Bank, Request Request);

    /// <summary>A bank's answer to a request. The rate is yearly.</summary>
    private sealed record Offer(Bank Bank, Request Request, Amount Amount, double Rate);
}
