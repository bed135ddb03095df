using Crisis.Sfc;
using Crisis.Sfc.Model;

namespace Cooperatives;

/// <summary>
/// What every agent can see. Making it adds the agents, posts the opening entry and declares the terms.
/// </summary>
internal sealed class Town : WorldBase
{
    public Town(EconomyContext context)
        : base(context)
    {
        Mint = Books.AddCentralBank("mint");
        ShopStates = new ShopLifecycle(Books, canPayWages: agent => Shops![agent].CanPayWages);
        Shops = context.Populate("shop", Parameters[Settings.Shops], me => new Shop(this, me));
        Households = context.Populate("household", Parameters[Settings.Households], me => new Household(this, me));
        foreach (Household household in Households)
        {
            Shops[household.Me.Index % Shops.Count].Members.Add(household.Agent);
        }

        PostOpeningEntry();
        DeclareTerms();
    }

    /// <summary>Issues the cash that everyone pays with.</summary>
    public Agent Mint { get; }

    public ShopLifecycle ShopStates { get; }

    public Population<Shop> Shops { get; }

    public Population<Household> Households { get; }

    private void PostOpeningEntry()
    {
        OpeningEntry opening = Books.NewOpeningEntry();
        Households.ForEach(household => opening.Money(household.Agent, Money(household.Me[Settings.Cash])));
        Shops.ForEach(shop => opening.Money(shop.Agent, shop.Reserve));
        opening.Post();
    }

    /// <summary>
    /// From these the rules work out who should have been paid what, and not only that the books balance.
    /// </summary>
    private void DeclareTerms()
    {
        ShopStates.DeclareFor(Sector.Firms);
        Shops.ForEach(shop => Books.Terms.DeclareOwners(shop.Agent, shop.Members));
        Books.Terms.DeclareRevaluations();
        Books.Terms.DeclareSeries("gdp", Figure.Gdp);
    }
}
