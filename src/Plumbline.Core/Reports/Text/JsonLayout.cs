using System.Globalization;

namespace Plumbline;

/// <summary>
/// Streams indented JSON. Unlike Utf8JsonWriter it writes to a TextWriter, and passes a value through with its exact
/// digits and unpaired surrogates. A member whose text is null is left out.
/// </summary>
internal sealed class JsonLayout(TextWriter writer)
{
    private const int LongestInline = 80;

    private readonly Stack<char> _closers = new();
    private bool _isEmpty = true;

    public JsonLayout StartObject(string? name = null) => Open(name, "{", '}');

    public JsonLayout StartArray(string name) => Open(name, "[", ']');

    public JsonLayout End()
    {
        var closer = _closers.Pop();
        if (!_isEmpty)
        {
            BreakLine();
        }

        writer.Write(closer);
        _isEmpty = false;
        if (_closers.Count == 0)
        {
            writer.Line();
        }

        return this;
    }

    public JsonLayout Add(string name, string? text) => text is null ? this : Raw(name, JsonText.Quote(text));

    public JsonLayout Add(string name, long number) => Raw(name, number.ToString(CultureInfo.InvariantCulture));

    public JsonLayout Add(string name, Value value) => value.Exists ? Raw(name, JsonText.Write(value)) : this;

    public JsonLayout AddUnlessZero(string name, long number) => number == 0 ? this : Add(name, number);

    /// <summary>Writes a value for people to read: indented, but with short lists of scalars, and short objects of those, on one line.</summary>
    public JsonLayout AddIndented(string? name, Value value)
    {
        if (value.Kind < ValueKind.Array)
        {
            return Raw(name, JsonText.Write(value));
        }

        if (_closers.Count > 0 && Inline(value) is { Length: <= LongestInline } line)
        {
            return Raw(name, line);
        }

        var isObject = value.Kind == ValueKind.Object;
        Open(name, isObject ? "{" : "[", isObject ? '}' : ']');
        foreach (var member in value.Members)
        {
            AddIndented(member.Name, member.Value);
        }

        foreach (var item in value.Items)
        {
            AddIndented(null, item);
        }

        return End();
    }

    private static string? Inline(Value value) => value.Kind switch
    {
        _ when value.Count == 0 => JsonText.Write(value),
        ValueKind.Array when IsFlat(value) => $"[{string.Join(", ", value.Items.Select(JsonText.Write))}]",
        ValueKind.Object when value.Members.All(member => IsFlat(member.Value)) =>
            $"{{ {string.Join(", ", value.Members.Select(member => $"{JsonText.Quote(member.Name)}: {Inline(member.Value)}"))} }}",
        _ => null,
    };

    private static bool IsFlat(Value value) => value.Kind != ValueKind.Object && value.Items.All(item => item.Kind < ValueKind.Array);

    private JsonLayout Open(string? name, string opener, char closer)
    {
        Raw(name, opener);
        _closers.Push(closer);
        _isEmpty = true;
        return this;
    }

    private JsonLayout Raw(string? name, string json)
    {
        if (_closers.Count > 0)
        {
            writer.Write(_isEmpty ? "" : ",");
            BreakLine();
        }

        if (name is not null)
        {
            writer.Write(JsonText.Quote(name));
            writer.Write(": ");
        }

        // The spellings are JSON escapes, so a parser gets the same text and a terminal gets no controls.
        writer.Write(VisibleText.Of(json));
        _isEmpty = false;
        return this;
    }

    private void BreakLine()
    {
        writer.Line();
        for (var level = 0; level < _closers.Count; level++)
        {
            writer.Write("  ");
        }
    }
}
