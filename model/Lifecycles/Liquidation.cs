namespace Crisis.Sfc.Model.Lifecycles;

/// <summary>
/// The bad bank buys the loans and receivables at face value, secured creditors are paid first and the rest pro rata,
/// and depositors move to random other banks (CRISIS manual, 4.14.2.1). It never declines.
/// </summary>
/// <remarks>
/// The rest is our own choice. Securities are sold at market value, and goods are written off. Depositors go to sound
/// banks if there are any, and to the central bank if no bank is left.
/// </remarks>
/// <param name="books">The ledger.</param>
/// <param name="badBank">The buyer.</param>
/// <param name="random">Picks the new banks and rounds the splits.</param>
public sealed class Liquidation(Ledger books, BadBank badBank, Random random) : IBankProcedure
{
    /// <inheritdoc/>
    public BankTrigger Trigger => BankTrigger.Liquidation;

    private Stake[] Buyer => [new Stake(badBank.Agent, Weight: 1)];

    /// <inheritdoc/>
    public ResolutionTerms TermsFor(Agent bank) => ResolutionTerms.WindUp(Waterfall.SecuredFirst, toSoundBanks: true);

    /// <inheritdoc/>
    /// <exception cref="InvalidOperationException">
    /// The bank holds no reserves, as in a ledger with no central bank.
    /// </exception>
    public bool TryResolve(Agent bank)
    {
        Resolution record = WindUp.Open(books, bank, "liquidation", TermsFor(bank));
        List<Agent> takers = DepositTakers(bank);

        badBank.Fund(AssetSale.Proceeds(bank));
        AssetSale.SellAll(books, bank, Buyer, random);
        Agent government = badBank.Treasury.Government;
        WindUp.Distribute(books, record, newBank: _ => random.Pick(takers), government, random, SellOverdraft);
        return true;
    }

    private List<Agent> DepositTakers(Agent bank)
    {
        List<Agent> others = WindUp.OtherBanks(books, bank);
        if (others.Count == 0)
        {
            Agent centralBank = bank.Bank!;
            return [centralBank];
        }

        List<Agent> sound = others.FindAll(WindUp.IsSound);
        return sound.Count > 0 ? sound : others;
    }

    private void SellOverdraft(Account claim)
    {
        badBank.Fund(claim.Balance);
        AssetSale.SellClaim(books, claim, Buyer, random);
    }
}
