using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// The listing's set-up, as entries in books that open at zero. The government sells bonds (section 4.2.4.2) and endows
/// households, who found the companies.
/// </summary>
internal static class Opening
{
    // Numbers of founders, from the listing.
    private const int FirstBankOwners = 8;
    private const int LeastShadowBankOwners = 10;
    private const int MostShadowBankOwners = 34;

    public static void Post(World world)
    {
        SellFirstBonds(world);
        EndowHouseholds(world);
        FoundCompanies(world);
    }

    private static void SellFirstBonds(World world)
    {
        Amount issue = world.Money(P.Government.OpeningIssue);
        foreach (Bank bank in world.Banks)
        {
            world.Bonds.Issue(bank.Agent, issue);
        }

        world.Bonds.Issue(world.CentralBank.Agent, issue);
    }

    private static void EndowHouseholds(World world)
    {
        foreach (Household household in world.Households)
        {
            Agent government = world.Government.Face(household.Agent);
            Amount grant = world.Money(household.Me[P.Households.Grant] * household.Skill);
            world.Books.Pay(government, household.Agent, grant, Flow.CapitalTransfer).OrThrow();
        }
    }

    private static void FoundCompanies(World world)
    {
        Random random = world.Context.NewStream("owners");
        List<Founder> founders = AssignFirmsAndBanks(world, random);
        AssignShadowBanks(world, founders, random);
        foreach (Founder founder in founders)
        {
            Subscribe(world, founder);
        }

        // A bank's founders pay the government, which hands it bonds.
        foreach (Bank bank in world.Banks)
        {
            world.Bonds.Issue(bank.Agent, bank.Shares.MarketValue);
        }
    }

    /// <summary>
    /// The first households found a firm or bank each, the next fill up the banks, and the rest join any at random.
    /// </summary>
    private static List<Founder> AssignFirmsAndBanks(World world, Random random)
    {
        Company[] firmsAndBanks = [.. world.Firms, .. world.Banks];
        var places = new Queue<Company>(firmsAndBanks);
        for (int owners = 1; owners < FirstBankOwners; owners++)
        {
            world.Banks.ForEach(places.Enqueue);
        }

        List<Founder> founders = [];
        foreach (Household household in world.Households)
        {
            Company company = places.Count > 0 ? places.Dequeue() : random.Pick(firmsAndBanks);
            founders.Add(new Founder(household.Agent, [company]));
        }

        return founders;
    }

    private static void AssignShadowBanks(World world, List<Founder> founders, Random random)
    {
        foreach (Company shadowBank in world.ShadowBanks)
        {
            Founder[] candidates = random.Shuffled(founders);
            int owners = random.Next(LeastShadowBankOwners, MostShadowBankOwners + 1);
            foreach (Founder founder in candidates.Take(owners))
            {
                founder.Companies.Add(shadowBank);
            }
        }
    }

    /// <summary>A founder splits all its money but a cushion equally among its companies.</summary>
    private static void Subscribe(World world, Founder founder)
    {
        Amount spare = founder.Household.Cash - world.Money(P.Households.Cushion);
        var stake = new Amount(spare.MinorUnits / founder.Companies.Count);
        if (stake.IsPositive)
        {
            founder.Companies.ForEach(company => company.Subscribe(founder.Household, stake));
        }
    }

    /// <summary>A household, and the companies that it helps to found.</summary>
    private sealed record Founder(Agent Household, List<Company> Companies);
}
