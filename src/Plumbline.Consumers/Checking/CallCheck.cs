using System.Globalization;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Judges a call as a whole: whether its operation exists and will stay, and whether its failure is handled.</summary>
internal sealed class CallCheck(HeldContract held)
{
    private readonly Dictionary<string, Operation?> _nearest = [];

    public IEnumerable<Problem> Of(CallMatch match)
    {
        if (match.Operation is not { } operation)
        {
            yield return match.IsSkipped ? new Problem(ConsumerRules.SkippedCall, Severity.Info, $"{match.Shown}: {match.Reason}", match.Site, match) : Missing(match);
            yield break;
        }

        if (operation.Deprecated)
        {
            var successor = held.Successors.Of(operation);
            var sunset = operation.Sunset is { } day ? $", with its sunset on {day.ToString("O", CultureInfo.InvariantCulture)}" : "";
            yield return new Problem(ConsumerRules.DeprecatedCall, Severity.Warning, $"{operation.Name} is deprecated{sunset}{(successor is null ? "" : $"; its successor is {successor.Name}")}", match.Site, match)
            {
                Successor = successor,
                Evidence = operation.Source.KeyOf("deprecated") is { Exists: true } key ? key : operation.Key,
            };
        }

        // A function that was followed from its callers too leaves the handling to them.
        var judged = match.Calls.TrueForAll(call => call.IsSpokenFor) ? match.Calls : match.Calls.FindAll(call => !call.IsSpokenFor);
        if (judged.Find(call => !call.HandlesErrors && call.Site.File is not null) is { } careless)
        {
            var message = careless.ThrowsOnFailure ? $"nothing catches what {careless.Library} throws when the call fails" : "the status is never checked, so a failure passes for a success";
            yield return new Problem(ConsumerRules.UnhandledError, Severity.Warning, message, match.Site, match)
            {
                Call = careless,
                Advice = careless.ThrowsOnFailure ? "Catch the error here or in a caller." : "Check the status before the reply is used.",
                Evidence = operation.Responses.FirstOrDefault(response => response.Status[0] is '4' or '5')?.Key ?? default,
            };
        }
    }

    private Problem Missing(CallMatch match)
    {
        // A recording shows what was called, not all that can be.
        var severity = held.Basis == Basis.Recorded ? Severity.Warning : Severity.Error;
        if (match is { Kind: MatchKind.NoSuchMethod, Candidates: [var first, ..] })
        {
            var methods = Phrases.List([.. match.Candidates.Select(operation => operation.Method).Distinct()], "and");
            return new Problem(ConsumerRules.NoSuchMethod, severity, $"{match.Shown}: {held.Noun} has only {methods} for {first.Path}", match.Site, match) { Evidence = first.PathKey };
        }

        var nearest = match.HasWrongBase || match.Reason is not null ? null : Nearest(match);
        var detail = match.Reason is { } reason ? $"; {reason}"
            : match.HasWrongBase && held.Routes.BasePath is [_, ..] basePath ? $"; its base path is {basePath}"
            : nearest is null ? "" : $"; did you mean {(match.Call.OperationId is null ? nearest.Name : nearest.OperationId)}?";
        return new Problem(ConsumerRules.NoSuchPath, severity, $"{match.Shown}: {held.Noun} has no such {(match.Call.OperationId is null ? "path" : "operation")}{detail}", match.Site, match)
        {
            Evidence = nearest?.PathKey ?? (match.HasWrongBase ? held.Contract.Servers[0].Source : default),
        };
    }

    /// <summary>The one operation whose path differs in the spelling of one segment.</summary>
    private Operation? Nearest(CallMatch match)
    {
        if (!_nearest.TryGetValue(match.Shown, out var nearest))
        {
            var segments = match.Url.Segments[Math.Max(match.BaseLength, 0)..];
            var near = match.Call.OperationId is { } id ? held.Contract.Operations.Where(operation => operation.OperationId is { } own && Drift.Renames.AreAlike(id, own))
                : Near(held.Routes.Root, segments, 0, mayDiffer: true).Where(operation => operation.Method == match.Call.Method);
            _nearest[match.Shown] = nearest = near.Take(2).ToList() is [var only] ? only : null;
        }

        return nearest;
    }

    private static IEnumerable<Operation> Near(RouteBranch branch, List<UrlSegment> segments, int position, bool mayDiffer) => position == segments.Count
        ? branch.Routes.Select(route => route.Operation)
        : branch.Children.SelectMany(child => child.Pattern!.Matches(segments[position].Text) ? Near(child, segments, position + 1, mayDiffer)
            : mayDiffer && child.Pattern.IsLiteral && !segments[position].HasHole && Drift.Renames.AreAlike(child.Pattern.Outline, segments[position].Text) ? Near(child, segments, position + 1, false)
            : []);
}
