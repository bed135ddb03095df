namespace Crisis.Sfc.Tests;

/// <summary>Users' assemblies for <c>--models</c>.</summary>
internal static class OwnModels
{
    public static string Sample(string path) => Compiler.Build(path, Compiler.SourcesIn("samples/Cooperatives/Model"));

    /// <summary>
    /// In each tick a buyer pays a seller, and then the statement runs. It stands on line 20 of Trade.cs.
    /// </summary>
    public static string Trade(
        string path,
        string name = "trade",
        string price = "3",
        string statement = "",
        string report = "",
        params string[] libraries
    ) =>
        Compiler.Build(
            path,
            [
                (
                    "Trade.cs",
                    $$"""
                    using Crisis.Sfc;
                    using Crisis.Sfc.Model;
                    public class Trade : Economy
                    {
                        static readonly RealParameter Scale = new("scale", 1, 0, 2, "", "Of the price.");
                        readonly Agent buyer, seller;
                        Trade(EconomyContext context) : base(context)
                        {
                            Agent mint = Books.AddCentralBank("mint");
                            buyer = Books.AddAgent("buyer", Sector.Households, mint);
                            seller = Books.AddAgent("seller", Sector.Firms, mint);
                            Books.NewOpeningEntry().Money(buyer, Books.Money(1000)).Post();
                        }
                        public static ModelDefinition Definition { get; } = new("{{name}}", 2, [Scale], each => new Trade(each));
                        public override void Report(SeriesRow row) { row.Add("gdp", Books.LastTick.Paid(Flow.Consumption)); {{report}} }
                        public override void Step()
                        {
                            Amount price = Books.Currency.Round({{price}} * Parameters[Scale]);
                            Books.Pay(buyer, seller, price, Flow.Consumption);
                            {{statement}}
                        }
                    }
                    """
                ),
            ],
            libraries
        );
}
