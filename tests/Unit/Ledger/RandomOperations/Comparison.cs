using System.Numerics;

namespace Crisis.Sfc.Tests.RandomOperations;

/// <summary>The ledger as its public API shows it, against the reference and against its own stream.</summary>
internal static class Comparison
{
    public static void AssertSame(ReferenceLedger reference, Ledger books)
    {
        string[] expected =
        [
            .. Facts(reference, books.Agents.Select(agent => agent.Name)).Order(StringComparer.Ordinal),
        ];
        string[] actual = [.. Facts(books).Order(StringComparer.Ordinal)];
        if (!expected.SequenceEqual(actual))
        {
            string missing = string.Join("; ", expected.Except(actual));
            string unexpected = string.Join("; ", actual.Except(expected));
            Assert.Fail($"The reference has {missing}. The ledger has {unexpected}.");
        }
    }

    /// <summary>
    /// The streamed legs must balance, add up to the balances, and hold nothing that was rolled back.
    /// </summary>
    public static void AssertStreamIsWhole(List<JournalLine> lines, Ledger books)
    {
        IEnumerable<JournalLine> onClaims = lines.Where(line => line.Account.Mirror is not null);
        ILookup<Account, JournalLine> byAccount = lines.ToLookup(line => line.Account);
        Assert.Equal(
            Enumerable.Range(1, (int)books.EntryCount).Select(entry => (long)entry),
            lines.Select(line => line.Entry).Distinct()
        );
        Assert.All(lines.GroupBy(line => (line.Entry, line.Account.Owner)), legs => Assert.True(Debits(legs).IsZero));
        Assert.All(onClaims.GroupBy(line => (line.Entry, line.Account.Instrument)), legs =>
            Assert.True(Debits(legs).IsZero)
        );
        foreach (
            Account account in books.Agents.SelectMany(agent => agent.Assets).Union(byAccount.Select(legs => legs.Key))
        )
        {
            BigInteger debits = Debits(byAccount[account]);
            Assert.Equal(account.Balance.MinorUnits, account.Side == Side.Asset ? debits : -debits);
        }
    }

    private static BigInteger Debits(IEnumerable<JournalLine> legs) =>
        legs.Aggregate(BigInteger.Zero, (sum, line) => sum + line.Amount.MinorUnits);

    private static IEnumerable<string> Facts(ReferenceLedger reference, IEnumerable<string> agents)
    {
        Dictionary<Position, BigInteger> assets = reference.Assets();
        foreach (string agent in agents)
        {
            BigInteger held = assets
                .Where(asset => asset.Key.Holder == agent)
                .Aggregate(BigInteger.Zero, (sum, asset) => sum + asset.Value);
            BigInteger owed = assets
                .Where(asset => asset.Key.Issuer == agent)
                .Aggregate(BigInteger.Zero, (sum, asset) => sum + asset.Value);
            yield return $"{agent} is worth {held - owed}";
            if (agent != ReferenceLedger.CentralBank)
            {
                Position money = reference.MoneyOf(agent);
                yield return $"{money} is in use, with {reference.Reserved(money)} reserved and {reference.CreditOf(money)}";
            }
        }

        foreach ((Position position, BigInteger value) in assets)
        {
            yield return $"{position} is worth {value}";
        }

        foreach ((Position position, BigInteger units) in reference.State.Units)
        {
            yield return $"{position} has {units} units, {reference.Reserved(position)} reserved and {reference.Pledged(position)} pledged";
        }

        foreach (Contract loan in reference.LiveLoans)
        {
            int pledges = reference.State.Liens.Count(lien => lien.Secured == loan.Id);
            yield return $"{loan} has {pledges} pledges, and is pledged for {reference.PledgedFor(loan.Id)}";
        }
    }

    private static IEnumerable<string> Facts(Ledger books)
    {
        foreach (Agent agent in books.Agents)
        {
            yield return $"{agent} is worth {agent.NetWorth.MinorUnits}";
            if (agent.MoneyAccount is { } money)
            {
                var credit = new Credit(money.Overdraft.MinorUnits, money.IntradayCredit.MinorUnits);
                yield return $"{Cast.PositionOf(money)} is in use, with {money.Reserved.MinorUnits} reserved and {credit}";
            }
        }

        foreach (
            Account account in books.Agents.SelectMany(agent => agent.Assets).Where(account => !account.Balance.IsZero)
        )
        {
            yield return $"{Cast.PositionOf(account)} is worth {account.Balance.MinorUnits}";
        }

        foreach (
            Holding holding in books.Securities.All.Concat<Asset>(books.Goods.All).SelectMany(asset => asset.Holdings)
        )
        {
            string tiedUp = $"{holding.Reserved.MinorUnits} reserved and {holding.Pledged.MinorUnits} pledged";
            yield return $"{Cast.PositionOf(holding.Account)} has {holding.Units.MinorUnits} units, {tiedUp}";
        }

        foreach (Loan loan in books.Loans.All)
        {
            bool isBullet = loan.Terms.Amortisation == Amortisation.Bullet;
            var contract = new Contract(
                loan.Id,
                loan.Lender.Name,
                loan.Borrower.Name,
                loan.Principal.MinorUnits,
                isBullet,
                loan.InstalmentsLeft,
                loan.DueTick
            );
            yield return $"{contract} has {loan.Collateral.Count} pledges, and is pledged for {loan.PledgedFor?.Id}";
        }
    }
}
