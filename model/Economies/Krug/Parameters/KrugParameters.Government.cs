namespace Crisis.Sfc.Model.Economies.Krug;

internal static partial class KrugParameters
{
    /// <summary>Taxes, benefits and bonds.</summary>
    public static class Government
    {
        public static readonly RealParameter IncomeTax = new(
            "government.income_tax",
            0.3,
            0,
            1,
            "share",
            "The share of wages that is withheld as tax."
        );

        public static readonly RealParameter Vat = new(
            "government.vat",
            0.2,
            0,
            2,
            "share",
            "The value added tax, as a share of the price before tax."
        );

        public static readonly RealParameter CorporateTax = new(
            "government.corporate_tax",
            0.6,
            0,
            1,
            "share",
            "The tax on every company's yearly profit, less losses carried forward (equation 4.23)."
        );

        public static readonly RealParameter DividendTax = new(
            "government.dividend_tax",
            0.25,
            0,
            1,
            "share",
            "The share of dividends that is withheld as tax."
        );

        public static readonly RealParameter LeastBenefit = new(
            "government.least_benefit",
            1000,
            0,
            MostMoney,
            Money,
            "The floor of the monthly unemployment benefit. In the first year the benefit is 80% of this, as in "
                + "the thesis's listing."
        );

        public static readonly RealParameter BenefitGoods = new(
            "government.benefit_goods",
            4,
            0,
            20,
            "× mean skill",
            "The goods that the monthly benefit buys at last year's price. As in the thesis's listing, a "
                + "household gets the benefit times its skill, or times 1 if that is more."
        );

        public static readonly RealParameter OpeningIssue = new(
            "government.opening_issue",
            75e6,
            0,
            MostMoney,
            Money,
            "The face value of the bonds that each bank, and the central bank, buys at the opening. The default "
                + "is from the thesis's listing."
        )
        {
            IsFixed = true,
        };

        public static readonly RealParameter CouponSpread = new(
            "government.coupon_spread",
            0.015,
            0,
            0.2,
            "per year",
            "How far a new bond's coupon lies above the policy rate. The default is from the thesis's listing; "
                + "its text has 0.0015."
        );

        public static readonly IntegerParameter BondYears = new(
            "government.bond_years",
            5,
            1,
            30,
            "years",
            "The time from a bond's issue to its redemption."
        )
        {
            IsFixed = true,
        };

        public static readonly RealParameter Lot = new(
            "government.lot",
            10_000,
            0,
            MostMoney,
            Money,
            "The lot to which reserve targets, and the bonds issued to cover a shortfall, are rounded up. The "
                + "default is from the thesis's listing."
        );

        public static readonly RealParameter Fee = new(
            "government.fee",
            100,
            0,
            MostMoney,
            Money,
            "The quarterly fee that the government pays each bank for its account. The default is from the "
                + "thesis's listing."
        );
    }
}
