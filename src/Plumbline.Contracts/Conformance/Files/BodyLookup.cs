using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Finds the body that a user names, or says what is there in its place.</summary>
internal static class BodyLookup
{
    /// <exception cref="PlumblineException">The contract has no such operation, status or body.</exception>
    public static (Operation Operation, string Part, IReadOnlyList<Representation> Content) Find(Contract contract, BodyTarget target)
    {
        if (target.IsReply || target.Part != MessagePart.Payload)
        {
            throw new PlumblineException($"{contract.Document.Name}: replies and parts of messages are AsyncAPI's, and this is another kind of contract");
        }

        var operation = FindOperation(contract, target.Operation.Trim());
        if (target.IsRequest)
        {
            return target.Status is not null ? throw new PlumblineException("a body is a request or a response with a status, not both")
                : operation.Body is { Content.Count: > 0 } body ? (operation, "request body", body.Content)
                : throw new PlumblineException($"{operation} has no request body", operation.Key.Location);
        }

        var response = FindResponse(operation, target.Status);
        var cause = response.Lost.HasFlag(LostParts.Content) ? "cannot be read, because of a flaw in the contract" : "has no body";
        return response.Content.Count > 0
            ? (operation, $"{response.Status} response body", response.Content)
            : throw new PlumblineException($"the {response.Status} response of {operation} {cause}", response.Key.Location);
    }

    /// <summary>The schema of the named media type, or else of JSON, or else of the first.</summary>
    public static SchemaNode SchemaOf(Contract contract, BodyTarget target)
    {
        var (operation, part, content) = Find(contract.RequireHttp("asked for a body's schema"), target);
        var entry = target.MediaType is not { } text ? content.FirstOrDefault(offered => offered.MediaType.Syntax == BodySyntax.Json) ?? content[0]
            : MediaType.Parse(text) is { } named && Representation.BestFor(content, named) is { } best ? best
            : throw new PlumblineException($"the {part} of {operation} is not offered as {JsonText.Quote(text)}", content[0].Key.Location);
        return entry.WholeShape.AsNode();
    }

    /// <summary>Null for a request. A range stands for its first status, and "default" for a success unless the user names it.</summary>
    public static int? StatusOf(Operation operation, BodyTarget target) =>
        target.IsRequest ? null
        : int.TryParse((target.Status ?? FindResponse(operation, null).Status).Trim().Replace("X", "0", StringComparison.OrdinalIgnoreCase), out var status) ? status
        : target.Status is null ? 200 : 500;

    private static Operation FindOperation(Contract contract, string name)
    {
        Operation[] all = [.. contract.Operations, .. contract.Webhooks];
        var (method, path) = name.Split(' ', 2, StringSplitOptions.TrimEntries) is [var verb, var rest] ? (verb.ToUpperInvariant(), rest) : ("", name);
        var match = RequestTarget.Parse(path) is { } target ? contract.Router.Match(method, target.Path, target.Query) : null;
        if ((Array.Find(all, known => known.OperationId == name)
            ?? Array.Find(all, known => known.Method == method && known.Path == path) ?? match?.Operation) is { } found)
        {
            return found;
        }

        var advice = match?.Siblings is [_, ..] siblings ? $"; that path has {Phrases.List([.. siblings.Select(sibling => sibling.Name)], "and")}"
            : Suggestion.For(name, all.SelectMany(known => (string?[])[known.Name, known.OperationId]).OfType<string>()) is [_, ..] nearest ? nearest
            : $"; it has {Phrases.List([.. all.Select(known => known.Name)], "and")}";
        throw new PlumblineException($"{contract.Document.Name} has no operation {JsonText.Quote(name)}{advice}");
    }

    private static Response FindResponse(Operation operation, string? status)
    {
        var found = status is null
            ? operation.Responses.Where(response => response.IsSuccess).MinBy(response => (response.Content.Count == 0, response.Status))
            ?? operation.ResponseFor(Response.Default)
            : operation.ResponseFor(Response.NormalStatus(status)
                ?? throw new PlumblineException($"{JsonText.Quote(status)} is not a status, a range such as 2XX, or \"default\""));
        var known = Phrases.List([.. operation.Responses.Select(response => response.Status)], "and");
        return found ?? throw new PlumblineException($"{operation} has no {status ?? "success"} response; it has {known}", operation.Key.Location);
    }
}
