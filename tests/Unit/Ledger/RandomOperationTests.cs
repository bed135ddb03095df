using System.Numerics;

namespace Crisis.Sfc.Tests;

public enum OperationKind
{
    Pay,
    PayWithTax,
    Lend,
    Repay,
    WriteOff,
    Move,
    Produce,
    Sell,
    Begin,
    Commit,
    RollBack,
    CloseTick,
}

public sealed record Operation(OperationKind Kind, byte From, byte To, byte Digits, byte Size)
{
    /// <summary>Mostly affordable, often not, and now and then near the limit of 64 bits.</summary>
    public long Amount => Size % 16 == 15 ? long.MaxValue / (1 + (Digits % 3)) : Digits * (1L + (Size % 5));
}

public class RandomOperationTests
{
    [Seeded]
    public void The_ledger_agrees_with_a_slow_independent_one(Operation[] operations)
    {
        var pair = new Pair();
        foreach (Operation operation in operations)
        {
            pair.Apply(operation);
            pair.Compare();
        }

        pair.Finish();
    }

    /// <summary>The same economy on the ledger, under every rule, and on the reference.</summary>
    private sealed class Pair
    {
        private readonly Town town = new();
        private readonly ReferenceLedger reference = new();
        private readonly Stack<(Transaction Transaction, Action Undo, string Before)> open = [];
        private readonly List<JournalLine> lines = [];
        private readonly Agent[] banks;
        private readonly Agent[] customers;
        private readonly Agent[] everyone;
        private readonly Holding stock;

        public Pair()
        {
            Books.Subscribe(lines.Add);
            banks = [.. Enumerable.Range(0, 3).Select(i => town.Bank($"bank-{i}", 300))];
            customers = [.. Enumerable.Range(0, 5).Select(i => town.Customer($"firm-{i}", Sector.Firms, banks[i % 3], 200))];
            everyone = [town.CentralBank, town.Government, .. banks, .. customers];
            stock = town.Stock(customers[0], 0);
            town.Open();
            Array.ForEach(everyone[1..], agent => reference.BankOf[agent.Name] = agent.Bank!.Name);
            Array.ForEach(banks, bank => reference.Add(bank.Name, "reserves", "central-bank", 300));
            Array.ForEach(customers, firm => reference.Add(firm.Name, "deposits", firm.Bank!.Name, 200));
        }

        private Ledger Books => town.Books;

        public void Apply(Operation operation)
        {
            switch (operation.Kind)
            {
                case OperationKind.Begin:
                    open.Push((Books.Begin(), reference.Checkpoint(), Books.Snapshot()));
                    break;
                case OperationKind.Commit when open.Count > 0:
                    open.Pop().Transaction.Commit();
                    break;
                case OperationKind.RollBack when open.TryPop(out var last):
                    last.Transaction.Dispose();
                    last.Undo();
                    Assert.Equal(last.Before, Books.Snapshot());
                    break;
                case OperationKind.CloseTick when open.Count == 0:
                    Books.CloseTick();
                    break;
                default:
                    Post(operation);
                    break;
            }
        }

        public void Compare()
        {
            Assert.Equal(
                reference.Assets.Where(asset => asset.Value != 0).ToDictionary(),
                Books.Agents.SelectMany(agent => agent.Assets).Where(asset => !asset.Balance.IsZero)
                    .ToDictionary(asset => (asset.Owner.Name, asset.Instrument.Name, asset.Counterparty?.Name), asset => (BigInteger)asset.Balance.MinorUnits));
            Assert.All(everyone, agent => Assert.Equal(reference.NetWorth(agent.Name), agent.NetWorth.MinorUnits));
        }

        /// <summary>The streamed legs must balance, add up to the balances, and hold nothing that was rolled back.</summary>
        public void Finish()
        {
            while (open.Count > 0)
            {
                open.Pop().Transaction.Commit();
            }

            Books.CloseTick();
            static BigInteger Sum(IEnumerable<JournalLine> legs) => legs.Aggregate(BigInteger.Zero, (sum, line) => sum + line.Amount.MinorUnits);
            Assert.Equal(Enumerable.Range(1, (int)Books.EntryCount).Select(entry => (long)entry), lines.Select(line => line.Entry).Distinct());
            Assert.All(lines.GroupBy(line => (line.Entry, line.Account.Owner)), legs => Assert.Equal(0, Sum(legs)));
            Assert.All(lines.Where(line => line.Account.Mirror is not null).GroupBy(line => (line.Entry, line.Account.Instrument)), legs => Assert.Equal(0, Sum(legs)));
            Assert.All(lines.GroupBy(line => line.Account), legs => Assert.Equal(legs.Key.Balance.MinorUnits, legs.Key.Side == Side.Asset ? Sum(legs) : -Sum(legs)));
        }

