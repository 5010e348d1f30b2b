using Plumbline.Schema;

namespace Plumbline.Consumers;

internal sealed record PytestPhrases : Phrasebook
{
    public override string StatusIs(string status) => $"assert response.status_code == {status}";

    public override string StatusClass(int hundreds) => $"assert {hundreds}00 <= response.status_code < {hundreds + 1}00";

    public override string ContentType(string essence) => $"assert response.headers[\"content-type\"].startswith({JsonText.Quote(essence)})";

    protected override string Literal(Value value) => value.Kind switch { ValueKind.Null => "None", ValueKind.Boolean => value.IsTrue ? "True" : "False", _ => base.Literal(value) };

    protected override string Code(IEnumerable<Step> path) => Part switch { ReplyPart.Body => "body", ReplyPart.Headers => "response.headers", _ => "response.text" } + Steps(path);

    protected override string HasType(string value, Kinds kind) => kind == Kinds.All ? $"assert {value} is not None" : $"assert isinstance({value}, {TypeName(kind)})";

    protected override string OneOf(string value, Value[] listed) => $"assert {value} in [{string.Join(", ", listed.Select(Literal))}]";

    protected override string IfPresent(string owner, string name, string value) => $"if {owner}.get({JsonText.Quote(name)}) is not None: ...";

    protected override string AnyItem(string list, Step[] path, string expected) => $"assert any(item{Steps(path)} == {expected} for item in {list})";

    protected override string HasFields(string value, string[] names) => names.Length == 0 ? HasType(value, Kinds.Object) : $"assert {value}.keys() >= {{{Quoted(names)}}}";

    protected override string IsNear(string value, string expected) => $"assert {value} == pytest.approx({expected})";

    protected override string IsInAnyCase(string value, string lower) => $"assert {value}.lower() == {lower}";

    private static string Steps(IEnumerable<Step> path) => string.Concat(path.Select(step => step.IsField ? $"[{JsonText.Quote(step.Name)}]" : $"[{step.Index}]"));

    private static string TypeName(Kinds kind) =>
        kind switch { Kinds.Boolean => "bool", Kinds.Integer => "int", Kinds.Number => "(int, float)", Kinds.String => "str", Kinds.Array => "list", _ => "dict" };
}
