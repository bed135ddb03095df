namespace Crisis.Sfc.Tests.RandomOperations;

/// <summary>Payments, limits, reservations and the claims that have no contract.</summary>
internal sealed class MoneySteps(Cast cast)
{
    private readonly Ledger books = cast.Books;
    private readonly ReferenceLedger reference = cast.Reference;
    private readonly Dictionary<int, Reservation?> reservations = [];
    private int lastNumber;

    public Step? Of(Operation operation) =>
        operation.Kind switch
        {
            OperationKind.Pay => Pay(cast.Anyone(operation.From), cast.Anyone(operation.To), operation.Amount),
            OperationKind.PayWithTax => PayWithTax(
                cast.Anyone(operation.From),
                cast.Anyone(operation.To),
                operation.Amount
            ),
            OperationKind.Settle => Settle(cast.Anyone(operation.From), cast.Anyone(operation.To), operation.Amount),
            OperationKind.Move => Move(Cast.Pick(cast.Firms, operation.From), Cast.Pick(cast.Banks, operation.To)),
            OperationKind.RaiseLimits => RaiseLimits(cast.AnyoneBut(cast.CentralBank, operation.From), operation),
            OperationKind.ReserveMoney => ReserveMoney(cast.AnyoneBut(cast.CentralBank, operation.From), operation),
            OperationKind.ReserveUnits => ReserveUnits(Cast.Pick(reference.Holdings, operation.From), operation),
            OperationKind.FreeReservation when !reference.State.Earmarks.IsEmpty => Free(
                Cast.Pick(reference.State.Earmarks, operation.From)
            ),
            OperationKind.Accrue or OperationKind.Advance or OperationKind.RepayClaim or OperationKind.WriteOffClaim =>
                OnReceivable(operation),
            OperationKind.Provide => Provide(Cast.Pick(cast.Banks, operation.From), operation.Digits),
            _ => null,
        };

    public Step Pay(Agent payer, Agent payee, long amount) =>
        Step.Refusable(
            () => books.Pay(payer, payee, new Amount(amount), Flow.CapitalTransfer),
            () => reference.Pay(payer.Name, payee.Name, amount)
        );

    public Step Free(Earmark earmark) =>
        Step.Certain(() => reservations[earmark.Number]!.Dispose(), () => reference.Free(earmark));

    private Step PayWithTax(Agent payer, Agent payee, long amount)
    {
        long tax = amount / 3;
        var withholding = new Withholding(cast.Government, new Amount(tax), Flow.IncomeTax);
        return Step.Refusable(
            () => books.Pay(payer, payee, new Amount(amount), Flow.BondInterest, withholding),
            () =>
            {
                reference.Pay(payer.Name, payee.Name, amount);
                reference.Receive(payee.Name, -tax);
                reference.Receive(cast.Government.Name, tax);
            }
        );
    }

    private Step Settle(Agent payer, Agent payee, long size)
    {
        var amount = new Amount(size);
        return Step.Refusable(
            () =>
                books
                    .NewEntry(Flow.CapitalTransfer)
                    .NetWorth(payer, -amount, payee)
                    .NetWorth(payee, amount, payer)
                    .Settle(payer, payee, amount)
                    .Post(),
            () => reference.Pay(payer.Name, payee.Name, size)
        );
    }

    private Step Move(Agent firm, Agent bank) =>
        Step.Refusable(() => books.MoveAccount(firm, bank), () => reference.Move(firm.Name, bank.Name));

    /// <summary>To lower a limit that is in use is the model's mistake, which R44 would report.</summary>
    private Step RaiseLimits(Agent agent, Operation operation)
    {
        Credit old = reference.CreditOf(reference.MoneyOf(agent.Name));
        Credit raised =
            operation.To % 2 == 0
                ? old with
                {
                    Overdraft = old.Overdraft + operation.Digits,
                }
                : old with
                {
                    Intraday = old.Intraday + operation.Digits,
                };
        return Step.Certain(
            () => books.SetCreditLimits(agent, new Amount(raised.Overdraft), new Amount(raised.Intraday)),
            () => reference.SetCredit(agent.Name, raised)
        );
    }

    private Step ReserveMoney(Agent agent, Operation operation)
    {
        int extraTicks = operation.To % 3;
        Earmark earmark = NewEarmark(reference.MoneyOf(agent.Name), operation.Amount, extraTicks);
        return new Step(
            () => Keep(earmark, books.Reservations.Reserve(agent, new Amount(operation.Amount), "test", extraTicks)),
            () => reference.ReserveMoney(earmark)
        );
    }

    private Step ReserveUnits(Position position, Operation operation)
    {
        int extraTicks = operation.To % 3;
        Earmark earmark = NewEarmark(position, operation.Units, extraTicks);
        return new Step(
            () =>
                Keep(
                    earmark,
                    books.Reservations.Reserve(
                        cast.HoldingOf(position),
                        new Quantity(operation.Units),
                        "test",
                        extraTicks
                    )
                ),
            () => reference.Reserve(earmark)
        );
    }

    private Earmark NewEarmark(Position position, long size, int extraTicks)
    {
        lastNumber++;
        return new Earmark(lastNumber, position, size, reference.State.Tick + extraTicks);
    }

    private bool Keep(Earmark earmark, Reservation? reservation)
    {
        reservations[earmark.Number] = reservation;
        return reservation is not null;
    }

    /// <summary>Between few pairs, so that a repayment often finds a claim.</summary>
    private Step OnReceivable(Operation operation)
    {
        Agent creditor = operation.From % 2 == 0 ? cast.Banks[1] : cast.Firms[0];
        Agent debtor = operation.To % 2 == 0 ? cast.Banks[2] : cast.Firms[2];
        var position = new Position(creditor.Name, Cast.Receivables.Name, debtor.Name);
        long size = operation.Amount;
        var amount = new Amount(size);
        Account Claim() => books.AccountOf(creditor, Cast.Receivables, debtor);
        void PayAndAdd(Agent payer, Agent payee, long change)
        {
            reference.Pay(payer.Name, payee.Name, size);
            reference.Add(position, change);
        }

        return operation.Kind switch
        {
            OperationKind.Accrue => Step.Certain(
                () => books.Claims.Accrue(Claim(), amount, Flow.CapitalTransfer),
                () => reference.Add(position, size)
            ),
            OperationKind.Advance => Step.Refusable(
                () => books.Claims.Advance(Claim(), amount),
                () => PayAndAdd(creditor, debtor, size)
            ),
            OperationKind.RepayClaim => Step.Refusable(
                () => books.Claims.Repay(Claim(), amount),
                () => PayAndAdd(debtor, creditor, -size)
            ),
            _ => Step.Refusable(() => books.Claims.WriteOff(Claim(), amount), () => reference.Add(position, -size)),
        };
    }

    private Step Provide(Agent bank, long provision)
    {
        var position = new Position(bank.Name, Cast.Provisions.Name, null);
        long change = -provision - (long)reference.Balance(position);
        return Step.Refusable(
            () =>
                books
                    .NewEntry(Cast.Provisioning)
                    .Gain(books.AccountOf(bank, Cast.Provisions), new Amount(change))
                    .Post(),
            () => reference.Add(position, change)
        );
    }
}
