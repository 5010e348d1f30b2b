using System.Globalization;

namespace Plumbline.Pact;

/// <summary>Spells out JSON in which whatever is null or undefined is left out.</summary>
internal static class JsonShape
{
    public static Value Object(params IEnumerable<(string Name, Value Value)> members) => Value.ObjectOf(members.Where(member => member.Value.Exists));

    public static Value Text(string? text) => text is null ? default : Value.Of(text);

    public static Value Number(long? number) => number is { } given ? Value.Parse(given.ToString(CultureInfo.InvariantCulture)) : default;

    public static Value UnlessEmpty(Value container) => container.Count == 0 ? default : container;

    public static byte[] Indented(Value json) => Utf8Text.Encode(IndentedText(json));

    public static string IndentedText(Value json)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        new JsonLayout(text).AddIndented(null, json);
        return text.ToString();
    }

    /// <summary>Puts items that are written already into the last empty list of a document.</summary>
    /// <param name="frame">The document.</param>
    /// <param name="items">The JSON of each.</param>
    /// <param name="margin">The white space that follows the last.</param>
    public static byte[] Fill(ReadOnlySpan<byte> frame, IReadOnlyList<byte[]> items, ReadOnlySpan<byte> margin = default)
    {
        if (items.Count == 0)
        {
            return frame.ToArray();
        }

        var inside = frame.LastIndexOf("[]"u8) + 1;
        var whole = new byte[frame.Length + items.Sum(item => item.Length + 1) - 1 + margin.Length];
        using var stream = new MemoryStream(whole);
        stream.Write(frame[..inside]);
        foreach (var (at, item) in items.Index())
        {
            stream.Write(at == 0 ? [] : ","u8);
            stream.Write(item);
        }

        stream.Write(margin);
        stream.Write(frame[inside..]);
        return whole;
    }
}
