using Plumbline.Contracts;

namespace Plumbline.Consumers;

/// <summary>An operation, a parameter or a property that some versions mark as deprecated, and who uses it.</summary>
/// <param name="Operation">As the newest of those versions has it.</param>
/// <param name="Part">The parameter or property; null for the whole operation.</param>
/// <param name="Versions">Those that deprecate it.</param>
/// <param name="Sunset">The day that the newest of them to name one gives.</param>
/// <param name="Successor">What takes its place.</param>
/// <param name="Users">The lines that use it.</param>
internal sealed record Deprecation(Operation Operation, string? Part, List<string> Versions, DateOnly? Sunset, Operation? Successor, List<(string Consumer, SourceLocation Location)> Users)
{
    /// <summary>The nearest sunset first.</summary>
    public static List<Deprecation> In(IEnumerable<MatrixVersion> versions) =>
    [
        .. versions.SelectMany(In).GroupBy(one => (one.Operation.Name, one.Part), (_, alike) => alike.Last() with
        {
            Versions = [.. alike.SelectMany(one => one.Versions).Distinct()],
            Sunset = alike.Select(one => one.Sunset).LastOrDefault(day => day is not null),
            Users = [.. alike.SelectMany(one => one.Users).Distinct()],
        }).OrderBy(one => one.Sunset ?? DateOnly.MaxValue),
    ];

    private static IEnumerable<Deprecation> In(MatrixVersion version)
    {
        var callers = version.Check.Matches.ToLookup(match => match.Operation);
        foreach (var operation in version.Check.Held.Contract.Operations)
        {
            if (operation.Deprecated || operation.Sunset is not null)
            {
                yield return new(operation, null, [version.Label], operation.Sunset, version.Check.Held.Successors.Of(operation),
                    [.. callers[operation].Select(match => (match.Consumer.Name, match.Site.Location))]);
            }

            foreach (var parameter in operation.Parameters.Where(parameter => parameter.Deprecated))
            {
                var senders = from match in callers[operation]
                              from call in match.Calls
                              let sent = SentPart.Of(call, match.Site, operation, parameter)
                              where sent is { IsHidden: false }
                              select (match.Consumer.Name, sent.Place.Location);
                yield return new(operation, parameter.Label, [version.Label], null, null, [.. senders]);
            }

            foreach (var match in callers[operation])
            {
                foreach (var (part, sunset, place) in match.Calls.SelectMany(call => DeprecatedFields.In(version.Check.Held, operation, call)))
                {
                    yield return new(operation, part, [version.Label], sunset, null, [(match.Consumer.Name, (place.Exists ? place : match.Site).Location)]);
                }
            }
        }
    }
}
