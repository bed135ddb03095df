using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// It sets the corridor, lends against bonds and remits its profit. Its intraday credit is the ledger's own, which R47
/// sees repaid.
/// </summary>
internal sealed class CentralBank
{
    public static readonly Instrument FacilityLoans = new("facility-loans", InstrumentKind.Loan);
    public static readonly Instrument FacilityDeposits = new("facility-deposits", InstrumentKind.Loan);
    public static readonly Instrument EmergencyLoans = new("emergency-loans", InstrumentKind.Loan);

    // The listing's opening confidence.
    private const double FirstSentiment = 0.5;

    private readonly World world;
    private readonly Queue<double> sentiments = new([FirstSentiment]);

    public CentralBank(World world) =>
        (this.world, Agent, Rule, Rates) = (
            world,
            world.Books.AddCentralBank("central-bank"),
            new RateRule(world),
            new Corridor(world.Parameters[P.Policy.OpeningRate])
        );

    public Agent Agent { get; }

    public RateRule Rule { get; }

    public Corridor Rates { get; private set; }

    /// <summary>Households' sentiment over that of a year ago.</summary>
    public double Mood => sentiments.Last() / sentiments.Peek();

    public void SetRate()
    {
        if (world.Books.Closes(RateRule.Interval) && world.Books.Tick >= world.Parameters[P.Policy.BurnIn])
        {
            Rates = new Corridor(Rule.Decide(Rates.Policy));
            sentiments.Remember(Rates.Sentiment, 1 + (Calendar.Year / RateRule.Interval));
        }
    }

    /// <summary>A bank that lacks the collateral buys new bonds, so liquidity never binds.</summary>
    public void LendAgainstBonds(Bank bank, Amount principal, LoanTerms terms)
    {
        if (principal.IsPositive)
        {
            world.Bonds.Secure(world.Books.Loans.Lend(Agent, bank.Agent, principal, terms)!, bank, principal);
        }
    }

    /// <summary>Free and unsecured.</summary>
    public void LendInEmergency(Agent borrower, Amount principal)
    {
        if (principal.IsPositive)
        {
            world.Books.Loans.LendMore(Agent, borrower, principal, new LoanTerms(0) { Instrument = EmergencyLoans });
        }
    }

    public void RemitProfit()
    {
        Amount profit = Amount.Max(Agent.OwnFunds, Amount.Zero);
        world.Books.Pay(Agent, world.Government.Face(Agent), profit, Flow.CentralBankProfit).OrThrow();
    }
}
