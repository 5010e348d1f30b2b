using System.Buffers;
using System.Globalization;
using System.Text;

namespace Plumbline.Diff;

/// <summary>
/// The JSON format, one change on each line. Plain ASCII goes straight from the document to the writer, with no string
/// made; all other text takes the escaping that every report uses.
/// </summary>
internal static class ChangeJson
{
    // Printable ASCII without the quote, the backslash, and the bracket that may open a CI log command.
    private const string PlainInPointers = " !#$%&'()*+,-.0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ]^_`abcdefghijklmnopqrstuvwxyz{|}";
    private const int Chunk = 128;

    private static readonly SearchValues<char> PlainName = SearchValues.Create(PlainInPointers);
    private static readonly SearchValues<byte> PlainText = SearchValues.Create(Encoding.ASCII.GetBytes(PlainInPointers + "/~"));

    public static void Write(IReadOnlyList<Change> changes, TextWriter writer)
    {
        writer.Write("{\n  \"formatVersion\": 1,\n  \"changes\": [");
        for (var i = 0; i < changes.Count; i++)
        {
            writer.Write(i == 0 ? "\n    " : ",\n    ");
            WriteChange(changes[i], writer);
        }

        writer.Write(changes.Count == 0 ? "]\n}\n" : "\n  ]\n}\n");
    }

    private static void WriteChange(Change change, TextWriter writer)
    {
        writer.Write("{\"kind\":\"");
        writer.Write(ChangeWords.Name(change.Kind));
        writer.Write("\",\"pointer\":\"");
        WritePointer((change.OldPath ?? change.NewPath)!, writer);
        if (change is { OldPath: { } oldPath, NewPath: { } newPath } && !AreSame(oldPath, newPath))
        {
            writer.Write("\",\"newPointer\":\"");
            WritePointer(newPath, writer);
        }

        writer.Write('"');
        WriteSide(",\"old\":", change.Old, writer);
        WriteSide(",\"new\":", change.New, writer);
        writer.Write('}');
    }

    private static bool AreSame(ValuePath? left, ValuePath? right) =>
        left == right || (left is not null && right is not null && left.Name == right.Name && left.Position == right.Position && AreSame(left.Parent, right.Parent));

    private static void WritePointer(ValuePath path, TextWriter writer)
    {
        if (path.Parent is null)
        {
            return;
        }

        WritePointer(path.Parent, writer);
        writer.Write('/');
        if (path.Name is { } name)
        {
            writer.Write(name.AsSpan().ContainsAnyExcept(PlainName) ? Quoted(JsonPointer.Append("", name)).AsSpan()[2..^1] : name);
            return;
        }

        Span<char> digits = stackalloc char[10];
        path.Position.TryFormat(digits, out var length, provider: CultureInfo.InvariantCulture);
        writer.Write(digits[..length]);
    }

    private static void WriteSide(string opening, Value value, TextWriter writer)
    {
        if (value.Exists)
        {
            writer.Write(opening);
            WriteValue(value, writer);
        }
    }

    private static void WriteValue(Value value, TextWriter writer)
    {
        switch (value.Kind)
        {
            case ValueKind.Array or ValueKind.Object:
                WriteContainer(value, writer);
                break;
            case ValueKind.Number:
                WriteAscii(value.Utf8, writer);
                break;
            case ValueKind.String when value.Utf8.ContainsAnyExcept(PlainText):
                writer.Write(Quoted(value.GetString()));
                break;
            case ValueKind.String:
                writer.Write('"');
                WriteAscii(value.Utf8, writer);
                writer.Write('"');
                break;
            default:
                writer.Write(value.AsText() ?? "null");
                break;
        }
    }

    private static void WriteContainer(Value container, TextWriter writer)
    {
        var isObject = container.Kind == ValueKind.Object;
        var separator = "";
        writer.Write(isObject ? '{' : '[');
        for (var children = new ChildCursor(container, container.Kind); children.MoveNext(); separator = ",")
        {
            writer.Write(separator);
            WriteValue(children.Current, writer);
            if (isObject)
            {
                writer.Write(':');
                WriteValue(new Member(children.Current).Value, writer);
            }
        }

        writer.Write(isObject ? '}' : ']');
    }

    private static void WriteAscii(ReadOnlySpan<byte> text, TextWriter writer)
    {
        Span<char> buffer = stackalloc char[Chunk];
        while (!text.IsEmpty)
        {
            Ascii.ToUtf16(text, buffer, out var length);
            writer.Write(buffer[..length]);
            text = text[length..];
        }
    }

    private static string Quoted(string text) => VisibleText.Of(JsonText.Quote(text));
}
