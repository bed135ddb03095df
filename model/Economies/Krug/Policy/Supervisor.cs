using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>Applies the accord in force. A breach stops lending or limits dividends, and never closes a bank.</summary>
internal sealed class Supervisor(World world)
{
    private int bufferFifths;

    public double CyclicalBuffer => IsBasel3 ? Parameters[P.Regulation.CyclicalBuffer] * bufferFifths / 5 : 0;

    private ParameterValues Parameters => world.Parameters;

    private bool IsBasel3 => Parameters[P.Regulation.Accord] == "basel3";

    public void SetBuffer(double creditGap) => bufferFifths = Basel.BufferFifths(100 * creditGap, bufferFifths);

    public bool Allows(Bank bank, Firm firm, Amount principal, LoanTerms terms)
    {
        double loan = Counted(principal);
        var limits = new Limits(
            Parameters[P.Regulation.CapitalRatio],
            Parameters[P.Regulation.LeverageRatio],
            Parameters[P.Regulation.Surcharges]
        );
        return HasCapital(
                bank,
                world.Banks,
                IsBasel3 ? limits : limits with { Leverage = 0, Surcharges = 0 },
                firm,
                loan,
                terms
            ) && IsLiquid(bank, loan);
    }

    public bool Allows(Dealer dealer, Firm firm, Amount principal, LoanTerms terms) =>
        !Parameters[P.Shadow.Regulated]
        || HasCapital(
            dealer,
            world.Dealers,
            new Limits(
                Parameters[P.Shadow.CapitalRatio],
                Parameters[P.Shadow.LeverageRatio],
                Parameters[P.Shadow.Surcharges]
            ),
            firm,
            Counted(principal),
            terms
        );

    public double Payout(Bank bank) =>
        IsBasel3 && bank.RiskWeightedAssets is > 0 and double risk
            ? Basel.Payout(
                world.Number(bank.Equity) / risk,
                Parameters[P.Regulation.CapitalRatio],
                Parameters[P.Regulation.ConservationBuffer] + CyclicalBuffer
            )
            : Basel.FullPayout;

    private double Counted(Amount principal) => Parameters[P.Regulation.TestIncludesLoan] ? world.Number(principal) : 0;

    private bool HasCapital(
        Lender lender,
        IEnumerable<Lender> peers,
        Limits limits,
        Firm firm,
        double loan,
        LoanTerms terms
    )
    {
        double equity = world.Number(lender.Equity);
        double assets = lender.Assets;
        if (equity < limits.Leverage * (assets + loan))
        {
            return false;
        }

        double mean = limits.Surcharges > 0 ? peers.Where(peer => peer.IsOpen).Average(peer => peer.Assets) : 0;
        double risk =
            lender.RiskWeightedAssets
            + (firm.RiskWeight * (loan + Borrowing.FutureInterest(loan, terms.Rate, terms.Instalments)));
        return equity >= risk * (limits.Capital + (mean > 0 ? limits.Surcharges * Basel.Surcharge(assets / mean) : 0));
    }

    /// <summary>A new loan is paid into the borrower's deposit.</summary>
    private bool IsLiquid(Bank bank, double loan)
    {
        double coverage = Parameters[P.Regulation.LiquidityCoverage];
        double stable = Parameters[P.Regulation.StableFunding];
        if (coverage == 0 && stable == 0)
        {
            return true;
        }

        Funding now = bank.Funding;
        Funding after = now with { Loans = now.Loans + loan, Retail = now.Retail + loan };
        return (coverage == 0 || after.Liquid >= coverage * after.Outflows)
            && (stable == 0 || after.StableAvailable >= stable * after.StableRequired);
    }

    private readonly record struct Limits(double Capital, double Leverage, double Surcharges);
}
