using System.Globalization;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Tells what a contract says of a place in an operation's replies.</summary>
/// <param name="isRecorded">Whether the contract was learned, so that one failure says nothing of another.</param>
internal sealed class ReplyShapes(bool isRecorded)
{
    private readonly Dictionary<(Operation, Outcome), Spot?> _roots = [];

    /// <summary>Null where the contract has no such place, or describes no JSON there. With an unknown outcome, successes go first.</summary>
    public Spot? At(Operation operation, Outcome outcome, FieldPath path) => Follow(Root(operation, outcome), path)
        ?? (outcome == default && FailureDeclares(operation, path) ? Follow(Failures(operation), path) : null);

    /// <summary>The whole body of the replies that an outcome allows, or of the successes if it is unknown. Null where they are not described.</summary>
    public Spot? Root(Operation operation, Outcome outcome)
    {
        if (!_roots.TryGetValue((operation, outcome), out var root))
        {
            var responses = ResponsesOf(operation, outcome);
            var isKnown = !operation.Lost.HasFlag(LostParts.Responses) && !responses.Exists(response => response.Lost.HasFlag(LostParts.Content))
                && (outcome is not { Succeeded: false, Status: null } || (!isRecorded && responses.TrueForAll(response => JsonOf(response).Any())));
            _roots[(operation, outcome)] = root = isKnown ? SpotOf(responses) : null;
        }

        return root;
    }

    private static Spot? Follow(Spot? root, FieldPath path) => path.Parent is null ? root
        : Follow(root, path.Parent) is not { } parent ? null
        : path.Name is null ? parent.Each : parent.Field(path.Name);

    private static List<Response> ResponsesOf(Operation operation, Outcome outcome) => outcome switch
    {
        { Status: { } status } => operation.ResponseFor(status) is { } response ? [response] : [],
        { Succeeded: false } => [.. operation.Responses.Where(response => response.Status[0] is '4' or '5' || response.Status == Response.Default)
            .Where(response => outcome.RuledOut == 0 || !int.TryParse(response.Status, CultureInfo.InvariantCulture, out var code) || outcome.Without(code) != outcome)],
        _ => operation.Responses.Where(response => response.IsSuccess).ToList() is [_, ..] successes ? successes
            : [.. operation.Responses.Where(response => response.Status == Response.Default)],
    };

    // A range with no schema only leaves room for an empty body.
    private static IEnumerable<Representation> JsonOf(Response response) =>
        response.Content.Where(media => media.MediaType.IsRange ? media.Shape.AsksFor(Kinds.Object | Kinds.Array) : media.MediaType.Syntax == BodySyntax.Json);

    private static Spot? SpotOf(List<Response> responses) => responses.SelectMany(JsonOf).ToList() is [var first, ..] bodies
        ? new Spot(bodies.Select(media => media.Shape), first.Schema == SchemaNode.Anything ? first.Source : first.Schema.Source)
        : null;

    private Spot? Failures(Operation operation)
    {
        var key = (operation, new Outcome(false, 0));
        return _roots.TryGetValue(key, out var known) ? known : _roots[key] = SpotOf(ResponsesOf(operation, Outcome.Failure));
    }

    private bool FailureDeclares(Operation operation, FieldPath path) => path.Depth > 1 ? FailureDeclares(operation, path.Parent!)
        : path.Name is { } name && Failures(operation)?.FieldNames.Any(name.Matches) == true && Root(operation, default)?.Field(name) is null;
}
