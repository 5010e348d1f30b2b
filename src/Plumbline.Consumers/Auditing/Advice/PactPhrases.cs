using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Each is an entry of <c>matchingRules</c>.</summary>
internal sealed record PactPhrases : Phrasebook
{
    public override string StatusIs(string status) => $"\"status\": {status}";

    public override string StatusClass(int hundreds) =>
        Rule("status", $"\"statusCode\", \"status\": \"{hundreds switch { 1 => "info", 2 => "success", 3 => "redirect", 4 => "clientError", _ => "serverError" }}\"");

    public override string ContentType(string essence) => $"\"Content-Type\": {JsonText.Quote(essence)}";

    protected override string Code(IEnumerable<Step> path) =>
        Part == ReplyPart.Headers ? Step.Describe(path) : "$" + string.Concat(path.Select(step => step.IsField ? $".{step.Name}" : "[*]"));

    protected override string HasType(string value, Kinds kind) => Rule(value, kind == Kinds.Integer ? "\"integer\"" : "\"type\"");

    protected override string OneOf(string value, Value[] listed) => Regex(value, string.Join('|', listed.Select(item => TextLike.Containing(item.AsText()).Pattern)));

    protected override string IfPresent(string owner, string name, string value) => $"leave {value} out of the expected body";

    protected override string AnyItem(string list, Step[] path, string expected) => Rule(list, "\"arrayContains\", \"variants\": [...]");

    protected override string HasFields(string value, string[] names) => HasType(value, Kinds.Object);

    protected override string IsNear(string value, string expected) => Rule(value, "\"number\"");

    protected override string IsInAnyCase(string value, string lower) => Regex(value, $"(?i){TextLike.Containing(lower.Trim('"')).Pattern}");

    private static string Regex(string path, string pattern) => Rule(path, $"\"regex\", \"regex\": {JsonText.Quote(pattern)}");

    private static string Rule(string path, string matcher) => $"{JsonText.Quote(path)}: {{ \"matchers\": [{{ \"match\": {matcher} }}] }}";
}
