using P = Crisis.Sfc.Model.Economies.Krug.KrugParameters;

namespace Crisis.Sfc.Model.Economies.Krug;

// An insolvent bank's rescue or closure (sections 4.2.9 and 5.3.7).
internal sealed partial class Bank
{
    // The share of its deposit that each owner gives in a bailout, from the listing.
    private const double OwnersContribution = 0.5;

    // The order of payment in a wind-up. Wholesale creditors are the government and other banks.
    private const int CentralBankRank = 0;
    private const int RetailRank = 1;
    private const int WholesaleRank = 2;

    private static readonly Hierarchy DeclaredOrder = new(
        debt => debt.Creditor.Is(Roles.CentralBank),
        debt => !debt.Creditor.Is(Roles.Government | Roles.Bank)
    )
    {
        // The central bank and retail depositors.
        ProtectedRanks = 2,
    };

    /// <summary>
    /// The test at a year's end. The last bank, or a large one, is bailed out, and any other is closed.
    /// </summary>
    public void TestSolvency()
    {
        if (Equity >= Amount.Zero)
        {
            return;
        }

        States.Fail(Agent, isIlliquid: false);
        List<Bank> others = [.. World.OpenBanks.Where(bank => bank != this)];
        if (others.Count == 0 || IsLargeBeside(others))
        {
            BailOut();
        }
        else
        {
            WindUp(others);
        }
    }

    private static int RankOf(Claim claim)
    {
        if (claim.Creditor.Is(Roles.CentralBank))
        {
            return CentralBankRank;
        }

        return claim.Creditor.Is(Roles.Government | Roles.Bank) ? WholesaleRank : RetailRank;
    }

    private static bool IsRetailDebt(Account liability) =>
        liability.Instrument.Kind != InstrumentKind.Share
        && liability.Balance.IsPositive
        && !liability.Counterparty!.Is(Roles.CentralBank | Roles.Government | Roles.Bank);

    /// <summary>For each retail deposit, the bank that it goes to, weighted by the deposit's size.</summary>
    private static Stake[] ReceiversOfDeposits(Resolution record, NewBanks newBanks)
    {
        List<Stake> receivers = [];
        foreach (Claim claim in record.Claims.Where(claim => claim.Rank == RetailRank))
        {
            Agent receiver = newBanks.For(claim.Creditor);
            receivers.Add(new Stake(receiver, claim.Amount.MinorUnits));
        }

        return [.. receivers];
    }

    private bool IsLargeBeside(List<Bank> others)
    {
        double allAssets = Assets + others.Sum(bank => bank.Assets);
        return Assets >= Me[P.Resolutions.BailoutShare] * allAssets;
    }

    /// <summary>
    /// The government waives deposits to fill the hole. As in the listing, each owner gives part of its own deposit
    /// too, which the bank takes in new bonds.
    /// </summary>
    private void BailOut()
    {
        Agent government = World.Government.Face(Agent);
        Amount cost = States.BailOut(Agent, government);
        World.Statistics.NoteBailout(cost);

        Amount raised = Amount.Zero;
        foreach (Holding holding in Shareholdings)
        {
            Agent owner = holding.Holder;
            Amount gift = World.RoundDownToLots(owner.Cash.Times(OwnersContribution));
            Books.Pay(owner, Agent, gift, Flow.CapitalTransfer).OrThrow();
            raised += gift;
        }

        Capital += cost + raised;
        World.Bonds.Issue(Agent, raised);
    }

