namespace Crisis.Sfc.Model.Economies.Crisis;

internal static partial class CrisisParameters
{
    /// <summary>What differs by sector: durability (4.9) and public demand (4.7.2.2).</summary>
    internal static class Goods
    {
        public static readonly RealParameter UseLoss = new(
            "goods.use_loss",
            defaultValue: 1,
            min: 0,
            max: 1,
            unit: "share",
            "The share δ_C of an input that using it destroys. In a formula, i is the sector."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter Decay = new(
            "goods.decay",
            defaultValue: 1,
            min: 0,
            max: 1,
            unit: "share",
            "The share δ_D of a stock of goods that is lost at the end of a tick."
        )
        {
            IsPerAgent = true,
        };

        public static readonly RealParameter PublicWeight = new(
            "goods.public_weight",
            defaultValue: 1,
            min: 0,
            max: 1000,
            unit: "weight",
            "The weight of a sector's good in the government's purchases."
        )
        {
            IsPerAgent = true,
        };
    }
}
