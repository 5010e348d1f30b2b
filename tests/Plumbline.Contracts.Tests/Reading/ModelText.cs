using Plumbline.Schema;

namespace Plumbline.Contracts.Tests;

/// <summary>Writes out all that a model says, apart from its places, so that two can be compared.</summary>
internal static class ModelText
{
    public static string Of(Operation operation) => string.Join('\n', (string[])
    [
        $"{operation.Name} {operation.OperationId} under {string.Join(',', operation.Servers.Select(server => server.Host + server.BasePath))} lost {operation.Lost}",
        .. operation.Parameters.Select(Of),
        $"body {operation.Body?.Required} {Of(operation.Body?.Content ?? [])}",
        .. operation.Responses.Select(response => $"{response.Status} {string.Join(',', response.Headers.Select(Of))} {Of(response.Content)}"),
        .. operation.Security.Select(alternative => string.Join(" and ", alternative.Requirements.Select(Of))),
    ]);

    private static string Of(Parameter parameter) => $"{parameter.Label} {parameter.Required} {parameter.Style} {parameter.Explode} {Of(parameter.Shape)}";

    private static string Of(IEnumerable<Representation> content) => string.Join(',', content.Select(entry =>
        $"{entry.MediaType} {Of(entry.Shape)} {string.Join(',', entry.Encodings.ByName.Select(field => $"{field.Key}:{field.Value.Style}:{field.Value.Explode}"))}"));

    private static string Of(SecurityRequirement requirement)
    {
        var scheme = requirement.Scheme;
        var flows = scheme.Flows.Select(flow => $"{flow.Kind} {flow.AuthorizationUrl} {flow.TokenUrl} {string.Join(',', flow.Scopes)}");
        return $"{scheme.Name} {scheme.Type} {scheme.In} {scheme.ParameterName} {scheme.HttpScheme} {string.Join(',', flows)} [{string.Join(',', requirement.Scopes)}]";
    }

    private static string Of(Shape shape) => $"{shape.Types}/{shape.Format}" + (shape.Types == Kinds.Array ? $"[{Of(shape.Item(0))}]" : "")
        + string.Concat(shape.PropertyNames.Select(name => $"({name}{(shape.Required.Contains(name) ? "!" : "")}: {Of(shape.Property(name))})"));
}
