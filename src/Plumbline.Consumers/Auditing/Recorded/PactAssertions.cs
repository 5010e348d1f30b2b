using Plumbline.Pact;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Reads a pact's expected response as assertions: its status, each header, and each field of its body.</summary>
internal sealed class PactAssertions(HttpInteraction interaction, ApiCall call)
{
    private readonly PactResponse _response = interaction.Response;

    public IEnumerable<Assertion> Read()
    {
        var statusRule = _response.Rules.FirstOrDefault(rule => rule.Category == PactCategory.Status);
        yield return Of(ReplyPart.Status, _response.Source["status"], statusRule?.Matchers.OfType<StatusCodeMatcher>().FirstOrDefault() switch
        {
            { Class: { } name } when StatusClasses.RangeOf(name) is var (first, last) => Expectation.Range(first, last),
            { Codes: var codes } => new AnyOf([.. codes.Select(code => Expectation.Equal(Value.Of(code)))]),
            null => Expectation.Equal(Value.Of(_response.Status)),
        });

        var headerRules = RuleScope.Of(_response.Rules, PactCategory.Header);
        foreach (var header in _response.Headers)
        {
            var expected = Expected(Value.Of(string.Join(", ", header.Values)), headerRules.Enter(PathStep.Of(header.Name), StringComparison.OrdinalIgnoreCase));
            yield return Of(ReplyPart.Headers, header.Source, new Within(Step.Field(header.Name, Absence.Fails), expected));
        }

        if (_response.Body is not { IsEmpty: false } body)
        {
            yield break;
        }

        var rules = RuleScope.Of(_response.Rules, PactCategory.Body);
        var json = body.MediaType.Syntax == BodySyntax.Json ? body.ParseJson(out _) : default;
        var whole = json.Exists ? Expected(json, rules) : body.MediaType.Essence == "text/plain" ? Expected(Value.Of(body.Text), rules) : new Unreadable();
        foreach (var part in json is { Kind: ValueKind.Object, Count: > 0 } && whole is AllOf fields ? fields.Parts : [whole])
        {
            yield return Of(json.Exists ? ReplyPart.Body : ReplyPart.Text, body.Source, part);
        }
    }

    private static Expectation Demand(Matcher matcher, Value example) => matcher switch
    {
        EqualityMatcher => Expectation.Equal(example),
        TypeMatcher => new OfKind(example.Kind == ValueKind.Number ? Kinds.Number : KindNames.KindOf(example)),
        RegexMatcher regex => TextLike.Matching(regex.Regex),
        IncludeMatcher include => TextLike.Containing(include.Text),
        IntegerMatcher => new OfKind(Kinds.Integer),
        DecimalMatcher or NumberMatcher => new OfKind(Kinds.Number),
        NullMatcher => Expectation.Null,
        TemporalMatcher or SemverMatcher => new OfKind(Kinds.String),
        NotEmptyMatcher => Expectation.Null.Negated(),
        _ => new Present(),
    };

    private Assertion Of(ReplyPart part, Value written, Expectation expected) =>
        new(call, part, expected, RecordingFile.PlaceOf(written.Exists ? written : _response.Source), TestStyle.Pact)
        {
            // What a provider state's parameters say, the provider was told to store.
            Earlier = [.. interaction.States.Where(state => state.Parameters.Exists).Select(state =>
                new ApiCall { Site = call.Site, Library = call.Library, Method = null, Url = [], Body = RecordedValues.Of(state.Parameters, state.Parameters) })],
        };

    private Expectation Expected(Value example, RuleScope scope)
    {
        var own = scope.IsInherited ? [] : scope.Rule!.Matchers;
        var isExact = scope.Rule is null or { Matchers: [EqualityMatcher] };
        return example.Kind switch
        {
            ValueKind.Object when example.Count == 0 || own.Any(matcher => matcher is ValuesMatcher or EachKeyMatcher or EachValueMatcher) => new OfKind(Kinds.Object),
            ValueKind.Object => new AllOf([.. example.Members.Select(member => Inside(Step.Field(member.Name, Absence.Fails), member.Key, member.Value, scope.Enter(PathStep.Of(member.Name))))]),
            ValueKind.Array when own.OfType<ArrayContainsMatcher>().FirstOrDefault() is { } contains => new AllOf(
            [
                .. contains.Variants.Where(variant => example[variant.Index].Exists)
                    .Select(variant => Inside(Step.Some, example[variant.Index], example[variant.Index], RuleScope.Of(variant.Rules, PactCategory.Body))),
            ]),
            ValueKind.Array => new AllOf(
            [
                isExact ? Expectation.Length(example.Count) : new OfKind(Kinds.Array),
                .. own.OfType<TypeMatcher>().Where(type => type.Min > 1).Select(type => new LengthIs(new Bound(">=", Value.Of(type.Min!.Value)))),
                .. example.Items.Select((item, index) => Inside(isExact && example.Count > 1 ? Step.At(index) : Step.Every, item, item, scope.Enter(PathStep.Of(index)))),
            ]),
            _ when scope.Rule is { } rule => rule.Matchers.Select(matcher => Demand(matcher, example)).ToList() is var demands && rule.AnyOf ? new AnyOf(demands) : new AllOf(demands),
            _ => Expectation.Equal(example),
        };
    }

    private Within Inside(Step step, Value written, Value example, RuleScope scope) =>
        new(step, Expected(example, scope)) { Place = written.Document == _response.Source.Document ? RecordingFile.PlaceOf(written) : default };
}
