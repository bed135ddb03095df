using System.Runtime.CompilerServices;

namespace Crisis.Sfc.Invariants;

/// <summary>Holds the tax taken out of each payment against the rate in force.</summary>
internal sealed class WithholdingWatch(Ledger books)
{
    /// <summary>The terms in force, by the flow of the payments that are taxed.</summary>
    private readonly Dictionary<Flow, WithholdingNotice> rates = new(books.Terms.Withholdings);

    public Evidence Taxes { get; } = new();

    /// <summary>By the agent that bore it, the income tax that was checked here, payment by payment.</summary>
    public SparseSums IncomeTax { get; } = new();

    public void Read(WithholdingNotice rate) => rates[rate.Payment] = rate;

    public void Check(ReadOnlySpan<Payment> payments)
    {
        while (rates.Count > 0 && !payments.IsEmpty)
        {
            int count = CheckRun(payments);
            payments = payments[count..];
        }
    }

    public void StartTick()
    {
        Taxes.Clear();
        IncomeTax.Clear();
    }

    /// <summary>Checks the first payments that share a flow, and returns how many they were.</summary>
    private int CheckRun(ReadOnlySpan<Payment> payments)
    {
        int flow = payments[0].Flow;
        Flow paid = books.Chart.Flows[flow];
        WithholdingNotice? terms = rates.GetValueOrDefault(paid) ?? rates.GetValueOrDefault(paid.CountsAs);
        if (terms is not null)
        {
            return CheckTaxedRun(payments, terms);
        }

        int count = 0;
        while (count < payments.Length && payments[count].Flow == flow)
        {
            count++;
        }

        return count;
    }

    private int CheckTaxedRun(ReadOnlySpan<Payment> payments, WithholdingNotice terms)
    {
        int flow = payments[0].Flow;
        int taxFlow = terms.Tax.Slot >= 0 ? terms.Tax.Slot : books.Chart.Flows.IndexOf(terms.Tax);
        bool isIncomeTax = terms.Tax.CountsAs == Flow.IncomeTax;
        int payee = -1;
        double rate = 0;
        int count = 0;
        for (; count < payments.Length && payments[count].Flow == flow; count = unchecked(count + 1))
        {
            ref readonly Payment payment = ref payments[count];
            if (payment.Payee.Agent != payee)
            {
                // A government bears no tax on what it receives.
                payee = payment.Payee.Agent;
                rate = books.Agents[payee].Is(Roles.Government) ? 0 : terms.Rate;
            }

            long withheld = payment.TaxFlow == taxFlow ? payment.Tax : 0;
            if (withheld != payment.Tax || !Rounding.IsPlainlyProduct(payment.Amount, rate, withheld))
            {
                CheckExactly(payment, terms, rate, withheld);
            }

            if (isIncomeTax)
            {
                IncomeTax.Add(payee, withheld);
            }
        }

        Taxes.HasExamined = true;
        return count;
    }

    /// <summary>
    /// For the few payments that doubles cannot settle. It is kept out of the loop, which then stays small.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void CheckExactly(in Payment payment, WithholdingNotice terms, double rate, long withheld)
    {
        Int128 due = Rounding.Times(payment.Amount, rate);
        if (withheld != due || withheld != payment.Tax)
        {
            string note = $"{terms.Tax} on {terms.Payment} from {books.Agents[payment.Payer.Agent]}";
            var touch = new Touch(payment.Entry, payment.Flow);
            var place = new Place(books.Agents[payment.Payee.Agent], Note: note, Touch: touch);
            Taxes.Equal(place, "tax withheld", withheld, "gross amount times the rate", due);
            Taxes.Equal(place, "withheld as another tax", payment.Tax - withheld, "none", 0);
        }
    }
}
