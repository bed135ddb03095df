using System.Runtime.CompilerServices;

namespace Crisis.Sfc.Invariants;

/// <summary>Holds the tax taken out of each payment against the rate in force.</summary>
internal sealed class WithholdingWatch(Ledger books)
{
    private readonly Dictionary<Flow, WithholdingNotice> rates = new(books.Terms.Withholdings);

    public Evidence Taxes { get; } = new();

    /// <summary>By the agent that bore it, the income tax that was checked here, payment by payment.</summary>
    public SparseSums IncomeTax { get; } = new();

    public void Read(WithholdingNotice rate) => rates[rate.Payment] = rate;

    public void Check(ReadOnlySpan<Payment> payments)
    {
        while (rates.Count > 0 && !payments.IsEmpty)
        {
            payments = payments[CheckRun(payments)..];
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
        if ((rates.GetValueOrDefault(paid) ?? rates.GetValueOrDefault(paid.CountsAs)) is { } terms)
        {
            return CheckRun(payments, terms);
        }

        int count = 0;
        while (count < payments.Length && payments[count].Flow == flow)
        {
            count++;
        }

        return count;
    }

    private int CheckRun(ReadOnlySpan<Payment> payments, WithholdingNotice terms)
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

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void CheckExactly(in Payment payment, WithholdingNotice terms, double rate, long withheld)
    {
        Int128 due = Rounding.Times(payment.Amount, rate);
        if (withheld != due || withheld != payment.Tax)
        {
            string note = $"{terms.Tax} on {terms.Payment} from {books.Agents[payment.Payer.Agent]}";
            var place = new Place(
                books.Agents[payment.Payee.Agent],
                null,
                note,
                new Touch(payment.Entry, payment.Flow)
            );
            Taxes.Equal(place, "tax withheld", withheld, "gross amount times the rate", due);
            Taxes.Equal(place, "withheld as another tax", payment.Tax - withheld, "none", 0);
        }
    }
}
