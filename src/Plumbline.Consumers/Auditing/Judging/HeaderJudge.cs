using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Classes what a test demands of a reply's headers.</summary>
internal sealed class HeaderJudge(Scene scene, Func<Shape, Prover> provers)
{
    private static readonly string[] OfHttpItself = ["content-length", "date"];

    private Value Cited => scene.Response?.Key ?? scene.Operation.Key;

    /// <summary>None for an explicit assertion, and null for one that cannot be read.</summary>
    public List<Verdict>? Judge(Expectation expected) => expected switch
    {
        _ when scene.Response is null || scene.Response.Lost != LostParts.None => null,
        AllOf all => all.Parts.Select(Judge).OfType<List<Verdict>>().ToList() is [_, ..] lists ? [.. lists.SelectMany(list => list)] : null,
        Includes { Item: EqualTo { Literal.Kind: ValueKind.String } name } => Judge(new Within(Step.Field(name.Literal.GetString()), new Present())),
        Not { Inner: Includes { Item: EqualTo { Literal.Kind: ValueKind.String } name } } => Judge(new Within(Step.Field(name.Literal.GetString()), new Not(new Present()))),
        Within { Step.IsField: true } header =>
            (header.Step.Name.Equals("content-type", StringComparison.OrdinalIgnoreCase) ? ContentType(header) : Other(header))?.ConvertAll(verdict => verdict with { Place = header.Place }),
        _ => null,
    };

    /// <summary>A header is text, so a value is read as its schema's type first.</summary>
    private static Expectation Typed(Expectation expected, Shape shape) => expected switch
    {
        EqualTo { Literal.Kind: > ValueKind.Null } equal => equal with { Operand = new SentValue { Literal = Readings.Inner(shape, equal.Literal.AsText() ?? "") } },
        Not not => Typed(not.Inner, shape).Negated(),
        AnyOf any => new AnyOf([.. any.Parts.Select(part => Typed(part, shape))]),
        AllOf all => new AllOf([.. all.Parts.Select(part => Typed(part, shape))]),
        Includes { Item: EqualTo equal } when shape.IsString() || shape.Types == Kinds.All => TextLike.Containing(equal.Literal.AsString()) with { IgnoresCase = equal.IgnoresCase },
        OfKind { Kinds: Kinds.Null } => new Not(new Present()),
        OfKind => new Present(),
        ListOf => new Unreadable(),
        TextLike or LengthIs or Includes or Within when !shape.IsString() => new Unreadable(),
        _ => expected,
    };

    private List<Verdict>? Other(Within header)
    {
        var documented = scene.Response!.Headers.FirstOrDefault(parameter => parameter.Is(header.Step.Name, ParameterLocation.Header));
        if (documented is null)
        {
            var isHarmless = header.AcceptsAbsence || header.Step.Absence == Absence.IsHandled || OfHttpItself.Contains(header.Step.Name, StringComparer.OrdinalIgnoreCase);
            return isHarmless ? [] :
            [
                new(AuditRule.Header, [header.Step], $"the test expects the header {header.Step.Name}")
                {
                    Cited = Cited,
                    Change = $"document the header {header.Step.Name} of the {scene.Response.Status} response",
                },
            ];
        }

        var headers = new SchemaNode(documented.Source)
        {
            Types = Kinds.Object,
            Object = new ObjectRules { Properties = new Dictionary<string, SchemaNode> { [header.Step.Name] = documented.Schema }, Required = documented.Required ? [header.Step.Name] : [] },
        }.Seal();
        var root = new ReplySpot(new Shape(headers), documented.Key);
        var claims = Claim.In(header with { Inner = Typed(header.Inner, documented.Shape) }, root, default);

        // Few contracts mark their headers as required, and documenting one is promise enough.
        return new ClaimJudge(scene with { IsFailure = false, Advice = scene.Advice.ForHeaders() }, provers(root.Shapes[0])).Judge(claims)?.ConvertAll(verdict =>
            verdict.Rule == AuditRule.OptionalField ? verdict with { Rule = AuditRule.LikelyProperty }
            : verdict.Rule == AuditRule.Default || (verdict.Rule == AuditRule.StoredData && !Prose.NamesCount(header.Step.Name)) ? verdict with { Rule = AuditRule.ChosenValue } : verdict);
    }

    private List<Verdict>? ContentType(Within header)
    {
        var listed = scene.Response!.Content;
        var (text, isWhole) = header.Inner switch
        {
            EqualTo equal => (equal.Literal.AsString(), true),
            Includes { Item: EqualTo equal } => (equal.Literal.AsString(), false),
            TextLike like => (like.Text?.Replace("\\", "", StringComparison.Ordinal).Trim('^', '$'), false),
            _ => (null, false),
        };
        var type = MediaType.Parse(text);
        var match = type is null ? null : listed.FirstOrDefault(entry => entry.MediaType.Essence == type.Essence || entry.MediaType.Covers(type));
        var verdict = new Verdict(AuditRule.ChosenValue, [header.Step], $"the test expects Content-Type to {(isWhole ? "be" : "match")} {JsonText.Quote(text ?? "")}")
        {
            Cited = (match ?? (listed.Count > 0 ? listed[0] : null))?.Key ?? Cited,
            Says = listed.Count == 0 ? null : $"has {(match is null ? "only " : "")}{Phrases.List([.. listed.Select(entry => $"{entry}")], "and")}",
            Looser = listed.Count == 0 ? null : scene.Advice.ContentType((match ?? listed[0]).MediaType.Essence),
            Change = $"list {text} in the {scene.Response.Status} response",
        };
        return text is null ? header.Inner is Present or Truthy or Not ? [] : null
            : !isWhole ? match is not null || listed.Any(entry => $"{entry}".Contains(text, StringComparison.OrdinalIgnoreCase)) ? [] : type is null ? null : [verdict]
            : match is null ? [listed.Count == 0 || type is null ? verdict : verdict with { Rule = AuditRule.ForbiddenValue }]
            : type!.Parameters.All(parameter => match.MediaType[parameter.Name] is not null) ? [] : [verdict];
    }
}
