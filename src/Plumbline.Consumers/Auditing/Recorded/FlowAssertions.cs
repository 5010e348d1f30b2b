using System.Text.RegularExpressions;
using Plumbline.Testing;

namespace Plumbline.Consumers;

/// <summary>Reads the success criteria of a flow's step as assertions.</summary>
internal sealed partial class FlowAssertions(Value step, ApiCall call, IReadOnlyList<ApiCall> earlier)
{
    public IEnumerable<Assertion> Read()
    {
        foreach (var criterion in step["successCriteria"].Items.Where(criterion => criterion["condition"].AsText() is not null))
        {
            foreach (var (part, expected) in Demands(criterion))
            {
                yield return new(call, part, expected, RecordingFile.PlaceOf(criterion["condition"]), TestStyle.Arazzo) { Earlier = earlier };
            }
        }

        // Options may leave any part of an expected body out of the comparison.
        if (step["x-plumb-body"] is { Exists: true } body)
        {
            var expected = step["x-plumb-diff"].Exists ? new Unreadable() : JsonExpectation.Of(body, value => value.AsString() is { } text ? Variable(text) : null);
            yield return new(call, ReplyPart.Body, expected, RecordingFile.PlaceOf(step.KeyOf("x-plumb-body")), TestStyle.Arazzo) { Earlier = earlier };
        }
    }

    private static List<Demand> Demands(Value criterion)
    {
        var (source, context) = (criterion["condition"], SubjectOf(criterion["context"].AsText()?.Trim().Trim('{', '}') ?? ""));
        var text = source.AsText()!.Trim();
        var read = (criterion["type"]["type"].AsText() ?? criterion["type"].AsText() ?? "simple").ToLowerInvariant() switch
        {
            "simple" => Parse(Dollar().Replace(text, match => match.Value == "$" ? "$." : match.Value.Replace("{$", "{$.", StringComparison.Ordinal)), source) is { } condition
                ? Conjuncts(condition).Select(part => DemandOf(part, operand => operand is ['$', '.', .. var rest] ? SubjectOf($"${rest}") : null, isLoose: true)) : [null],
            "regex" when context is { Part: ReplyPart.Body, Path: [] } => [new(ReplyPart.Text, Matching(text))],
            "regex" => [context?.Meets(Matching(text))],
            "jsonpath" when context is not null => [Query(text, context, source)],
            _ => [null],
        };
        return [.. read.Select(demand => demand ?? new(ReplyPart.Body, new Unreadable()))];
    }

    private static TextLike Matching(string pattern) => TextLike.Matching(pattern.Contains("{$", StringComparison.Ordinal) ? null : pattern);

    /// <summary>Each expression comes in the form of a query, so the parser resolves none, and needs no flow to be loaded.</summary>
    private static Condition? Parse(string text, Value source)
    {
        try
        {
            return new ConditionParser(text, source, expressions: null!) { ReadQuery = _ => _ => default }.Parse();
        }
        catch (PlumblineException)
        {
            return null;
        }
    }

    private static IEnumerable<Condition> Conjuncts(Condition condition) => condition is Junction { NeedsAll: true } all ? all.Parts.SelectMany(Conjuncts) : [condition];

    private static Demand? Query(string text, Subject context, Value source)
    {
        Subject? Below(Subject start, string query) => query is ['$', .. var rest] && rest is "" or ['.' or '[', ..] ? start.Then(rest) : null;
        var inert = text.Replace("{$", "{$.", StringComparison.Ordinal);
        if (Filter().Match(inert) is not { Success: true } filtered)
        {
            return Parse(inert, source) is not { } whole ? null : whole is Operand ? Below(context, text)?.Meets(new Present()) : DemandOf(whole, query => Below(context, query), isLoose: false);
        }

        var test = Current().Replace(Counted().Replace(filtered.Groups[2].Value, "$1.length"), match => match.Value == "@" ? "$" : match.Value);
        return Parse(test, source) is { } condition && !filtered.Groups[2].Value.Replace("{$", "", StringComparison.Ordinal).Contains('$')
            && DemandOf(condition, query => Below(new(ReplyPart.Body, []), query), isLoose: false) is { } item
            ? Below(context, filtered.Groups[1].Value)?.Meets(new Includes(item.Expected)) : null;
    }

