using System.Numerics;

namespace Crisis.Sfc.Tests.RandomOperations;

/// <summary>
/// The same economy on the ledger, under every rule, and on the reference. Each operation must end alike on both.
/// </summary>
internal sealed class Twins
{
    // One short of a batch, so that the next operation is the one that sends it to the readers.
    private const int NearlyABatch = 255;

    private readonly Stack<OpenTransaction> open = [];
    private readonly List<int> verifiedTicks = [];
    private readonly UnrulyReaders readers;
    private readonly Cast cast;
    private readonly MoneySteps money;
    private readonly LoanSteps loans;
    private readonly HoldingSteps holdings;
    private readonly Rescuer rescuer;

    public Twins()
    {
        readers = new UnrulyReaders(Books);
        Verifier.Watch(Books).Add(new Rule("U1", "ticks are noted", _ => verifiedTicks.Add(Books.Tick)));
        Books.Subscribe(Lines.Add);
        cast = new Cast(Books, Reference);
        money = new MoneySteps(cast);
        loans = new LoanSteps(cast);
        holdings = new HoldingSteps(cast);
        rescuer = new Rescuer(cast, StepOf);
        rescuer.Set(Rescue.LendsAndMeddles);
    }

    public Ledger Books { get; } = new(new Currency("EUR", 0));

    public ReferenceLedger Reference { get; } = new();

    /// <summary>What a subscriber after the unruly one has heard.</summary>
    public List<JournalLine> Lines { get; } = [];

    public void Apply(Operation operation)
    {
        switch (operation.Kind)
        {
            case OperationKind.Begin:
                open.Push(new OpenTransaction(Books.Begin(), Reference.State, Books.Snapshot()));
                break;
            case OperationKind.Commit when open.Count > 0:
                readers.Interrupt(open.Pop().Transaction.Commit);
                break;
            case OperationKind.RollBack when open.Count > 0:
                RollBack(open.Pop());
                break;
            case OperationKind.RollBackOutermost when open.Count > 0:
                RollBack(open.Last());
                open.Clear();
                break;
            case OperationKind.CloseTick when open.Count == 0:
                CloseTick();
                break;
            case OperationKind.FillBatch when open.Count == 0:
                FillBatch();
                break;
            case OperationKind.SetReaders:
                readers.Subscriber = Cast.Pick(Enum.GetValues<Mischief>(), operation.From);
                readers.Handler = Cast.Pick(Enum.GetValues<Mischief>(), operation.To);
                break;
            case OperationKind.SetRescuer:
                rescuer.Set(
                    operation.To % 2 == 0 ? Rescue.LendsAndMeddles : Cast.Pick(Enum.GetValues<Rescue>(), operation.From)
                );
                break;
            case < OperationKind.Begin when StepOf(operation) is { } step:
                Take(step, operation.Amount, MeddlingWith(operation));
                break;
        }
    }

    public void Finish()
    {
        while (open.Count > 0)
        {
            readers.Interrupt(open.Pop().Transaction.Commit);
        }

        CloseTick();
        Flush();
        Assert.Equal(Enumerable.Range(0, Reference.State.Tick), verifiedTicks);
    }

    /// <summary>
    /// Any operation, on the same party, holding or loan. An entry written leg by leg keeps its accounts, so its
    /// parties must not move.
    /// </summary>
    private static Operation? MeddlingWith(Operation operation)
    {
        var kind = (OperationKind)((operation.Digits + operation.Size) % (int)OperationKind.Begin);
        bool movesItsParty = operation.Kind == OperationKind.Settle && kind == OperationKind.Move;
        return movesItsParty ? null : operation with { Kind = kind };
    }

    private Step? StepOf(Operation operation) => money.Of(operation) ?? loans.Of(operation) ?? holdings.Of(operation);

    private void Take(Step step, long size = 0, Operation? meddle = null)
    {
        ReferenceState stateBefore = Reference.State;
        string before = Books.Snapshot();
        Ending expected = rescuer.OnReference(step, meddle);
        Ending actual;
        try
        {
            actual = OnLedger(step);
        }
        catch (OverflowException) when (size > 1L << 58 || rescuer.MayOverflow)
        {
            Reference.State = stateBefore;
            Assert.Equal(before, Books.Snapshot());
            return;
        }

        Assert.Equal(expected, actual);
        if (actual != Ending.Accepted)
        {
            Assert.Equal(before, Books.Snapshot());
        }
    }

    /// <summary>Readers hear only of finished operations, so one that they interrupt was accepted.</summary>
    private Ending OnLedger(Step step)
    {
        bool isAccepted = false;
        try
        {
            bool isInterrupted = readers.Interrupt(() => isAccepted = step.OnLedger());
            return isAccepted || isInterrupted ? Ending.Accepted : Ending.Refused;
        }
        catch (MischiefException)
        {
            return Ending.RescuerThrew;
        }
    }

    private void RollBack(OpenTransaction undone)
    {
        undone.Transaction.Dispose();
        Reference.State = undone.State;
        Assert.Equal(undone.Snapshot, Books.Snapshot());
    }

    /// <summary>A reader that joins makes the ledger send what it holds.</summary>
    private void Flush() => readers.Interrupt(() => Books.Subscribe(_ => { }));

    /// <summary>With payments that change no balance.</summary>
    private void FillBatch()
    {
        Flush();
        Agent[] payees = [.. Enumerable.Repeat(cast.CentralBank, NearlyABatch)];
        Amount[] amounts = [.. Enumerable.Repeat(new Amount(1), NearlyABatch)];
        Exception? error = Record.Exception(() =>
            Books.PayEach(cast.CentralBank, payees, amounts, Flow.CapitalTransfer)
        );
        Assert.True(error is null or OverflowException);
    }

    /// <summary>
    /// Intraday credit must be repaid first, which the central bank sees to unless that would overflow.
    /// </summary>
    private void CloseTick()
    {
        foreach (Earmark earmark in Reference.State.Earmarks.Where(earmark => IntradayDrawn(earmark.Position) > 0))
        {
            Take(money.Free(earmark));
        }

        foreach (Agent agent in Books.Agents.Where(agent => agent != cast.CentralBank))
        {
            Take(money.Pay(cast.CentralBank, agent, (long)IntradayDrawn(Reference.MoneyOf(agent.Name))));
        }

        if (Reference.State.Limits.Keys.All(position => IntradayDrawn(position).IsZero))
        {
            readers.Interrupt(Books.CloseTick);
            Reference.CloseTick();
        }
    }

    private BigInteger IntradayDrawn(Position position) =>
        Reference.State.Limits.TryGetValue(position, out Credit? credit)
            ? BigInteger.Max(Reference.Reserved(position) - Reference.Balance(position) - credit.Overdraft, 0)
            : 0;

    private sealed record OpenTransaction(Transaction Transaction, ReferenceState State, string Snapshot);
}
