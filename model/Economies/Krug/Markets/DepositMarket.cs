namespace Crisis.Sfc.Model.Economies.Krug;

/// <summary>
/// Where customers move to banks that have few of them, as a newly founded one has (section 4.2.4.1). The odds and the
/// thresholds are the listing's.
/// </summary>
internal sealed class DepositMarket(World world)
{
    // A bank attracts households, or firms, while it has less than this part of an equal share of them.
    private const double FewHouseholds = 0.25;
    private const double FewFirms = 0.2;

    private readonly Random random = world.Context.NewStream("bank-switching");

    public void SwitchBanks()
    {
        Agent[] households = [.. world.Households.Select(household => household.Agent)];
        Switch(households, FewHouseholds, mayMove: _ => true);

        Agent[] firms = [.. world.Firms.Select(firm => firm.Agent)];
        Switch(firms, FewFirms, mayMove: IsOpenAndOwesItsBankNothing);
    }

    private static List<Agent> BanksWithFewerThan(double threshold, Dictionary<Agent, int> customersByBank) =>
        [.. customersByBank.Where(entry => entry.Value < threshold).Select(entry => entry.Key)];

    private bool IsOpenAndOwesItsBankNothing(Agent agent)
    {
        Firm firm = world.Firms[agent];
        return firm.IsOpen && firm.Debts.OwedTo(agent.Bank!).Principal == 0;
    }

    private void Switch(Agent[] customers, double few, Func<Agent, bool> mayMove)
    {
        double threshold = few * customers.Length / world.Banks.Count;
        Dictionary<Agent, int> customersByBank = world.OpenBanks.ToDictionary(
            bank => bank.Agent,
            bank => customers.Count(customer => customer.Bank == bank.Agent)
        );
        List<Agent> smallBanks = BanksWithFewerThan(threshold, customersByBank);
        if (smallBanks.Count == 0)
        {
            return;
        }

        double chanceToLook = 1.0 / world.Banks.Count;
        foreach (int index in random.EachWithChance(customers.Length, chanceToLook))
        {
            Agent customer = customers[index];
            if (smallBanks.Count == 0 || !mayMove(customer))
            {
                continue;
            }

            Agent newBank = random.Pick(smallBanks);
            if (newBank != customer.Bank)
            {
                customersByBank[customer.Bank!]--;
                customersByBank[newBank]++;
                world.Books.MoveAccount(customer, newBank).OrThrow();
                smallBanks = BanksWithFewerThan(threshold, customersByBank);
            }
        }
    }
}
