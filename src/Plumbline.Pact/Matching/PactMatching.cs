using Plumbline.Contracts;

namespace Plumbline.Pact;

/// <summary>Holds what was sent against what a pact expects. A request may have nothing more than expected, bar headers; a response or a message may.</summary>
internal static class PactMatching
{
    public static IReadOnlyList<PactMismatch> Compare(PactRequest expected, PactRequest actual)
    {
        var found = new MismatchList();
        ValueComparison.CompareText(
            found, PactCategory.Method, "", expected.Method.ToUpperInvariant(), actual.Method.ToUpperInvariant(), RuleScope.Of(expected.Rules, PactCategory.Method), PlaceOf(expected, "method"));
        ComparePath(found, expected, actual.Path);
        ParameterComparison.Compare(found, PactCategory.Query, expected.Query, actual.Query, RuleScope.Of(expected.Rules, PactCategory.Query), isStrict: true, PlaceOf(expected, "query"));
        CompareContent(found, expected, expected.Headers, actual, actual.Headers);
        return found.All;
    }

    public static IReadOnlyList<PactMismatch> Compare(PactResponse expected, PactResponse actual)
    {
        var found = new MismatchList();
        var scope = RuleScope.Of(expected.Rules, PactCategory.Status);
        if (!scope.IsEmpty || expected.Status != actual.Status)
        {
            new ValueComparison(found, PactCategory.Status, "") { Source = PlaceOf(expected, "status") }.Compare(Value.Of(expected.Status), Value.Of(actual.Status), scope);
        }

        CompareContent(found, expected, expected.Headers, actual, actual.Headers);
        return found.All;
    }

    public static IReadOnlyList<PactMismatch> Compare(PactMessage expected, PactMessage actual)
    {
        var found = new MismatchList();
        var rules = RuleScope.Of(expected.Rules, PactCategory.Metadata);
        foreach (var (key, example) in expected.Metadata.Members)
        {
            var isContentType = PactMessage.IsContentTypeKey(key);
            var (sent, scope) = (isContentType && !actual.Metadata[key].Exists ? ContentTypeOf(actual) : actual.Metadata[key], rules.Enter(PathStep.Of(key)));
            if (sent.Exists && !scope.IsEmpty)
            {
                new ValueComparison(found, PactCategory.Metadata, key).Compare(example, sent, scope);
            }
            else if (!(isContentType && example.AsString() is { } wanted && sent.AsString() is { } type ? HeaderComparison.HasMediaType(wanted, type) : MatcherCheck.AreEqual(example, sent)))
            {
                found.Add(PactCategory.Metadata, key, MismatchList.Show(example), MismatchList.Show(sent), example);
            }
        }

        var isTypeFree = expected.Rules.Any(rule => rule.Category == PactCategory.Metadata && PactMessage.IsContentTypeKey(rule.Key));
        new BodyComparison(found, isStrict: false).Compare(expected.Body, actual.Body, RuleScope.Of(expected.Rules, PactCategory.Body), isTypeFree);
        return found.All;
    }

    private static void ComparePath(MismatchList found, PactRequest expected, string actual)
    {
        var (scope, example) = (RuleScope.Of(expected.Rules, PactCategory.Path), Escaping.Percent.Unescape(expected.Path));

        // A regex may have been written for the path as it is on the wire.
        if (scope.IsEmpty || !actual.Contains('%') || !new ValueComparison(found, PactCategory.Path, "") { IsText = true }.Accepts(Value.Of(expected.Path), Value.Of(actual), scope))
        {
            ValueComparison.CompareText(found, PactCategory.Path, "", example, Escaping.Percent.Unescape(actual), scope, PlaceOf(expected, "path"));
        }
    }

    private static void CompareContent(MismatchList found, PactPart expected, NamedValues expectedHeaders, PactPart actual, NamedValues actualHeaders)
    {
        var headerRules = RuleScope.Of(expected.Rules, PactCategory.Header);
        HeaderComparison.Compare(found, expectedHeaders, actualHeaders, headerRules);
        var isTypeFree = !headerRules.Enter(PathStep.Of("Content-Type"), StringComparison.OrdinalIgnoreCase).IsEmpty;
        new BodyComparison(found, isStrict: expected is PactRequest).Compare(expected.Body, actual.Body, RuleScope.Of(expected.Rules, PactCategory.Body), isTypeFree);
    }

    private static Value ContentTypeOf(PactMessage message) =>
        message.Metadata.Members.Where(member => PactMessage.IsContentTypeKey(member.Name)).Select(member => member.Value).FirstOrDefault() is { Exists: true } stated ? stated
        : message.Body is { } body ? Value.Of(body.ContentType ?? body.MediaType.ToString()) : default;

    private static Value PlaceOf(PactPart part, string member) => part.Source[member].Exists ? part.Source[member] : part.Source;
}
