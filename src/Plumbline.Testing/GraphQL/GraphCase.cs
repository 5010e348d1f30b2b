using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>A root field under test.</summary>
internal sealed record GraphTarget(Operation Operation, string Kind, GraphMember Field)
{
    private static readonly string[] DeletingWords = ["delete", "remove", "destroy", "purge", "clear", "reset", "drop", "revoke", "cancel", "archive", "logout"];

    /// <summary>Reads come first, while the API's data is as its owner left it, and deletions last.</summary>
    public int Order => Kind == "query" ? 0 : Names.WordsOf(Field.Name).Intersect(DeletingWords).Any() ? 2 : 1;

    public static GraphTarget Of(GraphSchema schema, Operation operation)
    {
        var kind = operation.Method.ToLowerInvariant();
        return new(operation, kind, schema.RootOf(kind)!.Members[operation.Path]);
    }
}

/// <summary>One generated GraphQL request.</summary>
/// <param name="Target">Its root field.</param>
/// <param name="Root">Its selection.</param>
internal sealed record GraphCase(GraphTarget Target, GraphPick Root)
{
    public bool UsesVariables { get; init; }

    /// <summary>What is wrong with it on purpose; null for one that is meant to be valid.</summary>
    public string? Fault { get; init; }

    /// <summary>Whether its values are ordinary, so that a sound API has no reason to refuse it.</summary>
    public bool IsOrdinary { get; init; }

    /// <summary>Whether its JSON is cut short on purpose.</summary>
    public bool IsCutShort { get; init; }

    public Value ToRequest() => Root.ToRequest(Target.Kind, UsesVariables);

    /// <summary>Whether the schema finds it valid or invalid, as it is meant to be. Nothing is trusted to be what it was made as.</summary>
    /// <param name="schema">The judge.</param>
    /// <param name="call">Set for a valid one.</param>
    public bool IsAsMeant(GraphSchema schema, out GraphCall? call)
    {
        var findings = new List<Finding>();
        var read = GraphCall.Read(schema, ToRequest(), findings);
        call = IsCutShort || findings.Exists(finding => finding.Severity == Severity.Error) ? null : read;
        return call is null == Fault is not null;
    }
}

/// <summary>A request and its answer.</summary>
/// <param name="Case">The request.</param>
/// <param name="Call">Null for an invalid one.</param>
/// <param name="Response">The answer.</param>
internal sealed record GraphExchange(GraphCase Case, GraphCall? Call, ApiResponse Response)
{
    /// <summary>Undefined where the body is not JSON.</summary>
    public Value Reply { get; } = GraphEndpoint.JsonOf(Response);

    public IEnumerable<Value> Errors => Reply["errors"u8].Items;

    /// <summary>Whether the root field was resolved without an error of its own.</summary>
    public bool Succeeded => Response.IsSuccess && Reply["data"u8][Case.Root.Alias ?? Case.Root.Head] is { Exists: true } result
        && (result.Kind != ValueKind.Null || !Errors.Any());

    /// <summary>The field that some steps into the data lead to, or else the last one on the way.</summary>
    public GraphMember FieldAt(IEnumerable<string> steps)
    {
        static IEnumerable<GraphPick> Fields(GraphPick pick) => pick.IsFragment ? pick.Children.SelectMany(Fields) : [pick];

        var (field, within) = (Case.Target.Field, (IEnumerable<GraphPick>)[Case.Root]);
        foreach (var step in steps)
        {
            if (within.SelectMany(Fields).Where(pick => (pick.Alias ?? pick.Head) == step).ToList() is [var first, ..] same)
            {
                (field, within) = (first.Field ?? field, same.SelectMany(pick => pick.Children));
            }
        }

        return field;
    }
}
