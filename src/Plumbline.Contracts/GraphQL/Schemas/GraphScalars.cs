using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>The values of GraphQL's own scalars, and a guess at those of custom ones.</summary>
internal static class GraphScalars
{
    private static readonly NumberRules Finite = new() { Minimum = ExactNumber.Parse("-1.7976931348623158e308"), Maximum = ExactNumber.Parse("1.7976931348623158e308") };

    /// <summary>A new node, not yet sealed. The guess serves only to generate values: nothing is ever refused because of it.</summary>
    public static SchemaNode SchemaOf(GraphType type, GraphView view) => type.Name switch
    {
        _ when type.IsCustomScalar => view == GraphView.Least ? JsonSchema.Parse(Guess(type)).Root.Copy() : new(type.Source),
        "Int" => new(type.Source) { Types = Kinds.Integer, Number = new NumberRules { Minimum = int.MinValue, Maximum = int.MaxValue } },
        "Float" => new(type.Source) { Types = Kinds.Number, Number = view == GraphView.Least ? null : Finite },
        "Boolean" => new(type.Source) { Types = Kinds.Boolean },
        "ID" when view == GraphView.Input => new(type.Source) { Types = Kinds.String | Kinds.Integer, Number = Finite },
        _ => new(type.Source) { Types = Kinds.String },
    };

    private static string Guess(GraphType type)
    {
        var name = Names.Plain(type.Name);
        bool Ends(params string[] words) => Array.Exists(words, word => name.EndsWith(word, StringComparison.Ordinal));
        bool Cites(params string[] words) => Array.Exists(words, word => type.SpecifiedBy?.Contains(word, StringComparison.OrdinalIgnoreCase) == true);

        var format = Ends("date") ? "date"
            : Ends("datetime", "datetimeiso", "timestamp", "timestamptz", "instant") || Cites("rfc3339", "date-time") ? "date-time"
            : Ends("time") ? "time"
            : Ends("uuid", "guid") || Cites("rfc4122", "rfc9562") ? "uuid"
            : Ends("url", "uri") || Cites("rfc3986", "rfc1738") ? "uri"
            : Ends("email", "emailaddress") ? "email"
            : Ends("duration") ? "duration"
            : Ends("ipv4", "ipaddress") ? "ipv4"
            : null;
        return name == "awstimestamp" || Ends("bigint", "long", "short", "positiveint", "negativeint", "integer", "int64") ? """{"type": "integer"}"""
            : format is not null ? $$"""{"type": "string", "format": "{{format}}"}"""
            : name == "awsjson" ? """{"const": "{}"}"""
            : Ends("decimal", "float", "double", "numeric") ? """{"type": "number"}"""
            : Ends("json", "jsonb", "jsonobject", "map") ? """{"type": "object"}"""
            : """{"type": "string"}""";
    }
}
