using System.Globalization;
using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>One call that a contract describes, the same whichever OpenAPI version it was written in.</summary>
/// <param name="method">In upper case.</param>
/// <param name="path">The path template; a webhook's name; a callback's expression.</param>
internal sealed class Operation(string method, string path)
{
    public string Method { get; } = method;

    public string Path { get; } = path;

    /// <summary>What findings call it, such as <c>POST /users</c>.</summary>
    public string Name { get; } = $"{method} {path}";

    public required Value Source { get; init; }

    /// <summary>The method as written.</summary>
    public required Value Key { get; init; }

    /// <summary>The path as written.</summary>
    public required Value PathKey { get; init; }

    public string? OperationId { get; init; }

    public bool Deprecated { get; init; }

    /// <summary>The day in <c>x-sunset</c>.</summary>
    public DateOnly? Sunset { get; init; }

    /// <summary>True for webhooks and callbacks, whose requests travel away from the provider.</summary>
    public bool ProviderIsCaller { get; init; }

    public Direction RequestDirection => ProviderIsCaller ? Direction.Response : Direction.Request;

    public Direction ResponseDirection => ProviderIsCaller ? Direction.Request : Direction.Response;

    /// <summary>Its own, or else its path's, or else the contract's. There is at least one.</summary>
    public required IReadOnlyList<Server> Servers { get; init; }

    /// <summary>Those of the path, overridden and extended by its own.</summary>
    public IReadOnlyList<Parameter> Parameters { get; init; } = [];

    public RequestBody? Body { get; init; }

    public IReadOnlyList<Response> Responses { get; init; } = [];

    /// <summary>The alternatives in force, of which a caller must meet one.</summary>
    public IReadOnlyList<SecurityAlternative> Security { get; init; } = [];

    /// <summary>The list that <see cref="Security"/> came from; undefined where neither the operation nor the contract has one.</summary>
    public Value SecuritySource { get; init; }

    public bool AllowsAnonymous => Security.Count == 0 || Security.Any(alternative => alternative.Requirements.Count == 0);

    public IReadOnlyList<Callback> Callbacks { get; init; } = [];

    /// <summary>An AsyncAPI operation's channel and messages, which travel in <see cref="RequestDirection"/>. Null for HTTP.</summary>
    public Delivery? Delivery { get; init; }

    /// <summary>The messages that answer <see cref="Delivery"/>, in <see cref="ResponseDirection"/>.</summary>
    public Delivery? Reply { get; init; }

    /// <summary>The lists that may be incomplete because of a flaw.</summary>
    public LostParts Lost { get; init; }

    /// <summary>The schemas of its parameters, headers and bodies, and those of its callbacks.</summary>
    public IEnumerable<SchemaNode> Schemas => Parameters.Concat(Responses.SelectMany(response => response.Headers)).Select(parameter => parameter.Schema)
        .Concat((Body?.Content ?? []).Concat(Responses.SelectMany(response => response.Content))
            .SelectMany(entry => (SchemaNode[])[entry.Schema, entry.ItemSchema ?? SchemaNode.Anything]))
        .Concat(Callbacks.SelectMany(callback => callback.Operation.Schemas))
        .Concat((Delivery?.Messages ?? []).Concat(Reply?.Messages ?? []).SelectMany(message => message.Schemas));

    /// <summary>The response for a status: the exact one, else its range, else the default.</summary>
    public Response? ResponseFor(int status) => ResponseFor(status.ToString(CultureInfo.InvariantCulture));

    /// <summary>The response that covers a status or a range, written as <see cref="Response.Status"/> is.</summary>
    public Response? ResponseFor(string status)
    {
        Response? range = null, fallback = null;
        for (var i = 0; i < Responses.Count; i++)
        {
            var response = Responses[i];
            if (response.Status == status)
            {
                return response;
            }

            range ??= response.Status is [var digit, 'X', 'X'] && status.StartsWith(digit) ? response : null;
            fallback ??= response.Status == Response.Default ? response : null;
        }

        return range ?? fallback;
    }

    public override string ToString() => Name;
}

/// <summary>A request that the receiver of an operation makes in return.</summary>
/// <param name="Name">Its key under <c>callbacks</c>.</param>
/// <param name="Expression">The runtime expression that gives its URL.</param>
/// <param name="Operation">The request and its replies.</param>
/// <param name="Key">The name as written.</param>
internal sealed record Callback(string Name, string Expression, Operation Operation, Value Key);
