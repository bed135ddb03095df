namespace Crisis.Sfc.Model.Lifecycles;

/// <summary>
/// Empties a bank or other company that is to close, by paying its money to its creditors by rank and then to its
/// owners.
/// </summary>
internal static class WindUp
{
    /// <summary>Those who pay from an account with the bank.</summary>
    public static IEnumerable<Agent> Customers(Agent bank) =>
        bank.Liabilities.Where(IsCurrentAccount).Select(owed => owed.Counterparty!);

    public static List<Agent> OtherBanks(Ledger books, Agent bank) =>
        [.. books.Agents.Where(other => other.Is(Roles.Bank) && other != bank && other.Status != AgentStatus.Closed)];

    public static bool IsSound(Agent bank) => bank.State == Lifecycle.FirstState && bank.OwnFunds >= Amount.Zero;

    /// <summary>
    /// Files the claims on a bank, and frees all that it has for sale. The claims are ranked first, so that releasing
    /// the collateral costs secured creditors nothing.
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
        CallSideOverdrafts(books, bank);
        Resolution record = books.Resolutions.Open(bank, procedure, terms, Waterfall.StandardRank);
        books.Reservations.Release(bank);
        foreach (Job job in books.Jobs.All.Where(job => job.Employer == bank).ToList())
        {
            books.Jobs.End(job);
        }

        foreach (Loan debt in books.Loans.OwedBy(bank))
        {
            books.Collateral.Release(debt);
        }

        return record;
    }

    /// <summary>Shares out the debtor's money. Deposits move with their reserves, and other claims are paid.</summary>
    /// <param name="books">The ledger.</param>
    /// <param name="record">The claims, which this concludes.</param>
    /// <param name="newBank">Where a customer goes. It is asked once for each.</param>
    /// <param name="heirOfLastResort">Who gets a surplus if there are no owners.</param>
    /// <param name="random">Rounds the splits.</param>
    /// <param name="sellOverdraft">
    /// Is given the claim for an overdraft that the customer's new bank cannot pay for.
    /// </param>
    public static void Distribute(
        Ledger books,
        Resolution record,
        Func<Agent, Agent> newBank,
        Agent heirOfLastResort,
        Random random,
        Action<Account>? sellOverdraft = null
    )
    {
        MoveCustomersWithoutDeposits(books, record.Debtor, newBank, sellOverdraft);
        PayCreditors(record, newBank, random);
        PayOwners(books, record, heirOfLastResort, random);
        record.Conclude();
    }

    private static bool IsCurrentAccount(Account liability) => liability.Mirror == liability.Counterparty!.MoneyAccount;

    /// <summary>
    /// An account that a customer pays from moves with its overdraft. Any other is left behind, as a claim to be sold.
    /// </summary>
    private static void CallSideOverdrafts(Ledger books, Agent bank)
    {
        List<Account> overdrawn = [.. bank.Liabilities.Select(owed => owed.Mirror!).Where(Overdrafts.IsOverdrawn)];
        foreach (Account money in overdrawn)
        {
            if (money != money.Owner.MoneyAccount)
            {
                books.CallOverdraft(money);
            }
        }
    }

    /// <summary>An account that is empty or overdrawn is no claim, so the record does not move it.</summary>
    private static void MoveCustomersWithoutDeposits(
        Ledger books,
        Agent bank,
        Func<Agent, Agent> newBank,
        Action<Account>? sellOverdraft
    )
    {
        foreach (Agent customer in Customers(bank).Where(customer => !customer.Cash.IsPositive).ToList())
        {
            Agent taker = newBank(customer);
            Settlement move = books.MoveAccount(customer, taker);
            if (!move.Succeeded && sellOverdraft is not null)
            {
                Account overdraft = books.CallOverdraft(customer.MoneyAccount!);
                sellOverdraft(overdraft);
                move = books.MoveAccount(customer, taker);
            }

            move.OrThrow();
        }
    }

    private static void PayCreditors(Resolution record, Func<Agent, Agent> newBank, Random random)
    {
        Claim[] debts = record.Debts();
        Amount shortfall = Amount.Max(debts.Total() - record.Debtor.Cash, Amount.Zero);
        record.Absorb(shortfall, debts, random);

        // Deposits first, or a payout to a customer would land in this bank again.
        Claim[] deposits = [.. debts.Where(claim => claim.Account == claim.Creditor.MoneyAccount)];
        foreach (Claim deposit in deposits)
        {
            record.Transfer(deposit, newBank(deposit.Creditor)).OrThrow();
        }

        foreach (Claim claim in debts)
        {
            if (claim.Open.IsPositive || claim.Account.Quantity.IsPositive)
            {
                record.Pay(claim, claim.Open, claim.Account.Quantity).OrThrow();
            }
        }
    }

    private static void PayOwners(Ledger books, Resolution record, Agent heirOfLastResort, Random random)
    {
        Agent debtor = record.Debtor;
        Claim[] shares = record.Shares();

        // Weighed now, since the payouts cancel their units.
        Stake[] owners = shares.Length > 0 ? shares.StakesInUnits() : [new Stake(heirOfLastResort, Weight: 1)];
        Amount redeemed = Amount.Min(debtor.Cash, shares.Total());
        Amount[] payouts = ProRata.Split(redeemed, shares.Stakes(), random);
        foreach ((Claim claim, Amount payout) in shares.Zip(payouts))
        {
            if (payout.IsPositive)
            {
                record.Pay(claim, payout, claim.UnitsFor(payout)).OrThrow();
            }
        }

        record.EraseShares();

        // A company that failed for want of liquidity can be worth more than the market thought.
        Amount[] surpluses = ProRata.Split(debtor.Cash, owners, random);
        foreach ((Stake owner, Amount surplus) in owners.Zip(surpluses))
        {
            books.Pay(debtor, owner.Agent, surplus, Flow.CapitalTransfer).OrThrow();
        }
    }
}
