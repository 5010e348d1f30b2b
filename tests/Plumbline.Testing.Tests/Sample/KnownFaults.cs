using System.Text.Json;
using System.Text.Json.Nodes;
using static LendingLibrary.Fault;

namespace Plumbline.Testing.Tests.Sample;

/// <summary>Each minimum is worked out from the sample's code, not taken from a run.</summary>
internal static class KnownFaults
{
    private const string Crash = "not_a_server_error";
    private const string Accepted = "negative_data_rejection";
    private const string Status = "status_code_conformance";
    private const string Headers = "response_headers_conformance";
    private const string Schema = "response_schema_conformance";
    private const string Auth = "ignored_auth";

    public static IReadOnlyList<KnownFault> All { get; } =
    [
        new(ZeroLimit, "GET /books", Crash, 1, "limit", sent => sent.Text("limit") == "0"),
        new(PageOverflow, "GET /members", Crash, 1, "page", sent => sent.Text("page") == "42949674"),
        new(TopRating, "POST /books/{bookId}/reviews", Crash, 2, "rating", sent => sent.Number("rating") == 5),
        new(LongLabel, "POST /labels", Crash, 1, "text", sent => sent.Length("text") == 33),
        new(NoAuthors, "POST /books", Crash, 1, "title authors", sent => sent.Items("authors") is []),
        new(EmptyCover, "POST /books/{bookId}/cover", Crash, 2, "image", sent => sent.Text("image") == ""),
        new(NullSubtitle, "PATCH /books/{bookId}", Crash, 2, "subtitle", sent => sent.Fields["subtitle"] is null),
        new(LostStatus, "GET /loans", Crash, 1, "status", sent => sent.Text("status") == "lost"),
        new(VoucherPayment, "POST /payments", Crash, 1, "method amount code", sent => sent.Text("method") == "voucher" && sent.Number("amount") < 1000),
        new(FuzzyIsbn, "GET /search", Crash, 1, "q field fuzzy", sent => sent.Text("field") == "isbn" && sent.Text("fuzzy") == "true"),
        new(EmptyPeriod, "GET /reports/loans", Crash, 1, "from to", sent => sent.Text("from") == sent.Text("to")),
        new(RepeatedTitle, "POST /reading-lists", Crash, 1, "name titles", sent => sent.Items("titles") is [var first, var second] && first == second),
        new(SearchSyntax, "GET /search", Crash, 1, "q", sent => sent.Text("q") is "(" or ")" or "[" or "\\" or "*" or "+" or "?"),
        new(FilenameHeader, "GET /exports/catalogue", Crash, 1, "filename", sent => sent.Length("filename") == 1 && sent.Text("filename")[0] is < ' ' or > '~'),
        new(SplitSurrogate, "POST /members", Crash, 1, "name email pin", sent => sent.Length("name") == 1 && sent.Text("name").Length == 2),
        new(BlankName, "POST /subscriptions", Crash, 1, "email name", sent => sent.Text("name") is [var only] && char.IsWhiteSpace(only)),
        new(NulTemplate, "POST /labels", Crash, 1, "text template", sent => sent.Text("template") == "\0"),
        new(LeapBirthday, "GET /terms", Crash, 1, "born", sent => sent.Text("born").EndsWith("-02-29", StringComparison.Ordinal)),

        // None of the last 21 days is simpler than another.
        new(LastDate, "GET /terms", Crash, 1, "start", sent => string.CompareOrdinal(sent.Text("start"), "9999-12-11") >= 0),

        // From the least number that fails to the least integer that does.
        new(CentsOverflow, "POST /payments", Crash, 1, "method amount", sent => sent.Number("amount") is >= 21_474_836.475 and <= 21_474_837),
        new(DeepClassification, "POST /classifications", Crash, 1, "root", sent => IsChain(sent.Fields["root"], 5)),
        new(CsvComma, "POST /imports", Crash, 1, "title copies", sent => sent.Text("title") == ","),
        new(DroppedExport, "GET /exports/catalogue", Crash, 1, "total", sent => sent.Text("total") == "true"),

        new(LimitUnchecked, "GET /loans", Accepted, 1, "limit", sent => sent.Text("limit") == "101"),
        new(ReviewLengthUnchecked, "POST /books/{bookId}/reviews", Accepted, 2, "rating text", sent => sent.Length("text") == 201),
        new(IsbnUnanchored, "POST /books", Accepted, 1, "title isbn", sent => sent.Length("isbn") == 14),
        new(ConditionUnchecked, "POST /books/{bookId}/copies", Accepted, 2, "condition", sent => sent.Length("condition") <= 1),
        new(PinOptional, "PUT /members/{memberId}", Accepted, 2, "name email"),
        new(UnknownLoanField, "POST /loans", Accepted, 3, $"bookId memberId {KnownFault.AnyName}"),
        new(EmailUnchecked, "POST /subscriptions", Accepted, 1, "email", sent => sent.Length("email") <= 1),
        new(YearAsText, "PATCH /books/{bookId}", Accepted, 2, "year", sent => sent.Fields["year"]?.GetValueKind() == JsonValueKind.String && sent.Length("year") == 4),
        new(TagCountUnchecked, "POST /reading-lists", Accepted, 1, "name tags", sent => sent.Items("tags")?.Length == 6),
        new(DeskOptional, "POST /payments", "missing_required_header", 1, "method amount"),
        new(AnyMethod, "/opening-hours", "unsupported_method", 1, "", sent => sent.Method != "GET"),

        new(MissingPaymentStatus, "GET /payments/{paymentId}", Status, 1, "", sent => sent.Status == 204),
        new(DuplicateEmailStatus, "POST /members", Status, 2, "name email pin", sent => sent.Status == 422),
        new(HoursAsText, "GET /opening-hours", "content_type_conformance", 1),
        new(NoLocation, "POST /books/{bookId}/copies", Headers, 2, "condition"),
        new(CountAsRange, "GET /members", Headers, 1),
        new(AmountAsText, "GET /payments/{paymentId}", Schema, 2),
        new(FalseOmitted, "GET /reading-lists/{listId}", Schema, 2),
        new(NullDueDate, "GET /loans/{loanId}", Schema, 5),
        new(PinLeak, "GET /members/{memberId}", "write_only_leak", 2),

        new(OpenReport, "GET /reports/loans", Auth, 1, "from to"),
        new(AnyToken, "GET /loans", Auth, 1),
        new(ScopeIgnored, "POST /imports", Auth, 1, "title copies"),

        new(DeletedMemberReadable, "GET /members/{memberId}", "use_after_free", 3),
        new(OrphanReview, "GET /books/{bookId}/reviews/{reviewId}", "use_after_free", 4),
        new(ClassificationUnsaved, "GET /classifications/{classificationId}", "ensure_resource_availability", 2),

        // Either the update or the read may be blamed, and they share a path.
        new(PhoneUpdateLost, "/members/{memberId}", "lost_update", 3, "name email pin phone"),
        new(FalseUpdateLost, "/books/{bookId}/copies/{copyId}", "lost_update", 4, "lendable", sent => sent.Text("lendable") == "false"),
        new(SecondDelete, "DELETE /reading-lists/{listId}", Crash, 3),
    ];

    private static bool IsChain(JsonNode? subject, int levels) => levels == 1
        ? subject is JsonObject { Count: 1 }
        : subject is JsonObject { Count: 2 } && subject["children"] is JsonArray and [var child] && IsChain(child, levels - 1);
}
