namespace Crisis.Sfc.Model.Economies.Crisis;

internal static partial class CrisisParameters
{
    /// <summary>The government (4.7): its taxes, budget and rescues.</summary>
    internal static class Government
    {
        public static readonly RealParameter Cash = new(
            "government.cash",
            defaultValue: 1e15,
            min: 0,
            max: MostMoney,
            unit: Money,
            "The government's opening account at the central bank, which it owes back as "
                + "an advance. It is also its target for that account."
        )
        {
            IsFixed = true,
        };

        public static readonly RealParameter GoodsTax = new(
            "government.goods_tax",
            defaultValue: 0.1,
            min: 0,
            max: 1,
            unit: "share",
            "The tax withheld from every payment for goods, inputs too."
        );

        public static readonly RealParameter WageTax = new(
            "government.wage_tax",
            defaultValue: 0.1,
            min: 0,
            max: 1,
            unit: "share",
            "The tax withheld from wages."
        );

        public static readonly RealParameter DividendTax = new(
            "government.dividend_tax",
            defaultValue: 0.075,
            min: 0,
            max: 1,
            unit: "share",
            "The tax withheld from dividends."
        );

        public static readonly RealParameter WageWeight = new(
            "government.wage_weight",
            defaultValue: 0.4,
            min: 0,
            max: 1,
            unit: "weight",
            "The weight of public wages in the government's budget."
        );

        public static readonly RealParameter GoodsWeight = new(
            "government.goods_weight",
            defaultValue: 0.4,
            min: 0,
            max: 1,
            unit: "weight",
            "The weight of purchases of goods in the government's budget."
        );

        public static readonly RealParameter WelfareWeight = new(
            "government.welfare_weight",
            defaultValue: 0.2,
            min: 0,
            max: 1,
            unit: "weight",
            "The weight of welfare in the government's budget. That part is all spent only if nobody works."
        );

        public static readonly RealParameter Wage = new(
            "government.wage",
            defaultValue: 6.75e7,
            min: 0,
            max: MostMoney,
            unit: Money,
            "The wage that the government bids for a unit of labour."
        );

        public static readonly RealParameter TaxSpent = new(
            "government.tax_spent",
            defaultValue: 0.9,
            min: 0,
            max: 1,
            unit: "share",
            "The share of last tick's taxes that the government spends while its account is not above its target."
        );

        public static readonly RealParameter RemoteBudget = new(
            "government.remote_budget",
            defaultValue: 5e10,
            min: 0,
            max: MostMoney,
            unit: Money,
            "The government's budget under the remote rule."
        );

        public static readonly IntegerParameter RescueHorizon = new(
            "government.rescue_horizon",
            defaultValue: 200,
            min: 1,
            max: 10_000,
            unit: "ticks",
            "The number of ticks over which the cost of a rescue is cut from the government's budget."
        );

        public static readonly RealParameter RescueLimit = new(
            "government.rescue_limit",
            defaultValue: 1e15,
            min: 0,
            max: MostMoney,
            unit: Money,
            "The most that the government pays for one bailout, or one purchase and assumption."
        );
    }
}
