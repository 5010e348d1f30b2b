using GraphQLParser.AST;

namespace Plumbline.Contracts;

/// <summary>Turns GraphQL's literals into JSON values, and back.</summary>
internal static class GraphLiterals
{
    /// <summary>The literal that a string holds; null where it holds none.</summary>
    public static GraphQLValue? Parse(Value holder)
    {
        try
        {
            return holder.Kind == ValueKind.String ? GraphText.Within(holder).Parse<GraphQLValue>() : null;
        }
        catch (PlumblineException)
        {
            return null;
        }
    }

    /// <summary>A literal as JSON. With its type, it is coerced as a server would, so that <c>1</c> and <c>[1]</c> are the same list.</summary>
    public static Value ToValue(GraphQLValue? literal, GraphTypeRef? type = null) => literal switch
    {
        null or GraphQLNullValue => Value.Null,
        GraphQLListValue list => Value.ArrayOf((list.Values ?? []).Select(item => ToValue(item, type?.Item))),
        _ when type?.Item is { } item => Value.ArrayOf([ToValue(literal, item)]),
        GraphQLObjectValue map => Value.ObjectOf((map.Fields ?? []).Select(field =>
            (field.Name.StringValue, ToValue(field.Value, type?.Named.Members.GetValueOrDefault(field.Name.StringValue)?.Type)))),
        GraphQLIntValue number when type?.Named.Name == "ID" => Value.Of(number.Value.ToString()),
        GraphQLBooleanValue flag => Value.Of(flag.BoolValue),
        GraphQLStringValue text => Value.Of(GraphPrescan.Restore(text.Value.Span)),
        GraphQLIntValue or GraphQLFloatValue => Value.Parse(Print(literal)),
        _ => Value.Of(Print(literal)),
    };

    /// <summary>One spelling for literals that differ only in layout, or in the order of fields.</summary>
    public static string Print(GraphQLValue literal) => literal switch
    {
        GraphQLListValue list => $"[{string.Join(", ", (list.Values ?? []).Select(Print))}]",
        GraphQLObjectValue map => $"{{{string.Join(", ", (map.Fields ?? []).Select(field => $"{field.Name.StringValue}: {Print(field.Value)}").Order(StringComparer.Ordinal))}}}",
        GraphQLStringValue text => JsonText.Quote(GraphPrescan.Restore(text.Value.Span)),
        GraphQLVariable variable => "$" + variable.Name.StringValue,
        GraphQLEnumValue value => value.Name.StringValue,
        _ => ((IHasValueNode)literal).Value.ToString(),
    };

    /// <summary>A JSON value as a literal of a type; null where it has none, as an object whose keys are not names has not.</summary>
    public static string? Write(Value value, GraphTypeRef? type)
    {
        List<string?> parts =
        [
            .. value.Items.Select(item => Write(item, type?.Item ?? type)),
            .. value.Members.Select(member =>
                IsName(member.Name) && Write(member.Value, type?.Named.Members.GetValueOrDefault(member.Name)?.Type) is { } inner ? $"{member.Name}: {inner}" : null),
        ];
        return value.Kind switch
        {
            _ when parts.Contains(null) => null,
            ValueKind.Array => $"[{string.Join(", ", parts)}]",
            ValueKind.Object => $"{{{string.Join(", ", parts)}}}",
            ValueKind.String when type?.Named.Kind == GraphKind.Enum && IsName(value.GetString()) => value.GetString(),
            _ => value.ToString(),
        };
    }

    public static bool IsName(string text) => text is [not (>= '0' and <= '9'), ..] && text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_');
}
