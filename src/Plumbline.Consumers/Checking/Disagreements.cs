using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Finds the fields of one operation's reply that two consumers spell differently, or take for different types.</summary>
internal static class Disagreements
{
    public static IEnumerable<Problem> Among(HeldContract held, IEnumerable<CallMatch> matches)
    {
        foreach (var callers in matches.Where(match => match.Operation is not null).GroupBy(match => match.Operation!).Where(callers => callers.Any(match => match.Consumer != callers.First().Consumer)))
        {
            var expectations = callers.SelectMany(match => match.Calls.SelectMany(call => Of(held, match, call))).Where(expected => expected.Outcome.Succeeded != false);
            foreach (var field in expectations.GroupBy(expected => KeyOf(expected.Path)))
            {
                // A field that the reply lacks in every spelling is each consumer's own finding.
                if (field.All(expected => held.Replies.Root(callers.Key, expected.Outcome) is not null && held.Replies.At(callers.Key, expected.Outcome, expected.Path) is null))
                {
                    continue;
                }

                // What the contract bears out goes first, so the finding lands on the other side.
                var all = field.DistinctBy(expected => (expected.Match.Consumer, expected.Name?.Text, expected.Accepts))
                    .OrderBy(expected => held.Replies.At(callers.Key, expected.Outcome, expected.Path) is not { } spot || !spot.Kinds.Overlaps(expected.Accepts)).ToList();
                for (var i = 1; i < all.Count; i++)
                {
                    var own = all[i];
                    if (all.Take(i).FirstOrDefault(other => other.Match.Consumer != own.Match.Consumer && Differ(held, own, other)) is { } rival)
                    {
                        yield return new Problem(ConsumerRules.ConsumersDisagree, Severity.Warning, $"{UseCheck.Label(own.Path)} {own.How} here, but {rival.How} in {rival.Match.Consumer.Name}", own.Place, own.Match)
                        {
                            Part = "response body",
                            Pointer = own.Path.Pointer,
                            IsDeclared = own.Name?.Form == NameForm.Declared,
                            Advice = $"The other is at {rival.Place}.",
                        };
                    }
                }
            }
        }
    }

    private static IEnumerable<Expectation> Of(HeldContract held, CallMatch match, ApiCall call) => call.Reads
        .Select(read => new Expectation(match, read.Path, read.Outcome, read.Name.Place, $"is spelled {read.Name.Text}", read.Name, Kinds.All))
        .Concat(call.Uses.Where(use => !UseCheck.IsFailedAttempt(held, match, call, use)).Select(use => new Expectation(match, use.Path, use.Outcome, use.Place, use.How, null,
            use.Accepts.Overlaps(Kinds.Number) ? use.Accepts | Kinds.Number | (use.ReadsNumericText ? Kinds.String : Kinds.None) : use.Accepts)));

    private static string KeyOf(FieldPath path) => path.Parent is null ? "" : $"{KeyOf(path.Parent)}/{(path.Name is null ? "*" : Names.Plain(path.Name.Text))}";

    private static bool Differ(HeldContract held, Expectation one, Expectation other) => one.Name is { } name && other.Name is { } otherName
        ? !name.Matches(otherName.Text) && !otherName.Matches(name.Text)
            && !(held.Replies.At(one.Match.Operation!, one.Outcome, one.Path.Parent!)?.FieldNames is { } names && names.Any(name.Matches) && names.Any(otherName.Matches))
        : !one.Accepts.Overlaps(other.Accepts);

    private sealed record Expectation(CallMatch Match, FieldPath Path, Outcome Outcome, Place Place, string How, FieldName? Name, Kinds Accepts);
}
