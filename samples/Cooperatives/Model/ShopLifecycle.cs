using Crisis.Sfc;
using Crisis.Sfc.Model.Lifecycles;

namespace Cooperatives;

/// <summary>The states of a shop. Every lifecycle starts in one named <c>Operating</c>.</summary>
internal enum ShopState
{
    Operating,
    Shut,
}

/// <summary>What moves a shop between them.</summary>
internal enum ShopTrigger
{
    MissPayroll,
    Reopen,
}

/// <summary>
/// One machine serves all the shops. Their states are in the ledger, so each step is on record, and is undone with any
/// transaction that it is part of.
/// </summary>
internal sealed class ShopLifecycle : Lifecycle<ShopState, ShopTrigger>
{
    public ShopLifecycle(Ledger books, Func<Agent, bool> canPayWages)
        : base(books)
    {
        Machine
            .Configure(ShopState.Operating)
            .PermitIf(ShopTrigger.MissPayroll, ShopState.Shut, () => !canPayWages(Subject), "too little cash");
        Machine
            .Configure(ShopState.Shut)
            .PermitIf(ShopTrigger.Reopen, ShopState.Operating, () => canPayWages(Subject), "a payroll in hand");
    }

    public override string Kind => "shop";

    public void Shut(Agent shop) => Fire(shop, ShopTrigger.MissPayroll);

    public void Reopen(Agent shop) => Fire(shop, ShopTrigger.Reopen);
}