        private void Post(Operation operation)
        {
            if (Describe(operation) is not ({ } onLedger, { } onReference))
            {
                return;
            }

            string before = Books.Snapshot();
            bool settled;
            try
            {
                settled = onLedger();
            }
            catch (OverflowException)
            {
                Assert.True(operation.Amount > 1L << 60 || reference.Assets.Values.Any(value => value > 1L << 60));
                Assert.Equal(before, Books.Snapshot());
                return;
            }

            Assert.Equal(reference.Try(onReference), settled);
            Assert.True(settled || before == Books.Snapshot());
        }

        private (Func<bool>?, Action?) Describe(Operation operation)
        {
            (Agent from, Agent to, Agent customer) = (everyone[operation.From % everyone.Length], everyone[operation.To % everyone.Length], customers[operation.To % 5]);
            (Agent bank, long size, var amount) = (banks[operation.From % 3], operation.Amount, new Amount(operation.Amount));
            Loan? loan = Books.Loans.All.ElementAtOrDefault(operation.From % 3);
            long part = Math.Min(size, loan?.Principal.MinorUnits ?? 0);
            static Func<bool> Always(Action action) => () => { action(); return true; };
            void Lent(Agent lender, Agent borrower, long change) => reference.Add(lender.Name, "loans", borrower.Name, change);
            void Stocked(Agent firm, long change) => reference.Add(firm.Name, stock.Asset.Instrument.Name, null, change);
            void Pay(Agent payer, Agent payee, BigInteger money) => reference.Pay(payer.Name, payee.Name, money);
            void Move()
            {
                BigInteger balance = reference.Assets.GetValueOrDefault((customer.Name, "deposits", reference.BankOf[customer.Name]));
                reference.Receive(customer.Name, -balance);
                reference.BankOf[customer.Name] = bank.Name;
                reference.Receive(customer.Name, balance);
            }

            static Action Both(Action first, Action second) => first + second;
            return operation.Kind switch
            {
                OperationKind.Pay => (() => Books.Pay(from, to, amount, Flow.CapitalTransfer).Succeeded, () => Pay(from, to, size)),
                OperationKind.PayWithTax => (
                    () => Books.Pay(from, to, amount, Flow.BondInterest, new Withholding(town.Government, new Amount(size / 3), Flow.IncomeTax)).Succeeded,
                    Both(() => Pay(from, to, size), () => Pay(to, town.Government, to == town.Government ? 0 : size / 3))),
                OperationKind.Lend when size > 0 => (
                    () => Books.Loans.Lend(bank, customer, amount, new LoanTerms(0.1)) is not null,
                    Both(() => Pay(bank, customer, size), () => Lent(bank, customer, size))),
                OperationKind.Repay when loan is not null => (
                    () => Books.Loans.Repay(loan, new Amount(part), new Amount(operation.Size)).Succeeded,
                    Both(() => Pay(loan.Borrower, loan.Lender, (BigInteger)part + operation.Size), () => Lent(loan.Lender, loan.Borrower, -part))),
                OperationKind.WriteOff when loan is not null => (Always(() => Books.Loans.WriteOff(loan, new Amount(part))), () => Lent(loan.Lender, loan.Borrower, -part)),
                OperationKind.Move => (() => Books.MoveAccount(customer, bank).Succeeded, Move),
                OperationKind.Produce => (Always(() => Books.Goods.Produce(stock, new Quantity(size))), () => Stocked(stock.Holder, size)),
                OperationKind.Sell when customer != stock.Holder => (
                    () => Books.Goods.Sell(stock, stock.Asset.HeldBy(customer), new Quantity(operation.Size), amount, Flow.Inputs).Succeeded,
                    Both(() => Pay(customer, stock.Holder, size), Both(() => Stocked(stock.Holder, -operation.Size), () => Stocked(customer, operation.Size)))),
                _ => (null, null),
            };
        }
    }
}
