namespace Crisis.Sfc.Model.Lifecycles;

/// <summary>
/// Empties a bank that is to close: its assets become reserves, and the reserves go to its creditors by rank.
/// </summary>
internal static class WindUp
{
    public static IEnumerable<Agent> Customers(Agent bank) =>
        bank
            .Liabilities.Where(owed => owed.Mirror == owed.Counterparty!.MoneyAccount)
            .Select(owed => owed.Counterparty!);

    public static List<Agent> OtherBanks(Ledger books, Agent bank) =>
        [.. books.Agents.Where(other => other.Is(Roles.Bank) && other != bank && other.Status != AgentStatus.Closed)];

    public static bool IsSound(Agent bank) => bank.State == "operating" && bank.OwnFunds >= Amount.Zero;

    /// <summary>
    /// Ranks the claims first, so that freeing the collateral for sale costs secured creditors nothing.
    /// </summary>
    public static Resolution Open(Ledger books, Agent bank, string procedure, ResolutionTerms terms)
    {
        if (bank.MoneyAccount is null)
        {
            throw new InvalidOperationException(
                $"{bank} holds no reserves to be wound up in. Closing a bank needs a central bank."
            );
        }

        books.CallOverdrafts(bank);

        // An account that a customer pays from moves with its overdraft. Any other is left behind, as a claim to be
        // sold.
        foreach (Account money in bank.Liabilities.Select(owed => owed.Mirror!).Where(Overdrafts.IsOverdrawn).ToList())
        {
            if (money != money.Owner.MoneyAccount)
            {
                books.CallOverdraft(money);
            }
        }

        Resolution record = books.Resolutions.Open(bank, procedure, terms, Waterfall.StandardRank);
        books.Reservations.Release(bank);
        books.Jobs.All.Where(job => job.Employer == bank).ToList().ForEach(books.Jobs.End);
        foreach (Loan debt in books.Loans.OwedBy(bank))
        {
            books.Collateral.Release(debt);
        }

        return record;
    }

    /// <summary>
    /// Shares out the bank's reserves. Deposits move to <paramref name="newBank"/> with theirs; other claims are paid.
    /// </summary>
    /// <remarks>
    /// <paramref name="sellOverdraft"/> is given the claim for an overdraft that the customer's new bank cannot pay
    /// for.
    /// </remarks>
    public static void Distribute(
        Ledger books,
        Resolution record,
        Func<Agent, Agent> newBank,
        Agent heirOfLastResort,
        Random random,
        Action<Account>? sellOverdraft = null
    )
    {
        Agent bank = record.Debtor;
        foreach (Agent customer in Customers(bank).Where(customer => !customer.Cash.IsPositive).ToList())
        {
            Agent taker = newBank(customer);
            Settlement move = books.MoveAccount(customer, taker);
            if (!move.Succeeded && sellOverdraft is not null)
            {
                sellOverdraft(books.CallOverdraft(customer.MoneyAccount!));
                move = books.MoveAccount(customer, taker);
            }

            move.OrThrow();
        }

        Claim[] debts = record.Debts();
        record.Absorb(Amount.Max(debts.Sum(claim => claim.Amount) - bank.Cash, Amount.Zero), debts, random);

        // Deposits first, or a payout to a customer would land in this bank again.
        foreach (Claim deposit in debts.Where(claim => claim.Account == claim.Creditor.MoneyAccount).ToList())
        {
            record.Transfer(deposit, newBank(deposit.Creditor)).OrThrow();
        }

        foreach (Claim claim in debts.Where(claim => claim.Open.IsPositive || claim.Account.Quantity.IsPositive))
        {
            record.Pay(claim, claim.Open, claim.Account.Quantity).OrThrow();
        }

        PayOwners(books, record, heirOfLastResort, random);
        record.Conclude();
    }

    private static void PayOwners(Ledger books, Resolution record, Agent heirOfLastResort, Random random)
    {
        Agent bank = record.Debtor;
        Claim[] shares = record.Shares();
        Stake[] owners = shares.Length > 0 ? shares.StakesInUnits() : [new Stake(heirOfLastResort, 1)];
        Amount[] payouts = ProRata.Split(
            Amount.Min(bank.Cash, shares.Sum(claim => claim.Amount)),
            shares.Stakes(),
            random
        );
        foreach ((Claim claim, Amount payout) in shares.Zip(payouts).Where(pair => pair.Second.IsPositive))
        {
            record.Pay(claim, payout, claim.UnitsFor(payout)).OrThrow();
        }

        record.EraseShares();

        // A bank that failed for want of liquidity can be worth more than the market thought.
        foreach ((Stake owner, Amount surplus) in owners.Zip(ProRata.Split(bank.Cash, owners, random)))
        {
            books.Pay(bank, owner.Agent, surplus, Flow.CapitalTransfer).OrThrow();
        }
    }
}
