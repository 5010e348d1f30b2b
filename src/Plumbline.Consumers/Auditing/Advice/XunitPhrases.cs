using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>The body is a JsonElement.</summary>
internal sealed record XunitPhrases : Phrasebook
{
    public override string StatusIs(string status) => $"Assert.Equal({status}, (int)response.StatusCode)";

    public override string StatusClass(int hundreds) => $"Assert.InRange((int)response.StatusCode, {hundreds}00, {hundreds}99)";

    public override string ContentType(string essence) => $"Assert.Equal({JsonText.Quote(essence)}, response.Content.Headers.ContentType?.MediaType)";

    protected override string Code(IEnumerable<Step> path) => Part switch
    {
        ReplyPart.Body => "body" + Steps(path),
        ReplyPart.Headers => "response.Headers" + string.Concat(path.Select(step => $".GetValues({JsonText.Quote(step.Name)}).First()")),
        _ => "text",
    };

    protected override string HasType(string value, Kinds kind) => Part != ReplyPart.Body ? $"Assert.NotEmpty({value})" : kind switch
    {
        Kinds.All => $"Assert.NotEqual(JsonValueKind.Null, {value}.ValueKind)",
        Kinds.Boolean => $"Assert.True({value}.ValueKind is JsonValueKind.True or JsonValueKind.False)",
        _ => $"Assert.Equal(JsonValueKind.{(kind == Kinds.Integer ? Kinds.Number : kind)}, {value}.ValueKind)",
    };

    protected override string OneOf(string value, Value[] listed) => $"Assert.Contains({value}.ToString(), new[] {{ {Quoted(listed.Select(item => item.AsText() ?? ""))} }})";

    protected override string IfPresent(string owner, string name, string value) => $"if ({owner}.TryGetProperty({JsonText.Quote(name)}, out var value)) {{ ... }}";

    protected override string AnyItem(string list, Step[] path, string expected) =>
        $"Assert.Contains({list}.EnumerateArray(), item => item{Steps(path)}.{expected switch { ['"', ..] => "GetString", "true" or "false" => "GetBoolean", "expected" => "ToString", _ => "GetDouble" }}() == {expected})";

    protected override string HasFields(string value, string[] names) =>
        names.Length == 0 ? HasType(value, Kinds.Object) : $"Assert.All(new[] {{ {Quoted(names)} }}, name => Assert.True({value}.TryGetProperty(name, out _)))";

    protected override string IsNear(string value, string expected) => $"Assert.Equal({expected}, {value}.GetDouble(), precision: 2)";

    protected override string IsInAnyCase(string value, string lower) => $"Assert.Equal({lower}, {value}.ToString(), ignoreCase: true)";

    private static string Steps(IEnumerable<Step> path) => string.Concat(path.Select(step => step.IsField ? $".GetProperty({JsonText.Quote(step.Name)})" : $"[{Math.Max(step.Index, 0)}]"));
}
