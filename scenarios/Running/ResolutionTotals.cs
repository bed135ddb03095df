namespace Crisis.Sfc.Scenarios;

/// <summary>
/// All the resolutions by one procedure, and who bore their losses. Losses are in units of the currency, from zero.
/// </summary>
/// <param name="Procedure">Its name.</param>
/// <param name="FirstTick">The tick in which it was first used.</param>
public sealed record ResolutionTotals(string Procedure, int FirstTick)
{
    /// <summary>How often it was used.</summary>
    public int Count { get; internal init; }

    /// <summary>The roles of those that it resolved.</summary>
    public Roles Debtors { get; internal init; }

    /// <summary>Deposits cancelled, net of the shares given for them.</summary>
    public decimal Depositors { get; internal init; }

    /// <summary>Other debts cancelled, net of the shares given for them.</summary>
    public decimal OtherCreditors { get; internal init; }

    /// <summary>Shares cancelled, at their last price.</summary>
    public decimal Shareholders { get; internal init; }

    /// <summary>Public money given for nothing in return.</summary>
    public decimal Taxpayers { get; internal init; }

    internal decimal[] Losses => [Depositors, OtherCreditors, Shareholders, Taxpayers];

    internal ResolutionTotals Plus(Resolution resolution, Currency currency)
    {
        decimal Lost(Func<Claim, bool> kind) =>
            resolution.Claims.Where(kind).Sum(claim => currency.ToDecimal(claim.Loss));
        return this with
        {
            Count = Count + 1,
            Debtors = Debtors | resolution.Debtor.Sector.Role,
            Depositors = Depositors + Lost(claim => claim.Account.Instrument.IsMoney),
            OtherCreditors = OtherCreditors + Lost(claim => !claim.Account.Instrument.IsMoney && !claim.IsShare),
            Shareholders = Shareholders + Lost(claim => claim.IsShare),
            Taxpayers = Taxpayers + resolution.Support.Sum(gift => currency.ToDecimal(gift.Amount)),
        };
    }
}
