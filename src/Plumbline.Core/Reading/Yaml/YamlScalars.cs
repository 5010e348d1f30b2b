using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Plumbline;

/// <summary>Gives a scalar its type by the core schema of YAML 1.2.</summary>
internal static class YamlScalars
{
    private const string CoreTag = "tag:yaml.org,2002:";

    /// <summary>Adds the value, or returns why it has none.</summary>
    public static string? Add(DocumentBuilder builder, Scalar scalar, string text)
    {
        var tag = scalar.Tag.IsEmpty ? null : scalar.Tag.Value;
        var isInferred = tag is null && scalar.Style == ScalarStyle.Plain;
        if ((isInferred || tag == CoreTag + "null") && text is "" or "~" or "null" or "Null" or "NULL")
        {
            builder.Null();
        }
        else if ((isInferred || tag == CoreTag + "bool") && text is "true" or "True" or "TRUE" or "false" or "False" or "FALSE")
        {
            builder.Boolean(text[0] is 't' or 'T');
        }
        else if ((isInferred || tag is CoreTag + "int" or CoreTag + "float") && YamlNumbers.ToJson(text, wholeOnly: tag == CoreTag + "int") is { } number)
        {
            builder.Number(number);
        }
        else if ((isInferred || tag == CoreTag + "float") && YamlNumbers.IsNotFinite(text))
        {
            return $"{text} has no value in JSON; quote it to mean the text";
        }
        else if (tag is CoreTag + "null" or CoreTag + "bool" or CoreTag + "int" or CoreTag + "float" or CoreTag + "map" or CoreTag + "seq")
        {
            return $"this value does not fit its tag !!{tag[CoreTag.Length..]}";
        }
        else
        {
            builder.String(text);
        }

        return null;
    }
}
