using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Classes the assertions on one reply. Together they tell which of the operation's responses the test means.</summary>
internal sealed class CallAudit(TestCall call, IReadOnlyList<Assertion> assertions, Func<ApiCall, Operation?> operations, Func<Shape, Prover> provers)
{
    private static readonly Shape Anything = new();

    private readonly Operation _operation = call.Operation!;

    /// <summary>None for an explicit assertion, and null for one that cannot be judged.</summary>
    public List<Verdict>? Judge(Assertion assertion)
    {
        var advice = Phrasebook.For(assertion.Style);
        if (assertion.Part == ReplyPart.Status)
        {
            return StatusJudge.Meeting(assertion.Expected) is { } statuses ? StatusJudge.Judge(statuses, _operation, advice) is { } verdict ? [verdict] : [] : null;
        }

        var expected = StatusesAt(assertion);
        var response = ResponseFor(expected);
        var sent = new SentData(call, assertion.Earlier.Select(earlier => new TestCall(earlier, operations(earlier))));
        var scene = new Scene(call, response, expected is [var only] ? only : null, expected is [>= 400, ..] || response?.Status[0] is '4' or '5', sent, advice);
        return assertion.Part switch
        {
            ReplyPart.Headers => new HeaderJudge(scene, provers).Judge(assertion.Expected),
            ReplyPart.Body => Body(assertion.MayStartAtData && IsUnwrapped(RootOf(response)) ? assertion.Expected.At([Step.Field("data")]) : assertion.Expected, scene),
            _ => Text(assertion.Expected, scene with { Advice = advice.ForText() }),
        };
    }

    private static Representation? JsonOf(Response? response) =>
        response?.Content.FirstOrDefault(entry => entry.MediaType.Syntax == BodySyntax.Json) ?? response?.Content.FirstOrDefault(entry => entry.MediaType.IsRange);

    private IEnumerable<Claim> ClaimsOn(ReplySpot root) => assertions.Where(other => other.Part == ReplyPart.Body).SelectMany(other => Claim.In(other.Expected, root, default));

    /// <summary>Whether the body has a field <c>data</c>, which the test never enters by its own path.</summary>
    private bool IsUnwrapped(ReplySpot root) => root.Holders("data").Any() && !ClaimsOn(root).Any(claim => claim.Spot.Path is [{ IsField: true } first, ..] && root.Holders(first.Name).Any());

    private ReplySpot RootOf(Response? response) => new(JsonOf(response)?.Shape ?? Anything, response?.Key ?? _operation.Key);

    private int[] StatusesAt(Assertion assertion) =>
    [
        .. assertions.Where(other => other.Part == ReplyPart.Status && assertion.Outcome.Status is null).Select(other => StatusJudge.Meeting(other.Expected)).OfType<int[]>()
            .Aggregate(Enumerable.Range(200, 400).Where(status => assertion.Outcome switch { { Status: { } known } => status == known, { Succeeded: { } ok } => ok == status < 300, _ => true }),
                (possible, met) => possible.Intersect(met).ToList() is [_, ..] both ? both : possible),
    ];

    /// <summary>Of the responses that the test leaves possible, the one that has most of the fields that it reads. A success comes first.</summary>
    private Response? ResponseFor(int[] statuses)
    {
        var possible = statuses.Select(_operation.ResponseFor).OfType<Response>().Distinct().ToList();
        if (statuses is [.., < 300] && !possible.Exists(response => response.IsSuccess) && _operation.Responses.Where(response => response.IsSuccess).ToList() is [var success])
        {
            return success;
        }

        return possible.Count < 2 ? possible.FirstOrDefault() : possible.OrderBy(response => response.Status, StringComparer.Ordinal)
            .MaxBy(response => ClaimsOn(RootOf(response)).Count(claim => claim.Spot.Trail.Any(spot => spot.Parent?.Holders(spot.Path[^1].Name).Any() == true)));
    }

    private List<Verdict>? Body(Expectation expected, Scene scene)
    {
        var root = RootOf(scene.Response);
        var singletons = ClaimsOn(root).Where(claim => claim.Leaf is LengthIs { Count: EqualTo count } && count.Literal == Value.Of(1)).Select(claim => Step.Pointer(claim.Spot.Path));
        var claims = Claim.In(expected, root, default).ToList();
        var verdicts = new ClaimJudge(scene with { Singletons = singletons.ToHashSet() }, provers(root.Shapes[0])).Judge(claims);
        if (root.Shapes[0].Roots.Any(schema => schema != SchemaNode.Anything) || scene.Response?.Lost.HasFlag(LostParts.Content) == true || verdicts?.Exists(verdict => verdict.Rule.Severity > Severity.Info) == true)
        {
            return verdicts;
        }

        // With no schema at all, any field is the implementation's own. Where the status is not documented either, that has been said.
        return claims.Find(claim => claim.Spot.Path.Length > 0 && !claim.Leaf.AcceptsAbsence) is not { } read ? verdicts : scene.Response is null ? null :
        [
            new(AuditRule.Field, read.Spot.Path, $"the test expects {read.Spot.Label}")
            {
                Cited = root.Source,
                Looser = scene.Advice.Guarded(read.Spot),
                Change = $"give the {scene.Response.Status} response a schema",
                Place = read.Place,
            },
        ];
    }

    private List<Verdict>? Text(Expectation expected, Scene scene)
    {
        var content = scene.Response?.Content ?? [];
        var root = new ReplySpot(content is [{ MediaType.Essence: "text/plain" } plain] && plain.Shape.IsString() ? plain.Shape : Anything, scene.Response?.Key ?? _operation.Key);
        var text = expected is EqualTo equal ? equal.Literal.AsString() : null;
        if (text is "" || expected is Truthy or Not { Inner: Truthy } or LengthIs)
        {
            return [];
        }

        if (text is ['{' or '[', ..] && Readings.Json(text) is { Exists: true } json)
        {
            var whole = JsonExpectation.Of(json);
            return Body(json.Members.Count() > 1 ? new AllOf([new KeysAre(null, IsOrdered: true), whole]) : whole, scene with { Advice = scene.Advice.ForBody() });
        }

        if (expected is TextLike { Pattern: ['^', '\\', '{', '"', ..] })
        {
            return Body(new KeysAre(null, IsOrdered: true), scene with { Advice = scene.Advice.ForBody() });
        }

        var search = expected is Includes { Item: EqualTo item } ? TextLike.Containing(item.Literal.AsString()) with { IgnoresCase = item.IgnoresCase } : expected;
        return search is TextLike { Text: { } name } && RootOf(scene.Response).Holders(name.Trim('"')).Any() ? []
            : search is Not { Inner: Includes } ? []
            : new ClaimJudge(scene, provers(root.Shapes[0])).Judge(Claim.In(search, root, default));
    }
}
