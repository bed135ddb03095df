namespace Crisis.Sfc.Scenarios;

/// <summary>Faults that set a declared figure and the entries apart.</summary>
internal static class FigureMistakes
{
    /// <summary>The party to a payment whose figure a rule compares, and so whom its violation names.</summary>
    private enum Blame
    {
        Payer,
        Payee,
    }

    public static IEnumerable<Fault> All =>
        [
            Fault.Mistake(
                "R16",
                "dividend-undeclared",
                "A firm pays a dividend that it never declared.",
                Undeclared(Figure.Dividends, Flow.Dividends, Roles.Firm, Roles.Household, Blame.Payer)
            ),
            Fault.Mistake(
                "R17",
                "capital-sale-unreported",
                "A producer is paid for a sale that it does not report.",
                Undeclared(
                    Figure.CapitalGoodsSales,
                    Flow.Investment,
                    Roles.Firm,
                    Roles.CapitalGoodsProducer,
                    Blame.Payee
                )
            ),
            Fault.Mistake(
                "R18",
                "wage-off-payroll",
                "A wage is paid that is not on the payroll.",
                Undeclared(Figure.Payroll, Flow.Wages, Roles.Firm, Roles.Household, Blame.Payer)
            ),
            Fault.Mistake(
                "R19",
                "sale-off-market",
                "A household pays a firm outside the market's turnover.",
                Undeclared(Figure.ConsumptionTurnover, Flow.Consumption, Roles.Household, Roles.Firm, Blame.Payee)
            ),
            Fault.Mistake(
                "R20",
                "income-left-out-of-gdp",
                "A rare kind of income, a public bonus, is paid but left out of published GDP.",
                LeaveBonusOutOfGdp
            ),
            Fault.Mistake("R21", "firm-counted-twice", "The published count has one firm too many.", CountFirmTwice),
            Fault.Mistake(
                "R22",
                "sale-counted-twice",
                "The published quantity sold is more than left the stock.",
                CountSaleTwice
            ),
            Fault.Mistake(
                "R23",
                "investment-overstated",
                "Published investment is more than was spent.",
                Overstated(Figure.Investment, Roles.Firm)
            ),
            Fault.Mistake(
                "R24",
                "tax-unassessed",
                "A household pays tax that was never assessed.",
                Undeclared(Figure.Taxes, Flow.IncomeTax, Roles.Household, Roles.Government, Blame.Payer)
            ),
            Fault.Mistake(
                "R25",
                "benefit-computed-twice",
                "A household and the government each work out a benefit, and they differ.",
                Overstated(Figure.Benefits, Roles.Household)
            ),
            Fault.Mistake(
                "R31",
                "remittance-undeclared",
                "The central bank remits more than the profit it declared.",
                Undeclared(
                    Figure.CentralBankProfit,
                    Flow.CentralBankProfit,
                    Roles.CentralBank,
                    Roles.Government,
                    Blame.Payer
                )
            ),
            Fault.Mistake(
                "R41",
                "value-added-overstated",
                "A firm's declared value added is more than its sales and stocks show.",
                Overstated(Figure.ValueAdded, Roles.Firm)
            ),
        ];

    /// <summary>A payment that its figure leaves out.</summary>
    private static Func<Site, Agent> Undeclared(Figure figure, Flow flow, Roles payers, Roles payees, Blame blame) =>
        site =>
        {
            site.NeedDeclared(figure, flow);
            Agent payer = site.Any(payers);
            Agent payee = site.Any(payees);
            site.Pay(payer, payee, flow);
            return blame == Blame.Payer ? payer : payee;
        };

    /// <summary>A figure with no payment behind it.</summary>
    private static Func<Site, Agent> Overstated(Figure figure, Roles role) =>
        site =>
        {
            site.NeedDeclared(figure);
            Agent agent = site.Any(role);
            site.Books.Figures.Declare(figure, agent, Site.One);
            return agent;
        };

    private static Agent? LeaveBonusOutOfGdp(Site site)
    {
        site.NeedDeclared(Figure.Gdp);
        Agent government = site.Any(Roles.Government);
        site.Pay(government, site.Any(Roles.Household), Flow.Wages.Variant("bonus"));
        site.Books.Figures.Declare(Figure.Payroll, government, Site.One);
        site.Books.Figures.Declare(Figure.ValueAdded, government, Site.One);
        return null;
    }

    private static Agent? CountFirmTwice(Site site)
    {
        site.NeedDeclared(site.Books.Figures.Firms, "the number of firms");
        site.Books.Figures.DeclareFirms(active: 1);
        return null;
    }

    private static Agent CountSaleTwice(Site site)
    {
        site.NeedDeclared(site.Books.Figures.Sold, "quantities sold");
        Holding stock = site.Stock();
        site.Books.Figures.DeclareSold(stock, Site.OneUnit);
        return stock.Holder;
    }
}
