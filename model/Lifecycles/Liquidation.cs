namespace Crisis.Sfc.Model.Lifecycles;

/// <summary>
/// The bad bank buys the loans at face value and the securities at market value. Secured creditors are paid first and the rest
/// pro rata. Depositors move to random other banks, sound ones if there are any, or to the central bank if none is left.
/// </summary>
/// <param name="books">The ledger.</param>
/// <param name="badBank">The buyer.</param>
/// <param name="random">Picks the new banks and rounds the splits.</param>
public sealed class Liquidation(Ledger books, BadBank badBank, Random random) : IBankProcedure
{
    /// <inheritdoc/>
    public BankTrigger Trigger => BankTrigger.Liquidation;

    /// <inheritdoc/>
    public bool TryResolve(Agent bank)
    {
        Resolution record = WindUp.Open(books, bank, "liquidation");
        badBank.Fund(bank.Assets.Where(asset => asset != bank.MoneyAccount).Sum(asset => asset.Balance));
        WindUp.SellAssets(books, bank, [new Stake(badBank.Agent, 1)], random);

        List<Agent> others = WindUp.OtherBanks(books, bank);
        List<Agent> takers = others.Count == 0 ? [bank.Bank!] : others.Exists(WindUp.IsSound) ? others.FindAll(WindUp.IsSound) : others;
        WindUp.Distribute(books, record, _ => takers[random.Next(takers.Count)], badBank.Treasury.Government, random);
        return true;
    }
}
