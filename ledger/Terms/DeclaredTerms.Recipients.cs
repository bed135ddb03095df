namespace Crisis.Sfc;

// Who is to be paid.
public sealed partial class DeclaredTerms
{
    /// <summary>Those of the open tick.</summary>
    internal List<Payday> Paydays { get; } = [];

    internal bool HasPaydays { get; private set; }

    internal OrderedDictionary<Agent, Agent[]> Owners { get; } = [];

    internal OrderedDictionary<Instrument, Roles> Holders { get; } = [];

    internal OrderedDictionary<Sector, PassThrough> PassThroughs { get; } = [];

    /// <summary>
    /// Declares that an employer owes wages in this tick for the jobs now in force (R60). Each is owed the wage of
    /// <see cref="JobRegister.SetWage"/>, and those with none share the rest of its wage bill in proportion to their
    /// labour. Once any payday has been declared, nobody pays wages without one.
    /// </summary>
    /// <exception cref="ArgumentException">The employer is not in this ledger.</exception>
    public void DeclarePayday(Agent employer) => AddPayday(employer, wage: null);

    /// <summary>
    /// Declares that an employer owes one wage in this tick for all the jobs now in force (R60). Each is owed
    /// <c>Currency.Round(wage * labour)</c>.
    /// </summary>
    /// <param name="employer">Who owes wages.</param>
    /// <param name="wage">For one whole unit of labour, in whole units of the currency; zero or more.</param>
    /// <exception cref="ArgumentOutOfRangeException">The wage is negative or not finite.</exception>
    /// <exception cref="ArgumentException">The employer is not in this ledger.</exception>
    public void DeclarePayday(Agent employer, double wage)
    {
        if (!double.IsFinite(wage) || wage < 0)
        {
            throw new ArgumentOutOfRangeException(nameof(wage), wage, "It must be a finite number, zero or more.");
        }

        AddPayday(employer, wage);
    }

    /// <summary>
    /// Declares a record date: the dividend that the issuer goes on to pay in this tick belongs to those who hold its
    /// shares now, in proportion to their units (R61). Once any owner has been declared, nobody pays a dividend
    /// without.
    /// </summary>
    /// <exception cref="ArgumentException">The security is not in this ledger.</exception>
    public void DeclareDividend(Security shares)
    {
        books.Directory.Require(shares);
        books.Notices.Add(new DividendNotice(shares));
    }

    /// <summary>
    /// For a company with no shares: declares who shares its dividends equally, in this whole tick and later ones
    /// (R61).
    /// </summary>
    /// <param name="company">Who pays.</param>
    /// <param name="owners">Who receives. The list is copied, so declare it again when it changes.</param>
    /// <exception cref="ArgumentException">There is no owner, or an agent is not in this ledger.</exception>
    public void DeclareOwners(Agent company, IReadOnlyList<Agent> owners)
    {
        books.Directory.Require(company);
        RequireSome(owners);
        foreach (Agent owner in owners)
        {
            books.Directory.Require(owner);
        }

        // Every firm may belong to every household, so a list that repeats is kept once.
        Agent[] previous = Owners.Count > 0 ? Owners.GetAt(Owners.Count - 1).Value : [];
        Set(Owners, company, previous.SequenceEqual(owners) ? previous : [.. owners]);
    }

    /// <summary>Declares that only agents in some roles hold an instrument when a tick closes (R72).</summary>
    public void DeclareHolders(Instrument instrument, Roles holders) => Set(Holders, instrument, holders);

    /// <summary>Declares that the agents of a sector only pass money on (R62).</summary>
    /// <param name="sector">Who they are.</param>
    /// <param name="when">The ticks in which they pay out.</param>
    /// <param name="delay">
    /// At the close of those ticks, each holds at most the income of this many latest ticks: with 0, nothing.
    /// </param>
    /// <exception cref="ArgumentNullException">The schedule is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The delay is negative.</exception>
    public void DeclarePassThrough(Sector sector, Schedule when, int delay = 0)
    {
        ArgumentNullException.ThrowIfNull(when);
        ArgumentOutOfRangeException.ThrowIfNegative(delay);
        Set(PassThroughs, sector, new PassThrough(when, delay));
    }

    private void AddPayday(Agent employer, double? wage)
    {
        books.Directory.Require(employer);
        books.Undo.Remember(this, HasPaydays, static (terms, old) => terms.HasPaydays = old);
        HasPaydays = true;
        books.Undo.Append(Paydays, new Payday(employer, wage, Paydays.Count));
    }
}
