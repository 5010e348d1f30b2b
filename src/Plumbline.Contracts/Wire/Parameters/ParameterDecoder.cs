using System.Text;
using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Reads a parameter's value from the wire, typed by its schema.</summary>
internal static class ParameterDecoder
{
    /// <param name="parameter">The parameter.</param>
    /// <param name="text">Its part of the path, its header's value, the whole query, or the whole Cookie header; still escaped.</param>
    public static Decoded Decode(Parameter parameter, string text)
    {
        var layout = Layout.Of(parameter);
        return parameter switch
        {
            { In: ParameterLocation.QueryString } when text.Length == 0 => Decoded.Absent,
            { In: ParameterLocation.QueryString, Content: { } content } =>
                FromContent(content, content.MediaType.Syntax == BodySyntax.Form ? text : layout.Escaping.Unescape(text)),
            { In: ParameterLocation.Query or ParameterLocation.QueryString } => Decode(parameter, Field.OfQuery(text), _ => false),
            { In: ParameterLocation.Cookie } => Decode(parameter, Field.OfCookies(text), _ => false),
            { Content: { } content } => FromContent(content, layout.Escaping.Unescape(text)),
            _ => StyleReader.FromText(layout, parameter.Shape, text),
        };
    }

    /// <summary>For a query or cookie parameter among others, whose fields have been split once for all.</summary>
    /// <param name="parameter">The parameter.</param>
    /// <param name="fields">Every field of the query or the Cookie header.</param>
    /// <param name="isTaken">Whether a name belongs to another parameter or to a credential.</param>
    public static Decoded Decode(Parameter parameter, IReadOnlyList<Field> fields, Func<string, bool> isTaken)
    {
        var layout = Layout.Of(parameter);
        if (parameter.Content is not { } content)
        {
            return StyleReader.FromFields(layout, parameter.Shape, fields, isTaken);
        }

        return fields.Where(field => field.Name == parameter.Name).ToArray() switch
        {
            [] => Decoded.Absent,
            [var only] => FromContent(content, layout.Escaping.Unescape(only.Text)),
            var several => Decoded.Malformed($"expected the name once, found it {several.Length} times"),
        };
    }

    /// <summary>Set-Cookie's lines do not make one list, as other headers' do. A schema may be about one of them, all of them, or their names.</summary>
    public static Decoded DecodeSetCookie(Parameter header, IReadOnlyList<string> lines) => Decoded.Of(Readings.Best(header.Shape, variant => variant.Expected() switch
    {
        var kinds when kinds.Overlaps(Kinds.String) => lines.Select(Value.Of),
        var kinds when kinds.Overlaps(Kinds.Array) => [Readings.List(variant, lines)],
        _ => [Readings.Map(variant, lines.Select(line => line.Split('=', 2)).Select(pair => (pair[0], pair.ElementAtOrDefault(1) ?? "")))],
    }));

    /// <summary>Whether a field of this name is part of the parameter's value.</summary>
    public static bool Claims(Parameter parameter, string name, Func<string, bool> isTaken) =>
        parameter.Content is null ? StyleReader.Claims(Layout.Of(parameter), parameter.Shape, name, isTaken) : name == parameter.Name;

    private static Decoded FromContent(Representation content, string text) =>
        BodyDecoder.Decode(content, BodyEncoder.Concrete(content.MediaType, content.Shape).With("charset", "utf-8"), Encoding.UTF8.GetBytes(text));
}
