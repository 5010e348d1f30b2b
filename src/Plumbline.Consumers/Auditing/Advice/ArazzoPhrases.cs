using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Each is a criterion.</summary>
internal sealed record ArazzoPhrases : Phrasebook
{
    public override string StatusIs(string status) => $"condition: $statusCode == {status}";

    public override string StatusClass(int hundreds) => $"condition: $statusCode >= {hundreds}00 && $statusCode < {hundreds + 1}00";

    public override string ContentType(string essence) => $"{{ context: $response.header.Content-Type, type: regex, condition: '^{essence.Replace("+", "[+]", StringComparison.Ordinal)}' }}";

    protected override string Literal(Value value) => value.AsString() is { } text ? $"'{text.Replace("'", "''", StringComparison.Ordinal)}'" : base.Literal(value);

    protected override string Code(IEnumerable<Step> path) =>
        Part == ReplyPart.Headers ? $"$response.header.{Step.Describe(path)}" : "$response.body" + (path.Any() ? $"#{Step.Pointer(path)}" : "");

    protected override string HasType(string value, Kinds kind) => $"condition: {value} != null";

    protected override string OneOf(string value, Value[] listed) => $"condition: {string.Join(" || ", listed.Select(item => $"{value} == {Literal(item)}"))}";

    protected override string IfPresent(string owner, string name, string value) => $"condition: {value} == null || ...";

    protected override string AnyItem(string list, Step[] path, string expected) =>
        $"{{ context: {list}, type: jsonpath, condition: {JsonText.Quote($"$[?@{(path.Length == 0 ? "" : ".")}{Step.Describe(path)} == {expected}]")} }}";

    protected override string HasFields(string value, string[] names) => HasType(value, Kinds.Object);

    protected override string IsNear(string value, string expected) => decimal.TryParse(expected, System.Globalization.CultureInfo.InvariantCulture, out var middle)
        ? FormattableString.Invariant($"condition: {value} > {middle - 0.005m} && {value} < {middle + 0.005m}") : HasType(value, Kinds.Number);

    protected override string IsInAnyCase(string value, string lower) => $"condition: {value} == {lower}";
}
