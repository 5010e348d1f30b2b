namespace Plumbline.Contracts;

/// <summary>Asks a running GraphQL endpoint for its schema.</summary>
internal static class GraphIntrospection
{
    private const int WrapperLevels = 9;

    /// <summary>Whether an input is named as endpoints are. A POST to any other URL, such as a mistaken /orders, might create something.</summary>
    public static bool MayAsk(Input input) => input.RequestedUrl is { } url && !Path.HasExtension(url.AbsolutePath)
        && url.AbsolutePath.TrimEnd('/').ToLowerInvariant() is var path
        && (path.Length == 0 || path.EndsWith("/query", StringComparison.Ordinal) || path.Contains("graphql", StringComparison.Ordinal) || path.Contains("gql", StringComparison.Ordinal));

    /// <summary>Null where the URL does not answer as GraphQL.</summary>
    /// <exception cref="PlumblineException">It does, and refuses.</exception>
    public static Document? Ask(Input input, CancellationToken cancellation)
    {
        // A server refuses a field that came after its edition of the specification, so each try asks for less.
        string? refusal = null;
        foreach (var edition in (int[])[2025, 2021, 2018, 2015])
        {
            if (TryRead(input.Posting(Value.ObjectOf([("query", Value.Of(QueryOf(edition)))])), cancellation) is not { } reply)
            {
                return null;
            }

            if (GraphReader.Recognises(reply.Root))
            {
                return reply;
            }

            if ((refusal = reply.Root["errors"u8][0]["message"u8].AsString()) is null)
            {
                return null;
            }
        }

        throw new PlumblineException($"{input.Name}: this GraphQL endpoint refuses introspection, saying {JsonText.Quote(Wording.Cut(refusal!, 200))}; give its schema as a file");
    }

    private static Document? TryRead(Input input, CancellationToken cancellation)
    {
        try
        {
            return input.Read(ReadOptions.Payload with { Format = DocumentFormat.Json }, cancellation);
        }
        catch (PlumblineException)
        {
            return null;
        }
    }

    private static string QueryOf(int edition)
    {
        var (all, deprecation) = edition >= 2021 ? ("(includeDeprecated: true)", "isDeprecated deprecationReason") : ("", "");
        var type = Enumerable.Range(0, WrapperLevels).Aggregate("kind name", (inner, _) => $"kind name ofType {{ {inner} }}");
        return $$"""
            query IntrospectionQuery { __schema {
              queryType { name } mutationType { name } subscriptionType { name }
              directives { name description locations {{(edition >= 2018 ? "isRepeatable" : "")}} args{{all}} { ...Input } }
              types {
                kind name description {{(edition >= 2021 ? "specifiedByURL" : "")}} {{(edition >= 2025 ? "isOneOf" : "")}}
                fields(includeDeprecated: true) { name description args{{all}} { ...Input } type { ...Type } isDeprecated deprecationReason }
                inputFields{{all}} { ...Input }
                enumValues(includeDeprecated: true) { name description isDeprecated deprecationReason }
                interfaces { name } possibleTypes { name }
              }
            } }
            fragment Input on __InputValue { name description type { ...Type } defaultValue {{deprecation}} }
            fragment Type on __Type { {{type}} }
            """;
    }
}
