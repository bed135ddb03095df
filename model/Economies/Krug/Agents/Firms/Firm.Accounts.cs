using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

// A firm's payments, its year's accounts and its failure (sections 4.2.8, 4.2.9 and 5.3.7).
internal sealed partial class Firm
{
    // The order of payment in a wind-up. The first three ranks follow the listing, which lets wages and tax lapse.
    private const int MissedPaymentRank = 0;
    private const int BankRank = 1;
    private const int OtherLenderRank = 2;
    private const int WagesAndTaxRank = 3;

    // This year's revenue so far, less wages and fees.
    private Amount operatingProfit;

    protected override double MemoAssets => Store.Overstatement;

    protected override double MemoDebts => Debts.FutureInterestOwed;

    protected override RealParameter Subscription => P.Firms.Subscription;

    protected override int RetryDelay => Calendar.Month;

    public void PayFee()
    {
        Amount fee = World.BankOf(Agent).ChargeFee(Agent, P.Firms.Fee);
        operatingProfit -= fee;
    }

    /// <summary>
    /// Pays wages at a month's end, and then what is due on its loans. It fails on what it cannot pay.
    /// </summary>
    public void PayWagesAndLenders()
    {
        if (Books.Closes(Calendar.Month))
        {
            Amount? wages = Staff.TryPay();
            if (wages is null)
            {
                Fail(isIlliquid: true, missedInstrument: Staff.WageArrears);
                return;
            }

            operatingProfit -= wages.Value;
        }

        Loan? missed = Debts.Service();
        if (missed is not null)
        {
            Fail(isIlliquid: true, missedLoan: missed);
        }
    }

    /// <summary>Closes its accounts at a year's end, and tests its solvency in every week (section 5.3.7).</summary>
    public void SettleAccounts()
    {
        if (Books.Closes(Calendar.Year))
        {
            CloseYear();
        }

        if (Equity < Amount.Zero)
        {
            Fail(isIlliquid: false);
        }
    }

    /// <summary>The delay is fixed, as in the listing. Section 4.2.9 adds a random part.</summary>
    protected override int NextEntryDelay() => Me[P.Firms.EntryDelay];

    private static int RankOf(Claim claim, MissedPayment missed)
    {
        if (missed.Matches(claim.Account.Instrument, claim.Loan))
        {
            return MissedPaymentRank;
        }

        if (claim.Loan is null)
        {
            return WagesAndTaxRank;
        }

        return claim.Creditor.Is(Roles.Bank) ? BankRank : OtherLenderRank;
    }

    /// <summary>Equations 4.22 and 4.23. As in the listing, its money limits the dividend.</summary>
    private void CloseYear()
    {
        Amount beforeTax = operatingProfit - Debts.InterestPaid;
        Amount afterTax = PayTax(beforeTax, available: Agent.Cash);
        Amount distributable = Amount.Min(afterTax, Agent.Cash);
        Amount dividend = PayDividend(distributable.Times(Me[P.Firms.Payout]));
        Books.Figures.Declare(Figure.Taxes, Agent, beforeTax - afterTax);
        Books.Figures.Declare(Figure.Dividends, Agent, dividend);
        ResetProfit();
    }

    private void ResetProfit()
    {
        operatingProfit = Amount.Zero;
        Debts.InterestPaid = Amount.Zero;
    }

    /// <summary>
    /// Closes the firm. If it is illiquid, its last money goes first to the payment that it has missed.
    /// </summary>
    private void Fail(bool isIlliquid, Instrument? missedInstrument = null, Loan? missedLoan = null)
    {
        States.Fail(Agent, isIlliquid);
        Staff.DismissUnpaid();
        Store.Scrap();
        WindUp(new MissedPayment(missedInstrument, missedLoan));

        Debts.Refresh();
        sales.Clear();
        revenues.Clear();
        staffing.Clear();
        CreditDemand = Amount.Zero;
        ResetProfit();
    }

    private void WindUp(MissedPayment missed)
    {
        var declaredOrder = new Hierarchy(
            debt => missed.Matches(debt.Instrument, debt.Loan),
            debt => debt.Loan is not null && debt.Creditor.Is(Roles.Bank),
            debt => debt.Loan is not null
        );
        Resolution record = FileClaims(ResolutionTerms.WindUp(declaredOrder), claim => RankOf(claim, missed));
        Close(record);
    }

    /// <summary>What a firm failed to pay: all its debts in one instrument, one loan, or neither.</summary>
    private readonly record struct MissedPayment(Instrument? Instrument, Loan? Loan)
    {
        public bool Matches(Instrument instrument, Loan? loan) =>
            instrument == Instrument || (loan is not null && loan == Loan);
    }
}
