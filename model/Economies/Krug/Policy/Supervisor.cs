using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// Applies the accord in force (sections 4.2.10.2 and 5.3.8). A breach stops lending or limits dividends, and never
/// closes a bank.
/// </summary>
internal sealed class Supervisor(World world)
{
    private int bufferFifths;

    /// <summary>The countercyclical buffer in force, as a share of risk-weighted assets.</summary>
    public double CyclicalBuffer =>
        IsBasel3 ? Parameters[P.Regulation.CyclicalBuffer] * bufferFifths / Basel.BufferSteps : 0;

    private ParameterValues Parameters => world.Parameters;

    private bool IsBasel3 => Parameters[P.Regulation.Accord] == "basel3";

    /// <summary>Sets the quarter's countercyclical buffer from the credit gap, as a share of GDP.</summary>
    public void SetBuffer(double creditGap)
    {
        double gapInPoints = 100 * creditGap;
        bufferFifths = Basel.BufferFifths(gapInPoints, bufferFifths);
    }

    /// <summary>Whether a bank may make a loan (section 4.2.5).</summary>
    public bool Allows(Bank bank, Firm firm, Amount principal, LoanTerms terms)
    {
        var loan = new Application(firm, Counted(principal), terms);
        return HasCapital(bank, world.Banks, BankLimits(), loan) && IsLiquid(bank, loan);
    }

    /// <summary>Whether a dealer may make a loan. Only cases C to F of section 5.4 regulate dealers.</summary>
    public bool Allows(Dealer dealer, Firm firm, Amount principal, LoanTerms terms)
    {
        if (!Parameters[P.Shadow.Regulated])
        {
            return true;
        }

        var loan = new Application(firm, Counted(principal), terms);
        return HasCapital(dealer, world.Dealers, DealerLimits(), loan);
    }

    /// <summary>The share of its profit that a bank pays out. Only Basel III has buffers to limit it.</summary>
    public double Payout(Bank bank)
    {
        if (!IsBasel3)
        {
            return Basel.FullPayout;
        }

        double riskWeightedAssets = bank.RiskWeightedAssets;
        if (riskWeightedAssets <= 0)
        {
            return Basel.FullPayout;
        }

        double capitalRatio = world.Number(bank.Equity) / riskWeightedAssets;
        double buffers = Parameters[P.Regulation.ConservationBuffer] + CyclicalBuffer;
        return Basel.Payout(capitalRatio, Parameters[P.Regulation.CapitalRatio], buffers);
    }

    /// <summary>What a lender's size among its open peers adds to the capital ratio that it needs.</summary>
    private static double Surcharge(double assets, IEnumerable<Lender> peers, Limits limits)
    {
        if (limits.SurchargeMultiple <= 0)
        {
            return 0;
        }

        double meanAssets = peers.Where(peer => peer.IsOpen).Average(peer => peer.Assets);
        return meanAssets > 0 ? limits.SurchargeMultiple * Basel.Surcharge(assets / meanAssets) : 0;
    }

    /// <summary>As in the listing, Basel II has the capital ratio alone.</summary>
    private Limits BankLimits()
    {
        var basel3 = new Limits(
            Parameters[P.Regulation.CapitalRatio],
            Parameters[P.Regulation.LeverageRatio],
            Parameters[P.Regulation.Surcharges]
        );
        return IsBasel3 ? basel3 : basel3 with { LeverageRatio = 0, SurchargeMultiple = 0 };
    }

    private Limits DealerLimits() =>
        new(Parameters[P.Shadow.CapitalRatio], Parameters[P.Shadow.LeverageRatio], Parameters[P.Shadow.Surcharges]);

    /// <summary>The text's tests count the loan asked for, and the listing's do not.</summary>
    private double Counted(Amount principal) => Parameters[P.Regulation.TestIncludesLoan] ? world.Number(principal) : 0;

    private bool HasCapital(Lender lender, IEnumerable<Lender> peers, Limits limits, Application loan)
    {
        double equity = world.Number(lender.Equity);
        double assets = lender.Assets;
        if (equity < limits.LeverageRatio * (assets + loan.Principal))
        {
            return false;
        }

        double riskWeightedAssets = lender.RiskWeightedAssets + loan.RiskWeighted;
        double requiredRatio = limits.CapitalRatio + Surcharge(assets, peers, limits);
        return equity >= riskWeightedAssets * requiredRatio;
    }

    /// <summary>The two liquidity rules are our addition, and a ratio of 0 turns one off.</summary>
    private bool IsLiquid(Bank bank, Application loan)
    {
        double leastCoverage = Parameters[P.Regulation.LiquidityCoverage];
        double leastStableFunding = Parameters[P.Regulation.StableFunding];
        if (leastCoverage == 0 && leastStableFunding == 0)
        {
            return true;
        }

        Funding after = bank.Funding.AfterLending(loan.Principal);
        bool isCovered = leastCoverage == 0 || after.LiquidAssets >= leastCoverage * after.Outflows;
        bool isStable = leastStableFunding == 0 || after.StableAvailable >= leastStableFunding * after.StableRequired;
        return isCovered && isStable;
    }

    /// <summary>The capital rules for one kind of lender.</summary>
    private readonly record struct Limits(double CapitalRatio, double LeverageRatio, double SurchargeMultiple);

    /// <summary>A loan that a firm has asked for, with as much of its principal as the tests count.</summary>
    private readonly record struct Application(Firm Firm, double Principal, LoanTerms Terms)
    {
        public double RiskWeighted =>
            Firm.RiskWeight * (Principal + Borrowing.FutureInterest(Principal, Terms.Rate, Terms.Instalments));
    }
}
