namespace LendingLibrary;

/// <summary>The bugs that can be switched on. README.md says what each one does.</summary>
public enum Fault
{
    // Crashes on valid input
    ZeroLimit,
    PageOverflow,
    TopRating,
    LongLabel,
    NoAuthors,
    EmptyCover,
    NullSubtitle,
    LostStatus,
    VoucherPayment,
    FuzzyIsbn,
    EmptyPeriod,
    RepeatedTitle,
    SearchSyntax,
    FilenameHeader,
    SplitSurrogate,
    BlankName,
    NulTemplate,
    LeapBirthday,
    LastDate,
    CentsOverflow,
    DeepClassification,
    CsvComma,
    DroppedExport,

    // Invalid input accepted
    LimitUnchecked,
    ReviewLengthUnchecked,
    IsbnUnanchored,
    ConditionUnchecked,
    PinOptional,
    UnknownLoanField,
    EmailUnchecked,
    YearAsText,
    TagCountUnchecked,
    DeskOptional,
    AnyMethod,

    // Responses
    MissingPaymentStatus,
    DuplicateEmailStatus,
    HoursAsText,
    NoLocation,
    CountAsRange,
    AmountAsText,
    FalseOmitted,
    NullDueDate,
    PinLeak,

    // Auth
    OpenReport,
    AnyToken,
    ScopeIgnored,

    // State
    DeletedMemberReadable,
    OrphanReview,
    ClassificationUnsaved,
    PhoneUpdateLost,
    FalseUpdateLost,
    SecondDelete,
}

/// <summary>The faults that are on: <c>all</c>, or names such as <c>zero-limit,pin-leak</c>.</summary>
internal sealed class Faults(string? setting)
{
    private readonly HashSet<Fault> _on = setting == "all"
        ? [.. Enum.GetValues<Fault>()]
        : [.. (setting ?? "").Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Select(Parse)];

    public bool this[Fault fault] => _on.Contains(fault);

    private static Fault Parse(string name) => Enum.TryParse<Fault>(name.Replace("-", ""), ignoreCase: true, out var fault) && Enum.IsDefined(fault)
        ? fault
        : throw new ArgumentException($"There is no fault named '{name}'. README.md lists them.");
}
