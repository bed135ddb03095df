namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>Where jobless households look for work (section 4.2.7).</summary>
internal sealed class LabourMarket(World world)
{
    private readonly Random random = world.Context.NewStream("labour-market");

    /// <summary>
    /// As in the listing, each in random order tries one firm. Drawing it among the open firms alone is our choice.
    /// </summary>
    public void Clear()
    {
        Household[] jobless = random.Shuffled(world.Households.Where(household => household.Employer is null));
        List<Firm> firms = world.Firms.FindAll(firm => firm.IsOpen);
        if (firms.Count == 0)
        {
            return;
        }

        foreach (Household household in jobless)
        {
            Firm firm = random.Pick(firms);
            if (firm.Staff.Vacancy >= household.Skill && household.Accepts(firm.Wage))
            {
                firm.Staff.Recruit(household);
            }
        }
    }
}
