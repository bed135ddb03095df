using P = Crisis.Sfc.Model.Economies.Eurace.EuraceParameters;

namespace Crisis.Sfc.Model.Economies.Eurace;

/// <summary>
/// Section 3.4: firms ask a few banks, each bank serves the safest requests first, and firms take the cheapest offers.
/// </summary>
internal sealed class CreditMarket(World world)
{
    private readonly Random random = world.Context.NewStream("credit-market");

    /// <summary>The mean yearly rate of the last day's loans on which any were made, weighted by their size.</summary>
    public double Rate { get; private set; }

    /// <summary>What firms asked for today and did not get.</summary>
    public Amount Refused { get; private set; }

    /// <summary>
    /// How much of a request a bank offers, given the room left under its capital and reserve requirements.
    /// </summary>
    public static double Grant(double request, double risk, double riskRoom, double excessReserves, bool isPartial) =>
        Math.Max(
            Math.Min(
                risk * request <= riskRoom ? request
                    : isPartial ? riskRoom / risk
                    : 0,
                excessReserves
            ),
            0
        );

    public void Clear(List<Firm> firms)
    {
        Request[] requests = [.. firms.Where(firm => firm.CreditNeed.IsPositive).Select(RequestOf)];
        List<Offer> offers =
        [
            .. requests
                .SelectMany(request => BanksToAsk().Select(bank => (Bank: bank, Request: request)))
                .ToLookup(asked => asked.Bank, asked => asked.Request)
                .SelectMany(MakeOffers),
        ];
        double lent = 0;
        double interest = 0;
        foreach ((Bank bank, Request request, Amount offered, double rate) in offers.OrderBy(offer => offer.Rate))
        {
            Amount taken = Amount.Min(offered, request.Firm.CreditNeed);
            if (taken.IsPositive)
            {
                bank.Hold(
                    world.Books.Loans.Lend(
                        bank.Agent,
                        request.Firm.Agent,
                        taken,
                        Bank.Terms(rate, world.Parameters[P.Banks.LoanTerm])
                    )!,
                    request.Risk
                );
                (request.Firm.Accounts.LoanRate, lent, interest) = (
                    rate,
                    lent + world.Number(taken),
                    interest + (rate * world.Number(taken))
                );
            }
        }

        (Rate, Refused) = (lent > 0 ? interest / lent : Rate, requests.Sum(request => request.Firm.CreditNeed));
    }

    private Request RequestOf(Firm firm) =>
        new(
            firm,
            firm.CreditNeed,
            Bank.DefaultRisk(
                world.Number(firm.Agent.Owes(Instrument.Loans) + firm.CreditNeed),
                world.Number(firm.Agent.OwnFunds),
                world.Parameters[P.Banks.DefaultSensitivity]
            )
        );

    private IEnumerable<Bank> BanksToAsk() => random.Shuffled(world.Banks).Take(world.Parameters[P.Banks.Asked]);

    /// <summary>An offer holds its room until the day ends, taken or not.</summary>
    private IEnumerable<Offer> MakeOffers(IGrouping<Bank, Request> asked)
    {
        Bank bank = asked.Key;
        bool isPartial = world.Parameters[P.Banks.CapitalRationing] == "partial";
        double riskRoom = bank.RiskRoom;
        double excess = world.Number(bank.ExcessReserves);
        foreach (Request request in asked.OrderBy(request => request.Risk * request.Amount.MinorUnits))
        {
            double granted = Grant(world.Number(request.Amount), request.Risk, riskRoom, excess, isPartial);
            riskRoom = riskRoom - (request.Risk * granted);
            excess = excess - granted;
            yield return new Offer(bank, request, world.AtMost(granted, request.Amount), bank.Quote(request.Risk));
        }
    }

    private sealed record Request(Firm Firm, Amount Amount, double Risk);

    private sealed record Offer(Bank Bank, Request Request, Amount Amount, double Rate);
}
