using Crisis.Sfc.Tests.RandomOperations;

namespace Crisis.Sfc.Tests;

public class RandomOperationTests
{
    // Long sequences, since a pledge, a rescue and a rollback must meet on one contract to be of interest.
    [Seeded(MaxTest = 120, StartSize = 50, EndSize = 300)]
    public void The_ledger_agrees_with_a_slow_independent_one(Operation[] operations)
    {
        var twins = new Twins();
        foreach (Operation operation in operations)
        {
            twins.Apply(operation);
            Comparison.AssertSame(twins.Reference, twins.Books);
        }

        twins.Finish();
        Comparison.AssertStreamIsWhole(twins.Lines, twins.Books);
    }
}
