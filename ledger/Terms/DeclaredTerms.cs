using System.Runtime.CompilerServices;

namespace Crisis.Sfc;

/// <summary>
/// The terms that an economy binds itself to: rates, dates, owners and procedures. They are never totals. The verifier
/// works each amount out from them and from its own sums, and compares it with the entries. A rule whose terms are not
/// declared stays idle.
/// </summary>
/// <remarks>
/// Declaring posts nothing, and so never changes a run's results. A transaction that is rolled back undoes its
/// declarations.
/// </remarks>
public sealed partial class DeclaredTerms
{
    private readonly Ledger books;

    internal DeclaredTerms(Ledger books) => this.books = books;

    /// <summary>The lenders, by instrument, whose loans keep their due dates.</summary>
    internal OrderedDictionary<Instrument, Roles> DueDates { get; } = [];

    /// <summary>Null until an economy says what it revalues.</summary>
    internal Instrument[]? Revalued { get; private set; }

    internal OrderedDictionary<string, SeriesSource> Series { get; } = [];

    /// <summary>
    /// Declares that loans in an instrument keep their due dates (R59). An instalment is paid, capitalised or
    /// rescheduled in the tick of <see cref="Loan.DueTick"/>, unless the loan ends then, and none is paid sooner.
    /// </summary>
    /// <param name="instrument">The kind of loan.</param>
    /// <param name="lenders">
    /// The lenders whose loans are meant; <see cref="Roles.None"/> for an instrument that has no due dates.
    /// </param>
    /// <exception cref="ArgumentException">The instrument is no kind of loan.</exception>
    public void DeclareDueDates(Instrument instrument, Roles lenders = Roles.Any)
    {
        if (instrument.Kind != InstrumentKind.Loan)
        {
            throw new ArgumentException(
                $"{instrument} is no kind of loan, and so has no due dates.",
                nameof(instrument)
            );
        }

        Set(DueDates, instrument, DueDates.GetValueOrDefault(instrument) | lenders);
    }

    /// <summary>
    /// Declares that each change in a stock has its proper flow (R67). Nothing is revalued but holdings with a price,
    /// and these instruments. Only real assets are destroyed, and only claims and provisions are written off.
    /// </summary>
    public void DeclareRevaluations(params Instrument[] alsoRevalued)
    {
        books.Undo.Remember(this, Revalued, static (terms, old) => terms.Revalued = old);
        Instrument[] earlier = Revalued ?? [];
        Revalued = [.. earlier, .. alsoRevalued];
    }

    /// <summary>
    /// Declares that a series publishes the total of a declared figure, which that figure's own rule checks (R69).
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such figure.</exception>
    /// <exception cref="ArgumentException">
    /// The name is blank, has an outer space or holds a control character.
    /// </exception>
    public void DeclareSeries(string name, Figure figure)
    {
        if (!Enum.IsDefined(figure))
        {
            throw new ArgumentOutOfRangeException(nameof(figure), figure, "There is no such figure.");
        }

        Set(Series, Names.Checked(name), new SeriesSource.Declared(figure));
    }

    /// <summary>Declares that a series publishes all that was paid in the tick under some flows (R69).</summary>
    /// <exception cref="ArgumentException">
    /// A flow only exchanges one asset for another, or would be counted twice. Or the name is blank, has an outer space
    /// or holds a control character.
    /// </exception>
    public void DeclareSeries(string name, params Flow[] flows)
    {
        Flow? financial = Array.Find(flows, flow => flow.Class == FlowClass.Financial);
        if (financial is not null)
        {
            throw new ArgumentException(
                $"'{financial}' is nobody's income, so it has no total paid. Declare the stock that it changes.",
                nameof(flows)
            );
        }

        RequireApart(flows);
        Set(Series, Names.Checked(name), new SeriesSource.Paid([.. flows]));
    }

    /// <summary>
    /// Declares that a series publishes the closing stock of an instrument that some roles hold (R69).
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The name is blank, has an outer space or holds a control character.
    /// </exception>
    public void DeclareSeries(string name, Instrument instrument, Roles holders = Roles.Any) =>
        Set(Series, Names.Checked(name), new SeriesSource.Stock(instrument, holders));

    /// <summary>Declares that a series publishes the closing own funds of all who play some roles (R69).</summary>
    /// <exception cref="ArgumentException">
    /// The name is blank, has an outer space or holds a control character.
    /// </exception>
    public void DeclareOwnFundsSeries(string name, Roles roles) =>
        Set(Series, Names.Checked(name), new SeriesSource.OwnFunds(roles));

    internal void EndTick()
    {
        Paydays.Clear();
        Assessments.Clear();
    }

    private static void RequireShare(double share, [CallerArgumentExpression(nameof(share))] string? name = null)
    {
        if (share is not (>= 0 and <= 1))
        {
            throw new ArgumentOutOfRangeException(name, share, "It must be a share from 0 to 1: write 20% as 0.2.");
        }
    }

    private static void RequireFinite(double rate)
    {
        if (!double.IsFinite(rate))
        {
            throw new ArgumentOutOfRangeException(nameof(rate), rate, "It must be a finite number.");
        }
    }

    private static void RequireSome<T>(
        IReadOnlyCollection<T> items,
        [CallerArgumentExpression(nameof(items))] string? name = null
    )
    {
        if (items.Count == 0)
        {
            throw new ArgumentException("There must be at least one.", name);
        }
    }

    /// <summary>A flow's total includes its variants.</summary>
    private static void RequireApart(Flow[] flows)
    {
        int TimesCounted(Flow flow) => flows.Count(other => other == flow || other == flow.CountsAs);
        Flow? repeated = Array.Find(flows, flow => TimesCounted(flow) > 1);
        if (repeated is not null)
        {
            throw new ArgumentException(
                $"'{repeated}' would be counted twice, since a flow includes its variants.",
                nameof(flows)
            );
        }
    }

    private static void RequirePayable(Flow flow, [CallerArgumentExpression(nameof(flow))] string? name = null)
    {
        if (!flow.IsPayable)
        {
            throw new ArgumentException($"'{flow}' is not income or a transfer between two agents.", name);
        }
    }

    /// <summary>Adds or replaces one term, so that a rollback restores what was there.</summary>
    private void Set<TKey, TValue>(OrderedDictionary<TKey, TValue> terms, TKey key, TValue value)
        where TKey : notnull
    {
        if (terms.TryGetValue(key, out TValue? old))
        {
            books.Undo.Remember(terms, (key, old), static (all, before) => all[before.key] = before.old);
        }
        else
        {
            books.Undo.Remember(terms, key, static (all, added) => all.Remove(added));
        }

        terms[key] = value;
    }
}
