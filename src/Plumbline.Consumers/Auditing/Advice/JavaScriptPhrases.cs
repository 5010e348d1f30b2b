using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <param name="HasExpect">True for Jest and Vitest, and false for node:assert.</param>
internal sealed record JavaScriptPhrases(bool HasExpect) : Phrasebook
{
    public override string StatusIs(string status) => Equal("response.status", status);

    public override string StatusClass(int hundreds) => Equal("Math.floor(response.status / 100)", $"{hundreds}");

    public override string ContentType(string essence) => Has("response.headers.get(\"content-type\")", JsonText.Quote(essence));

    protected override string Code(IEnumerable<Step> path) => Part switch
    {
        ReplyPart.Body => "body" + Steps(path),
        ReplyPart.Headers => "response.headers" + string.Concat(path.Select(step => $".get({JsonText.Quote(step.Name)})")),
        _ => "text",
    };

    protected override string HasType(string value, Kinds kind) => kind switch
    {
        Kinds.All => Equal($"{value} !== undefined", "true"),
        Kinds.Array => Equal($"Array.isArray({value})", "true"),
        _ => Equal($"typeof {value}", JsonText.Quote(kind == Kinds.Integer ? "number" : kind.Describe())),
    };

    protected override string OneOf(string value, Value[] listed) => Has($"[{string.Join(", ", listed.Select(Literal))}]", value);

    protected override string IfPresent(string owner, string name, string value) => $"if ({value} != null) {{ ... }}";

    protected override string AnyItem(string list, Step[] path, string expected) => Has(path.Length == 0 ? list : $"{list}.map((item) => item{Steps(path)})", expected);

    protected override string HasFields(string value, string[] names) => HasExpect
        ? $"expect({value}).toMatchObject({{ {string.Join(", ", names.Select(name => $"{(IsWord(name) ? name : JsonText.Quote(name))}: ..."))} }})"
        : $"assert.ok([{Quoted(names)}].every((name) => name in {value}))";

    protected override string IsNear(string value, string expected) => HasExpect ? $"expect({value}).toBeCloseTo({expected})" : $"assert.ok(Math.abs({value} - {expected}) < 0.005)";

    protected override string IsInAnyCase(string value, string lower) => Equal($"{value}.toLowerCase()", lower);

    private static bool IsWord(string name) => name is [not (>= '0' and <= '9'), ..] && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '$');

    private static string Steps(IEnumerable<Step> path) =>
        string.Concat(path.Select(step => !step.IsField ? step.Index < 0 ? $".at({step.Index})" : $"[{step.Index}]" : IsWord(step.Name) ? $".{step.Name}" : $"[{JsonText.Quote(step.Name)}]"));

    private string Equal(string actual, string expected) => HasExpect ? $"expect({actual}).toBe({expected})" : $"assert.equal({actual}, {expected})";

    private string Has(string whole, string part) => HasExpect ? $"expect({whole}).toContain({part})" : $"assert.ok({whole}.includes({part}))";
}
