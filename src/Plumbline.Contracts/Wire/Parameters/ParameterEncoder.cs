using System.Text;

namespace Plumbline.Contracts;

/// <summary>Writes a parameter's value as it goes on the wire.</summary>
internal static class ParameterEncoder
{
    /// <summary>
    /// What takes the place of <c>{name}</c> in a path, a header's value, or the pairs that the parameter adds to the
    /// query or to the Cookie header. Null where the value has no wire form.
    /// </summary>
    public static string? Encode(Parameter parameter, Value value)
    {
        var layout = Layout.Of(parameter);
        if (parameter.Content is { } content)
        {
            if (BodyEncoder.Encode(content, value, content.MediaType.With("charset", "utf-8")) is not { } body)
            {
                return null;
            }

            var text = Encoding.UTF8.GetString(body.Bytes);
            if (parameter.In == ParameterLocation.QueryString)
            {
                return body.MediaType.Syntax == BodySyntax.Form ? text : layout.Escaping.Escape(text);
            }

            (layout, value) = (layout with { Style = Parameter.DefaultStyle(parameter.In) }, Value.Of(text));
        }

        return parameter.In switch
        {
            // These would take the request to another route, and clients undo the escape of a full stop.
            ParameterLocation.Path => StyleWriter.ToText(layout, value) is not ("" or "." or "..") and var segment ? segment : null,
            ParameterLocation.Header => StyleWriter.ToText(layout, value),
            _ => StyleWriter.ToFields(layout, value) is { } fields ? Field.Join(fields, parameter.In == ParameterLocation.Cookie ? "; " : "&", layout.Escaping) : null,
        };
    }
}
