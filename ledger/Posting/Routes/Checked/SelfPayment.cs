namespace Crisis.Sfc;

/// <summary>
/// Money paid from an account into itself. No balance shows it, so it is tested against the payer's means on its own.
/// </summary>
internal readonly record struct SelfPayment(Account Account, long Amount)
{
    /// <summary>The first refusal, if there is one.</summary>
    public static Settlement Check(ReadOnlySpan<SelfPayment> payments)
    {
        foreach (SelfPayment payment in payments)
        {
            Settlement result = payment.Check();
            if (!result.Succeeded)
            {
                return result;
            }
        }

        return default;
    }

    public Settlement Check()
    {
        // The largest limit stands for credit without limit, however much of it is drawn already.
        bool isUnlimited =
            Account.Overdraft.MinorUnits == long.MaxValue || Account.IntradayCredit.MinorUnits == long.MaxValue;
        long shortfall = Account.ShortfallAfterPaying(Amount);
        return Amount > 0 && shortfall > 0 && !isUnlimited ? Settlement.ShortOfMoney(Account, shortfall) : default;
    }
}
