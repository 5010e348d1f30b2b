using System.Globalization;

namespace Plumbline;

/// <summary>
/// Streams indented JSON. Unlike Utf8JsonWriter it writes to a TextWriter, and passes a value through with its exact
/// digits and unpaired surrogates. A member whose text is null is left out.
/// </summary>
internal sealed class JsonLayout(TextWriter writer)
{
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
