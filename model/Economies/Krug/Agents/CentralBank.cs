using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// The central bank. It sets the corridor, lends against bonds (section 4.2.4.3) and remits its profit. Its intraday
/// credit is the ledger's own, and rule R47 checks that this is repaid.
/// </summary>
internal sealed class CentralBank
{
    public static readonly Instrument FacilityLoans = new("facility-loans", InstrumentKind.Loan);
    public static readonly Instrument FacilityDeposits = new("facility-deposits", InstrumentKind.Loan);
    public static readonly Instrument EmergencyLoans = new("emergency-loans", InstrumentKind.Loan);

    // Households' sentiment until the first decision on the rate, from the listing.
    private const double FirstSentiment = 0.5;

    // One for each decision of the last year, and the one before those.
    private const int SentimentsRemembered = 1 + (Calendar.Year / RateRule.Interval);

    private readonly World world;
    private readonly RateRule rule;
    private readonly Queue<double> sentiments = new([FirstSentiment]);

    public CentralBank(World world)
    {
        this.world = world;
        rule = new RateRule(world);
        Agent = world.Books.AddCentralBank("central-bank");
        Rates = new Corridor(world.Parameters[P.Policy.OpeningRate]);
    }

    public Agent Agent { get; }

    public Corridor Rates { get; private set; }

    /// <summary>Households' sentiment over that of a year ago: the ratio in equation 5.5.</summary>
    public double Mood => sentiments.Last() / sentiments.Peek();

    /// <summary>
    /// Decides the policy rate if that is due. As in the listing, it stands still during the burn-in.
    /// </summary>
    public void SetRate()
    {
        if (world.Books.Closes(RateRule.Interval) && world.Books.Tick >= world.Parameters[P.Policy.BurnIn])
        {
            Rates = new Corridor(rule.Decide(Rates.Policy));
            sentiments.Remember(Rates.Sentiment, SentimentsRemembered);
        }
    }

    /// <summary>A bank that lacks the collateral buys new bonds, so liquidity never binds.</summary>
    public void LendAgainstBonds(Bank bank, Amount principal, LoanTerms terms)
    {
        if (principal.IsPositive)
        {
            Loan loan = world.Books.Loans.Lend(Agent, bank.Agent, principal, terms)!;
            world.Bonds.Secure(loan, bank, principal);
        }
    }

    /// <summary>Lends a shortfall, if there is one, with no interest and no collateral.</summary>
    public void LendInEmergency(Agent borrower, Amount shortfall)
    {
        if (shortfall.IsPositive)
        {
            var interestFree = new LoanTerms(0) { Instrument = EmergencyLoans };
            world.Books.Loans.LendMore(Agent, borrower, shortfall, interestFree);
        }
    }

    /// <summary>Pays all its own funds to the government. This is our choice: in the listing it keeps them.</summary>
    public void RemitProfit()
    {
        Amount profit = Amount.Max(Agent.OwnFunds, Amount.Zero);
        Agent government = world.Government.Face(Agent);
        world.Books.Pay(Agent, government, profit, Flow.CentralBankProfit).OrThrow();
    }
}