    /// <summary>
    /// Sells its assets, pays its creditors by rank and sends its customers to other banks. The ranks, and who bears
    /// the gap in retail deposits, are our choice: the listing moves deposits without the assets to back them.
    /// </summary>
    private void WindUp(List<Bank> others)
    {
        var newBanks = new NewBanks(this, others);
        CollectLoans(newBanks);
        World.Government.CoverOverdrafts();
        SellBonds(others);
        World.CentralBank.LendInEmergency(Agent, shortfall: -Agent.Cash);

        Resolution record = FileClaims(WindUpTerms(), RankOf);
        Amount gap = DepositGap(record);
        record.GiveSupport(World.Government.Agent, gap).OrThrow();
        Stake[] receivers = ReceiversOfDeposits(record, newBanks);
        Close(record, newBanks.For);
        if (Me[P.Resolutions.DepositGap] == "levy")
        {
            Levy(gap, receivers);
        }
        else
        {
            World.Statistics.NoteDepositInsurance(gap);
        }

        Profit = Amount.Zero;
    }

    private void CollectLoans(NewBanks newBanks)
    {
        foreach (Loan loan in LoansToFirms)
        {
            Realise(loan, buyer: newBanks.For(loan.Borrower));
        }

        foreach (Loan overnight in Books.Loans.HeldBy(Agent))
        {
            Books.Loans.Repay(overnight, overnight.Principal).OrThrow();
        }
    }

    /// <summary>
    /// The central bank takes its collateral at full value. As in the listing, the other bonds go at a discount to a
    /// random bank with the reserves for them, or else to the central bank.
    /// </summary>
    private void SellBonds(List<Bank> others)
    {
        Agent centralBank = World.CentralBank.Agent;
        foreach (Loan debt in Books.Loans.OwedBy(Agent))
        {
            World.Bonds.SellCollateral(debt, centralBank, discount: 0);
        }

        Amount value = FreeBonds;
        List<Bank> ableToBuy = others.FindAll(bank => bank.Agent.Cash >= value);
        Agent buyer = ableToBuy.Count > 0 ? Me.Random.Pick(ableToBuy).Agent : centralBank;
        World.Bonds.SellFree(this, buyer, World.FireSaleDiscount);
    }

    private ResolutionTerms WindUpTerms()
    {
        // Worked out apart from DepositGap, or the rules would compare a mistake with itself.
        bool isGuaranteed = Agent.Liabilities.Any(IsRetailDebt) && Me[P.Resolutions.DepositGap] != "bail-in";
        Agent? guarantor = isGuaranteed ? World.Government.Agent : null;
        return ResolutionTerms.WindUp(DeclaredOrder, guarantor);
    }

    /// <summary>
    /// What the government must put in for retail depositors to be paid in full after the central bank.
    /// </summary>
    private Amount DepositGap(Resolution record)
    {
        bool hasRetailClaims = record.Claims.Any(claim => claim.Rank == RetailRank);
        if (Me[P.Resolutions.DepositGap] == "bail-in" || !hasRetailClaims)
        {
            return Amount.Zero;
        }

        Amount protectedClaims = record.Claims.Where(claim => claim.Rank <= RetailRank).Sum(claim => claim.Amount);
        return Amount.Max(protectedClaims - Agent.Cash, Amount.Zero);
    }

    /// <summary>The banks that have received the deposits pay the government back.</summary>
    private void Levy(Amount gap, Stake[] receivers)
    {
        Amount[] parts = ProRata.Split(gap, receivers, Me.Random);
        foreach ((Stake receiver, Amount part) in receivers.Zip(parts))
        {
            Books.Pay(receiver.Agent, World.Government.Agent, part, Flow.CapitalTransfer).OrThrow();
        }
    }

    /// <summary>
    /// Where a closing bank's customers go (section 4.2.4.1). Each draws its new bank once, so that a firm's loans and
    /// its deposit go to the same one.
    /// </summary>
    private sealed class NewBanks(Bank closing, List<Bank> others)
    {
        private readonly Dictionary<Agent, Agent> drawn = [];

        /// <summary>The bank that an agent will have. One that banks elsewhere stays there.</summary>
        public Agent For(Agent customer)
        {
            if (customer.Bank != closing.Agent)
            {
                return customer.Bank!;
            }

            if (!drawn.TryGetValue(customer, out Agent? bank))
            {
                bank = closing.Me.Random.Pick(others).Agent;
                drawn[customer] = bank;
            }

            return bank;
        }
    }
}
