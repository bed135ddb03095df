using System.Numerics;

namespace Crisis.Sfc.Tests.RandomOperations;

/// <summary>Loans, their sale and their collateral.</summary>
internal sealed class LoanSteps(Cast cast)
{
    private readonly LoanRegister loans = cast.Books.Loans;
    private readonly CollateralRegister collateral = cast.Books.Collateral;
    private readonly ReferenceLedger reference = cast.Reference;

    public Step? Of(Operation operation)
    {
        if (operation.Kind is OperationKind.Lend or OperationKind.LendMore)
        {
            return operation.Amount > 0 ? Lend(operation) : null;
        }

        List<Contract> live = reference.LiveLoans;
        return live.Count > 0 ? OnLoan(Cast.Pick(live, operation.From), operation) : null;
    }

    private Step Lend(Operation operation)
    {
        Agent lender = operation.From % 2 == 0 ? Cast.Pick(cast.Banks, operation.From) : cast.Anyone(operation.From);
        Agent borrower = cast.AnyoneBut(lender, operation.To);
        bool isBullet = operation.Digits % 2 == 0;
        var amount = new Amount(operation.Amount);
        return operation.Kind == OperationKind.Lend
            ? new Step(
                () => loans.Lend(lender, borrower, amount, Cast.Terms(isBullet)) is not null,
                () => reference.Lend(lender.Name, borrower.Name, operation.Amount, isBullet)
            )
            : new Step(
                () => loans.LendMore(lender, borrower, amount, Cast.Terms(isBullet)) is not null,
                () => reference.LendMore(lender.Name, borrower.Name, operation.Amount, isBullet)
            );
    }

    private Step? OnLoan(Contract contract, Operation operation)
    {
        long id = contract.Id;
        long part = (long)BigInteger.Min(operation.Amount, contract.Principal);
        Agent buyer = cast.Anyone(operation.To);
        Loan Loan() => cast.LoanOf(contract);
        return operation.Kind switch
        {
            OperationKind.Repay => Step.Refusable(
                () => loans.Repay(Loan(), new Amount(part), new Amount(operation.Units)),
                () => reference.Repay(id, part, operation.Units)
            ),
            OperationKind.PayInstalment => Step.Refusable(
                () => loans.PayInstalment(Loan()),
                () => reference.PayInstalment(id)
            ),
            OperationKind.Capitalise => Step.Certain(() => loans.Capitalise(Loan()), () => reference.Capitalise(id)),
            OperationKind.WriteOff => Step.Certain(
                () => loans.WriteOff(Loan(), new Amount(part)),
                () => reference.Cut(id, part)
            ),
            OperationKind.SellLoan => Step.Refusable(
                () => loans.Sell(Loan(), buyer, new Amount(part)),
                () => reference.SellLoan(id, buyer.Name, part)
            ),
            OperationKind.PledgeUnits => PledgeUnits(contract, operation),
            OperationKind.PledgeLoan => PledgeLoan(contract, operation),
            OperationKind.Release => Step.Certain(() => collateral.Release(Loan()), () => reference.Release(id)),
            _ => null,
        };
    }

    private Step PledgeUnits(Contract secured, Operation operation)
    {
        Position position = PickOwn(reference.Holdings, holding => holding.Holder == secured.Borrower, operation.To);
        long units = operation.Units + 1;
        return Step.Refusable(
            () => collateral.Pledge(cast.LoanOf(secured), cast.HoldingOf(position), new Quantity(units)),
            () => reference.Pledge(new Lien(secured.Id, position, units, null))
        );
    }

    private Step PledgeLoan(Contract secured, Operation operation)
    {
        Contract pledged = PickOwn(reference.LiveLoans, loan => loan.Lender == secured.Borrower, operation.To);
        return Step.Refusable(
            () => collateral.Pledge(cast.LoanOf(secured), cast.LoanOf(pledged)),
            () => reference.Pledge(new Lien(secured.Id, null, 0, pledged.Id))
        );
    }

    /// <summary>One of the borrower's if it has any, and otherwise one that must be refused.</summary>
    private static T PickOwn<T>(List<T> all, Predicate<T> isOwn, int number) =>
        Cast.Pick(all.Exists(isOwn) ? all.FindAll(isOwn) : all, number);
}
