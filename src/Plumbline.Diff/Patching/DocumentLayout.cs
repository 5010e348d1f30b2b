using System.Text;

namespace Plumbline.Diff;

/// <summary>The white space of a JSON file, so that patching it in place changes few lines.</summary>
/// <param name="Indent">One level of indentation; null for a file on one line.</param>
/// <param name="LineEnd">What ends a line.</param>
internal sealed record DocumentLayout(string? Indent, string LineEnd)
{
    private const string UsualIndent = "  ";
    private const int WidestIndent = 8;

    public static DocumentLayout Of(SourceText source)
    {
        var lineEnd = source.Span.IndexOf("\r\n"u8) >= 0 ? "\r\n" : "\n";
        var text = source.Span.Trim(" \t\r\n"u8);
        if (!FormatDetection.StartsLikeJson(text) || FormatDetection.FromExtension(source.Name) == DocumentFormat.Yaml)
        {
            return new DocumentLayout(UsualIndent, lineEnd);
        }

        var firstBreak = text.IndexOfAny("\r\n"u8);
        if (firstBreak < 0)
        {
            return new DocumentLayout(null, lineEnd);
        }

        var gap = text.Slice(firstBreak, text[firstBreak..].IndexOfAnyExcept(" \t\r\n"u8));
        var indent = gap[(gap.LastIndexOfAny("\r\n"u8) + 1)..];
        return new DocumentLayout(indent.Length is > 0 and <= WidestIndent ? Encoding.ASCII.GetString(indent) : UsualIndent, lineEnd);
    }

    public void Write(TextWriter writer, Value value)
    {
        Write(writer, value, 0);
        writer.Write(LineEnd);
    }

    private void Write(TextWriter writer, Value value, int depth)
    {
        if (Indent is null || value.Count == 0)
        {
            writer.Write(JsonText.Write(value));
            return;
        }

        var isObject = value.Kind == ValueKind.Object;
        var separator = isObject ? '{' : '[';
        for (var children = new ChildCursor(value, value.Kind); children.MoveNext(); separator = ',')
        {
            writer.Write(separator);
            BreakLine(writer, depth + 1);
            if (isObject)
            {
                writer.Write(JsonText.Write(children.Current));
                writer.Write(": ");
            }

            Write(writer, isObject ? new Member(children.Current).Value : children.Current, depth + 1);
        }

        BreakLine(writer, depth);
        writer.Write(isObject ? '}' : ']');
    }

    private void BreakLine(TextWriter writer, int depth)
    {
        writer.Write(LineEnd);
        for (var level = 0; level < depth; level++)
        {
            writer.Write(Indent);
        }
    }
}
