using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>An OpenAPI link: how one operation's response gives another its parameters.</summary>
/// <param name="Source">The operation whose response has the link.</param>
/// <param name="Target">The operation that it leads to.</param>
/// <param name="Values">The target's places, each with a runtime expression or a constant.</param>
internal sealed record Link(OperationPlan Source, OperationPlan Target, IReadOnlyList<(Spot Spot, Value Expression)> Values)
{
    /// <summary>The links of successful responses that lead from one of the operations to another.</summary>
    public static List<Link> Among(IReadOnlyList<OperationPlan> plans) =>
    [
        .. from source in plans
           from response in source.Operation.Responses.Where(response => response.Status[0] is '2' or '3' or 'd')
           from member in response.Source["links"].Members.Concat(response.Source["x-links"].Members)
           let link = Example.Follow(member.Value)
           let target = plans.FirstOrDefault(plan => LeadsTo(link, plan.Operation))
           where target is not null
           select new Link(source, target, [.. ValuesOf(link, target)]),
    ];

    /// <summary>Where a runtime expression points in an exchange; null for a constant, and for what names nothing there.</summary>
    public static Source? SourceOf(string? expression, Trail exchange)
    {
        var (index, text) = (exchange.Index, expression is ['{', '$', .., '}'] ? expression[1..^1] : expression ?? "");
        var pointer = text.IndexOf('#') is var mark and >= 0 ? Uri.UnescapeDataString(text[(mark + 1)..]) : "";
        return text.Split('#')[0].Split('.', 3) switch
        {
            ["$response", "body"] => new Source(index, SourceKind.Body, pointer),
            ["$response", "header", var name] when name.Equals("Location", StringComparison.OrdinalIgnoreCase) => new Source(index, SourceKind.Location),
            ["$response", "header", var name] => new Source(index, SourceKind.Header, name),
            ["$request", "body"] => new Source(index, SourceKind.Request, pointer, exchange.Sent.Plan.BodyPart),
            ["$request", var place, var name] when PartOf(exchange.Operation, $"{place}.{name}") is >= 0 and var part => new Source(index, SourceKind.Request, "", part),
            _ => null,
        };
    }

    private static bool LeadsTo(Value link, Operation operation) => link["operationId"].AsString() is { } id ? id == operation.OperationId
        : link["operationRef"].AsString()?.Split('#') is [_, var pointer]
            && JsonPointer.Steps(Uri.UnescapeDataString(pointer)).ToList() is ["paths", var path, var method]
            && path == operation.Path && method.Equals(operation.Method, StringComparison.OrdinalIgnoreCase);

    private static int PartOf(Operation operation, string name) => operation.Parameters.ToList()
        .FindIndex(parameter => parameter.Is(name, parameter.In) || $"{parameter.In}.{parameter.Name}".Equals(name, StringComparison.OrdinalIgnoreCase));

    private static IEnumerable<(Spot, Value)> ValuesOf(Value link, OperationPlan target)
    {
        var (body, spot) = (link["requestBody"], new Spot(target.BodyPart));
        return link["parameters"].Members.Select(member => (Spot: new Spot(PartOf(target.Operation, member.Name)), member.Value)).Where(value => value.Spot.Part >= 0)
            .Concat(body.Kind == ValueKind.Object ? body.Members.Select(member => (spot.Below(member.Name), member.Value)) : body.Exists ? [(spot, body)] : []);
    }
}
