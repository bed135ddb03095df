namespace Crisis.Sfc.Model.Economies.Learning;

// One option of each question, as its network sees it: the chooser's state, and then what sets the option apart. A flag
// is 1 or 0, and whatever does not apply to an option is left at zero. A move in a bank's rates or target has no type
// of its own, and is described by the BankState that it leads to.

/// <summary>To keep or withdraw one deposit.</summary>
internal readonly record struct WithdrawalOption(
    HouseholdState State,
    float Withdraws,
    float Balance,
    DepositOffer Bank
);

/// <summary>To consume everything in hand, or to deposit it with one bank.</summary>
internal readonly record struct DepositOption(HouseholdState State, float Consumes = 0, DepositOffer Bank = default);

/// <summary>To start no project, or to pursue one.</summary>
internal readonly record struct ProjectOption(FirmState State, float GivesUp = 0, Prospectus Project = default);

/// <summary>To drop a project that needs a loan, or to apply to one bank.</summary>
internal readonly record struct LenderOption(
    FirmState State,
    Prospectus Project,
    float GivesUp = 0,
    LoanOffer Bank = default
);

/// <summary>To refuse or open an overnight line to one other bank.</summary>
internal readonly record struct CreditLineOption(BankState State, float Opens, Soundness Borrower);

/// <summary>To refuse or approve one application.</summary>
internal readonly record struct ApprovalOption(
    BankState State,
    float Approves = 0,
    float FirmCover = 0,
    Prospectus Project = default
);

/// <summary>To pay out one part of what may be distributed, and keep the rest.</summary>
internal readonly record struct DividendOption(BankState State, float Paid, float Kept);