    private static Demand? DemandOf(Condition condition, Func<string, Subject?> subjects, bool isLoose)
    {
        switch (condition)
        {
            case Negation negation:
                return DemandOf(negation.Inner, subjects, isLoose) is { } inner ? inner with { Expected = inner.Expected.Negated() } : null;
            case Junction junction:
                var parts = junction.Parts.ConvertAll(part => DemandOf(part, subjects, isLoose));
                return parts.Exists(part => part is null || part.Part != parts[0]!.Part) ? null
                    : new(parts[0]!.Part, junction.NeedsAll ? new AllOf(parts.ConvertAll(part => part!.Expected)) : new AnyOf(parts.ConvertAll(part => part!.Expected)));
            case LooseComparison { Left: Operand left, Right: Operand right } comparison:
                var isMirrored = subjects(left.Text) is null;
                return subjects((isMirrored ? right : left).Text)?.Meets(Expectation.Compared(comparison.Operator, ValueOf((isMirrored ? left : right).Text, isLoose), isMirrored));
            default:
                return condition is Operand ? subjects(condition.Text)?.Meets(isLoose ? new Truthy() : new Present()) : null;
        }
    }

    private static EqualTo ValueOf(string written, bool isLoose)
    {
        var text = written is ['\'' or '"', .. var inner, _] ? inner.Replace($"{written[0]}{written[0]}", $"{written[0]}", StringComparison.Ordinal) : null;
        return Variable((text ?? written).Replace("$.", "$", StringComparison.Ordinal)) ?? (text is null && !JsonExpectation.Scalar(written).Exists ? new EqualTo(SentValue.Unknown)
            : (EqualTo)Expectation.Equal(text is null ? JsonExpectation.Scalar(written) : Value.Of(text)) with { IgnoresCase = isLoose, IgnoresType = true });
    }

    /// <summary>What a run supplies is an input, a part of the request or an earlier reply, so expecting it back is an echo.</summary>
    private static EqualTo? Variable(string text) => ExpressionReader.IsMeant(text.Trim('{', '}')) ? new(SentValue.Unknown) { IsFromReply = true }
        : text.Contains("{$", StringComparison.Ordinal) ? new(RecordedValues.AnyText) : null;

    private static Subject? SubjectOf(string expression) => expression switch
    {
        "$statusCode" => new(ReplyPart.Status, []),
        _ when expression.Split('.', 3) is ["$response", "header" or "headers", var name] => new(ReplyPart.Headers, [Step.Field(name)]),
        _ when expression.StartsWith("$response.body", StringComparison.Ordinal) => new Subject(ReplyPart.Body, []).Then(expression["$response.body".Length..]),
        _ => null,
    };

    [GeneratedRegex("""'[^']*'|"[^"]*"|(?<![\w/])\$""")]
    private static partial Regex Dollar();

    [GeneratedRegex("""'[^']*'|"[^"]*"|@""")]
    private static partial Regex Current();

    [GeneratedRegex(@"^(\$[^?]*?)\.?\[\s*\?(.*)\]$", RegexOptions.Singleline)]
    private static partial Regex Filter();

    [GeneratedRegex(@"length\((@[\w.]*)\)")]
    private static partial Regex Counted();

    private sealed record Demand(ReplyPart Part, Expectation Expected);

    private sealed record Subject(ReplyPart Part, Step[] Path)
    {
        public Demand Meets(Expectation expected) => new(Part, Path is [.. var owner, { Name: "length" }] ? new LengthIs(expected).At(owner) : expected.At(Path));

        public Subject? Then(string accessors) => FlowReads.NamesOf(accessors)?.ToList() is not { } names || names.Exists(name => name.AsSpan().ContainsAny("?:,")) ? null
            : this with { Path = [.. Path, .. names.Select(name => name == "*" ? Step.Some : int.TryParse(name, out var index) ? Step.At(index) : Step.Field(name))] };
    }
}
