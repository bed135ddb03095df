namespace Crisis.Sfc.Model.Lifecycles;

/// <summary>
/// The bad bank buys the loans and receivables at face value and the securities at market value; goods are written off.
/// Secured creditors are paid first and the rest pro rata. Depositors move to random other banks, sound ones if there
/// are any, or to the central bank if none is left.
/// </summary>
/// <param name="books">The ledger.</param>
/// <param name="badBank">The buyer.</param>
/// <param name="random">Picks the new banks and rounds the splits.</param>
public sealed class Liquidation(Ledger books, BadBank badBank, Random random) : IBankProcedure
{
    /// <inheritdoc/>
    public BankTrigger Trigger => BankTrigger.Liquidation;

    private Stake[] Buyer => [new Stake(badBank.Agent, 1)];

    /// <inheritdoc/>
    public ResolutionTerms TermsFor(Agent bank) => ResolutionTerms.WindUp(Waterfall.SecuredFirst, toSoundBanks: true);

    /// <inheritdoc/>
    public bool TryResolve(Agent bank)
    {
        Resolution record = WindUp.Open(books, bank, "liquidation", TermsFor(bank));
        List<Agent> others = WindUp.OtherBanks(books, bank);
        List<Agent> takers =
            others.Count == 0 ? [bank.Bank!]
            : others.Exists(WindUp.IsSound) ? others.FindAll(WindUp.IsSound)
            : others;

        badBank.Fund(AssetSale.Proceeds(bank));
        AssetSale.SellAll(books, bank, Buyer, random);
        WindUp.Distribute(
            books,
            record,
            _ => takers[random.Next(takers.Count)],
            badBank.Treasury.Government,
            random,
            SellOverdraft
        );
        return true;
    }

    private void SellOverdraft(Account claim)
    {
        badBank.Fund(claim.Balance);
        AssetSale.SellClaim(books, claim, Buyer, random);
    }
}
