using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Writes looser assertions as one framework does. In code, the reply is <c>response</c> and its JSON <c>body</c>.</summary>
internal abstract record Phrasebook
{
    private const int MostListed = 8;

    /// <summary>The part that paths start at.</summary>
    protected ReplyPart Part { get; private init; } = ReplyPart.Body;

    public static Phrasebook For(TestStyle style) => style switch
    {
        TestStyle.Pytest => new PytestPhrases(),
        TestStyle.Jest or TestStyle.NodeAssert => new JavaScriptPhrases(style == TestStyle.Jest),
        TestStyle.Xunit => new XunitPhrases(),
        TestStyle.Arazzo => new ArazzoPhrases(),
        _ => new PactPhrases(),
    };

    public Phrasebook ForHeaders() => this with { Part = ReplyPart.Headers };

    public Phrasebook ForText() => this with { Part = ReplyPart.Text };

    public Phrasebook ForBody() => this with { Part = ReplyPart.Body };

    /// <summary>The most that the contract promises of a value: one of its list, or else its type.</summary>
    public string Fits(ReplySpot spot) => spot.Listed.Count() is > 0 and <= MostListed && !spot.IsSecret ? OneOf(Code(spot), [.. spot.Listed]) : IsOfKind(spot);

    public string IsOfKind(ReplySpot spot, Kinds fallback = Kinds.All) => HasType(Code(spot), KindOf(spot, fallback));

    /// <summary>A check of a field that passes without it.</summary>
    public string Guarded(ReplySpot field) => IfPresent(Code(field.Parent!), field.Name, Code(field));

    public string SomeItem(ReplySpot list, ReplySpot value, Value expected) => AnyItem(Code(list), value.Path[(list.Path.Length + 1)..], Literal(value, expected));

    public string Subset(ReplySpot spot, IReadOnlyList<string> names) => HasFields(Code(spot), [.. (names.Count > 0 ? names : spot.Variants.SelectMany(shape => shape.Required).Distinct()).Take(MostListed)]);

    public string Near(ReplySpot spot, Value expected) => IsNear(Code(spot), Literal(spot, expected));

    public string AnyCase(ReplySpot spot, Value expected) => IsInAnyCase(Code(spot), Literal(spot, Value.Of(expected.GetString().ToLowerInvariant())));

    public abstract string StatusIs(string status);

    public abstract string StatusClass(int hundreds);

    public abstract string ContentType(string essence);

    protected static string Quoted(IEnumerable<string> names) => string.Join(", ", names.Select(JsonText.Quote));

    protected virtual string Literal(Value value) => JsonText.Brief(value);

    protected abstract string Code(IEnumerable<Step> path);

    /// <summary>The kind is one type, or all where the contract does not say.</summary>
    protected abstract string HasType(string value, Kinds kind);

    protected abstract string OneOf(string value, Value[] listed);

    protected abstract string IfPresent(string owner, string name, string value);

    protected abstract string AnyItem(string list, Step[] path, string expected);

    protected abstract string HasFields(string value, string[] names);

    protected abstract string IsNear(string value, string expected);

    protected abstract string IsInAnyCase(string value, string lower);

    private string Code(ReplySpot spot) => Code(spot.Path);

    private string Literal(ReplySpot spot, Value value) => value.Exists && spot.Show(value) == JsonText.Brief(value) ? Literal(value) : "expected";

    private Kinds KindOf(ReplySpot spot, Kinds fallback) => Part != ReplyPart.Body ? Kinds.String
        : (spot.Kinds & ~Kinds.Null) is var kind && kind is Kinds.Boolean or Kinds.Integer or Kinds.Number or Kinds.String or Kinds.Array or Kinds.Object ? kind : fallback;
}
