using System.Globalization;
using System.Text;

namespace Plumbline;

/// <summary>Writes values as compact JSON. Only what must be, or would be invisible, is escaped.</summary>
internal static class JsonText
{
    public static string Write(Value value) => Append(new StringBuilder(), value, int.MaxValue).ToString();

    public static string Quote(string text) => AppendQuoted(new StringBuilder(text.Length + 2), text).ToString();

    /// <summary>The value for a message, cut short with an ellipsis when it is long.</summary>
    public static string Brief(Value value, int maxLength = 60) => Wording.Cut(Append(new StringBuilder(), value, maxLength).ToString(), maxLength);

    private static StringBuilder Append(StringBuilder text, Value value, int enough)
    {
        switch (value.Kind)
        {
            case ValueKind.Null:
                return text.Append("null");
            case ValueKind.String:
                return AppendQuoted(text, value.GetString());
            case ValueKind.Array or ValueKind.Object:
                var isObject = value.Kind == ValueKind.Object;
                var start = text.Append(isObject ? '{' : '[').Length;
                for (var children = new ChildCursor(value, value.Kind); text.Length <= enough && children.MoveNext();)
                {
                    Append(text.Append(text.Length > start ? "," : ""), children.Current, enough);
                    if (isObject)
                    {
                        Append(text.Append(':'), new Member(children.Current).Value, enough);
                    }
                }

                return text.Append(isObject ? '}' : ']');
            default:
                return text.Append(value.AsText());
        }
    }

    public static StringBuilder AppendQuoted(StringBuilder text, string content)
    {
        text.Append('"');
        for (var i = 0; i < content.Length; i++)
        {
            var next = content[i];
            _ = next switch
            {
                '"' or '\\' => text.Append('\\').Append(next),
                '\n' => text.Append("\\n"),
                '\r' => text.Append("\\r"),
                '\t' => text.Append("\\t"),
                _ when char.IsSurrogatePair(content, i) => text.Append(next).Append(content[++i]),
                _ when char.IsControl(next) || char.IsSurrogate(next) || next is '\u2028' or '\u2029' or '\uFEFF' =>
                    text.Append(CultureInfo.InvariantCulture, $"\\u{(int)next:x4}"),
                _ => text.Append(next),
            };
        }

        return text.Append('"');
    }
}
