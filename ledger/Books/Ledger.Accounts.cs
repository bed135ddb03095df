namespace Crisis.Sfc;

// Agents' accounts: opening them, their credit, and moving between them.
public sealed partial class Ledger
{
    /// <summary>
    /// An agent's asset account, opened on first use. The issuer's side is its <see cref="Account.Mirror"/>.
    /// </summary>
    /// <param name="holder">Whose asset it is.</param>
    /// <param name="instrument">What it holds.</param>
    /// <param name="issuer">Another agent if <see cref="Instrument.HasIssuer"/>, and otherwise null.</param>
    /// <exception cref="ArgumentException">
    /// The issuer does not suit the instrument, an agent is not in this ledger, or another instrument has this one's
    /// name.
    /// </exception>
    public Account AccountOf(Agent holder, Instrument instrument, Agent? issuer = null) =>
        Directory.Asset(holder, instrument, issuer);

    /// <summary>
    /// Lets an agent's <see cref="Agent.MoneyAccount"/> go below zero. The limits replace any that it had, and
    /// <c>long.MaxValue</c> minor units stand for no limit.
    /// </summary>
    /// <param name="agent">Who gets the credit.</param>
    /// <param name="overdraft">How far below zero it may stay; zero or more.</param>
    /// <param name="intraday">How much further it may go until each tick closes (R47); zero or more.</param>
    /// <exception cref="ArgumentOutOfRangeException">A limit is negative.</exception>
    /// <exception cref="ArgumentException">The agent has no money account, or is not in this ledger.</exception>
    public void SetCreditLimits(Agent agent, Amount overdraft = default, Amount intraday = default)
    {
        Directory.Require(agent);
        ArgumentOutOfRangeException.ThrowIfNegative(overdraft.MinorUnits, nameof(overdraft));
        ArgumentOutOfRangeException.ThrowIfNegative(intraday.MinorUnits, nameof(intraday));
        Account account = agent.MoneyAccount
            ?? throw new ArgumentException(
                $"{agent} pays with its own liabilities and needs no credit.",
                nameof(agent)
            );
        Undo.Remember(account, account.Limits, static (changed, old) => changed.Limits = old);
        account.Limits = new CreditLimits(overdraft, intraday);
        if (intraday.IsPositive && Directory.Credited.Add(account))
        {
            Undo.Remember(Directory.Credited, account, static (credited, added) => credited.Remove(added));
        }
    }

    /// <summary>
    /// For an agent with several accounts: makes this the one that it pays from and is paid into. No money moves, and
    /// each keeps its own credit limits.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The account is not in this ledger or is no asset in the money that its owner pays with, or the owner issues
    /// money itself.
    /// </exception>
    public void UseAccount(Account money)
    {
        Directory.Require(money);
        Agent holder = money.Owner;
        if (money != holder.MoneyAccount)
        {
            RequireCustomer(holder);
            if (!money.IsMoneyHeld || money.FinalMoney != holder.FinalMoney)
            {
                throw new ArgumentException($"{money} does not hold the money that {holder} pays with.", nameof(money));
            }

            Undo.Remember(holder, holder.MoneyAccount, static (agent, old) => agent.MoneyAccount = old);
            holder.MoneyAccount = money;
        }
    }

    /// <summary>
    /// Moves an agent's money to another bank. Reserves and credit limits go with it, on top of any credit that it has
    /// drawn there.
    /// </summary>
    /// <returns>A refusal if the bank that must hand over reserves has too few.</returns>
    /// <exception cref="ArgumentException">
    /// An agent is not in this ledger, the customer issues money itself or is that bank, or the bank's money is not the
    /// customer's.
    /// </exception>
    /// <exception cref="InvalidOperationException">The caller is a subscriber or a TickClosing handler.</exception>
    /// <exception cref="OverflowException">A balance would leave 64 bits. Nothing is posted.</exception>
    public Settlement MoveAccount(Agent customer, Agent bank) => MoveAccount(customer, bank, Flow.AccountMove);

    internal Settlement MoveAccount(Agent customer, Agent bank, Flow flow) =>
        Poster.Run(this, books => books.TryMove(customer, bank, flow));

    private static Account RequireCustomer(Agent customer)
    {
        if (customer.MoneyAccount is null || customer.IssuesMoney)
        {
            throw new ArgumentException(
                $"{customer} issues money itself, so its account cannot change.",
                nameof(customer)
            );
        }

        return customer.MoneyAccount;
    }

    /// <summary>The largest amount stands for no limit, and stays as it is.</summary>
    private static Amount Raised(Amount limit, Amount by) => limit + Amount.Min(by, new Amount(long.MaxValue) - limit);

    private Settlement TryMove(Agent customer, Agent bank, Flow flow)
    {
        Account from = RequireCustomer(customer);
        using Transaction move = Begin();
        Account to = MoneyAccountWith(customer, bank);
        Amount balance = to == from ? Amount.Zero : from.Balance;
        Undo.Remember(customer, from, static (agent, old) => agent.MoneyAccount = old);
        customer.MoneyAccount = to;

        // The old limits come on top of whatever credit the new account has drawn already.
        Amount drawn = to == from ? Amount.Zero : Amount.Max(to.Reserved - to.Balance, Amount.Zero);
        Amount overdrawn = Amount.Min(drawn, to.Overdraft);
        SetCreditLimits(customer, Raised(from.Overdraft, overdrawn), Raised(from.IntradayCredit, drawn - overdrawn));
        Entry entry = Poster.Rent(flow);
        if (balance.IsPositive)
        {
            entry.Settle(from, to, balance);
        }
        else
        {
            entry.Settle(to, from, -balance);
        }

        return move.CommitIf(entry.TryPost());
    }

    private Account MoneyAccountWith(Agent holder, Agent issuer)
    {
        Instrument instrument = issuer.Sector.Role switch
        {
            Roles.Bank => Instrument.Deposits,
            Roles.CentralBank when holder.Is(Roles.Bank) => Instrument.Reserves,
            Roles.CentralBank when holder.Is(Roles.Government | Roles.OtherFinancial | Roles.ClearingPool) =>
                Instrument.PublicAccounts,
            _ => Instrument.Cash,
        };
        return Directory.Asset(holder, instrument, issuer);
    }
}
