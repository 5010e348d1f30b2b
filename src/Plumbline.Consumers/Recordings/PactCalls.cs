using Plumbline.Pact;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Reads each interaction of a pact as a call: what it sends, and each field that it expects back, with its type.</summary>
internal static class PactCalls
{
    public static void Read(PactFile pact, Consumer into)
    {
        foreach (var interaction in pact.Interactions)
        {
            if (interaction is HttpInteraction http)
            {
                into.Calls.Add(CallOf(http, pact.Provider));
            }
            else
            {
                var reason = interaction is UnsupportedInteraction unsupported ? unsupported.Reason : "it is a message, not an HTTP call";
                into.SkippedFiles.Add(new SkippedFile(RecordingFile.PlaceOf(interaction.Source).Location, $"an interaction is passed over, since {reason}")
                {
                    MayHideCalls = interaction is UnsupportedInteraction,
                });
            }
        }
    }

    private static ApiCall CallOf(HttpInteraction interaction, string provider)
    {
        var (request, response) = (interaction.Request, interaction.Response);
        Value Written(Value value) => value.Exists ? value : request.Source;

        var site = RecordingFile.PlaceOf(Written(request.Source["path"]));
        var queryRules = RuleScope.Of(request.Rules, PactCategory.Query);
        var call = new ApiCall
        {
            Site = site,
            Library = "pact",
            Method = request.Method.ToUpperInvariant(),
            Url = [new UrlPiece(null, site, site) { Name = provider }, new UrlPiece(request.Path.StartsWith('/') ? request.Path : "/" + request.Path, site, site)],
            Query = RecordedValues.Texts(request.Query.SelectMany(named => named.Values.DefaultIfEmpty("")
                .Select(text => (named.Name, IsExample(queryRules.Enter(PathStep.Of(named.Name))) ? null : text, Written(named.Source))))),
            Headers = RecordedValues.Headers(request.Headers.Select(header => (header.Name, Written(header.Source))), isComplete: true),
            Body = request.Body is { IsEmpty: false } body ? Sent(body, RuleScope.Of(request.Rules, PactCategory.Body), Written(body.Source)) : null,
            BodyIsForm = RecordedValues.IsForm(request.Body?.MediaType),
            ExpectedStatus = response.Status,
            HandlesErrors = true,
        };
        if (!response.Rules.Any(rule => rule.Category == PactCategory.Status))
        {
            call.Statuses.Add((response.Status, RecordingFile.PlaceOf(response.Source["status"] is { Exists: true } status ? status : response.Source)));
        }

        if (response.Body is { IsEmpty: false, MediaType.Syntax: BodySyntax.Json } reply && reply.ParseJson(out _) is { Exists: true } json)
        {
            new Expectations(call, reply.Source.Exists ? reply.Source : response.Source, Outcome.Of(response.Status))
                .Add(json, json, new FieldPath(), RuleScope.Of(response.Rules, PactCategory.Body));
        }

        return call;
    }

    // Under a matcher, a value stands for any like it.
    private static bool IsExample(RuleScope rules) => rules.Rule?.Matchers.Any(matcher => matcher is not EqualityMatcher) == true;

    private static bool IsMap(RuleScope rules) => !rules.IsInherited && rules.Rule?.Matchers.Any(matcher => matcher is ValuesMatcher or EachKeyMatcher or EachValueMatcher) == true;

    private static SentValue Sent(PactBody body, RuleScope rules, Value written)
    {
        if (body.MediaType.Syntax != BodySyntax.Json || body.ParseJson(out _) is not { Exists: true } json)
        {
            return RecordedValues.Body(body.Bytes, body.MediaType, written);
        }

        var examples = new Dictionary<int, SentValue>();
        Mark(json, rules);
        return RecordedValues.Of(json, written, value => examples.GetValueOrDefault(value.Index));

        void Mark(Value value, RuleScope scope)
        {
            if (value.Kind < ValueKind.Array ? IsExample(scope) : value.Kind == ValueKind.Object && IsMap(scope))
            {
                examples[value.Index] = new SentValue { Kinds = KindNames.KindOf(value) };
            }

            foreach (var (step, inner) in ChildrenOf(value))
            {
                Mark(inner, scope.Enter(step));
            }
        }
    }

    private static IEnumerable<(PathStep Step, Value Value)> ChildrenOf(Value value) =>
        value.Members.Select(member => (PathStep.Of(member.Name), member.Value)).Concat(value.Items.Select((item, i) => (PathStep.Of(i), item)));

    /// <summary>The fields of one expected body. A list's items are all alike to the contract, so each path counts once.</summary>
    private sealed class Expectations(ApiCall call, Value written, Outcome outcome)
    {
        private readonly HashSet<(FieldPath Path, Kinds? Kinds)> _seen = [];

        public void Add(Value value, Value key, FieldPath path, RuleScope rules)
        {
            if (KindsOf(value, rules) is var kinds and not Kinds.Null && _seen.Add((path, kinds)))
            {
                // A pact shows one state of the provider, in which a field that is optional elsewhere may well be there.
                call.Uses.Add(new FieldUse(path, RecordedValues.PlaceOf(key, written), kinds, $"is expected as {kinds.Describe()}", FailsOnNull: false, outcome));
            }

            foreach (var (step, inner) in ChildrenOf(value))
            {
                if (step.Name is null || IsMap(rules))
                {
                    Add(inner, inner, path.Each, rules.Enter(step));
                    continue;
                }

                var name = RecordedValues.Name(step.Name, RecordedValues.PlaceOf(value.KeyOf(step.Name), written));
                if (_seen.Add((path.Field(name), null)))
                {
                    call.Reads.Add(new FieldRead(path.Field(name), name, Need.Expected, outcome));
                }

                Add(inner, value.KeyOf(step.Name), path.Field(name), rules.Enter(step));
            }
        }

        private static Kinds KindsOf(Value example, RuleScope rules)
        {
            var own = example.Kind == ValueKind.Number ? Kinds.Number : KindNames.KindOf(example);
            return example.Kind is ValueKind.Null or >= ValueKind.Array || rules.Rule is null ? own : rules.Rule.Matchers.Aggregate(own, (kinds, matcher) => kinds | matcher switch
            {
                // These judge a value's text.
                RegexMatcher or IncludeMatcher => Kinds.String | Kinds.Number | Kinds.Boolean,
                IntegerMatcher or DecimalMatcher or NumberMatcher => Kinds.Number,
                BooleanMatcher => Kinds.Boolean,
                _ => Kinds.None,
            });
        }
    }
}
