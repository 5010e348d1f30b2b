using System.Globalization;

namespace Plumbline.Pact;

/// <summary>Spells out JSON in which whatever is null or undefined is left out.</summary>
internal static class JsonShape
{
    public static Value Object(params IEnumerable<(string Name, Value Value)> members) => Value.ObjectOf(members.Where(member => member.Value.Exists));

    public static Value Text(string? text) => text is null ? default : Value.Of(text);

    public static Value Number(long? number) => number is { } given ? Value.Parse(given.ToString(CultureInfo.InvariantCulture)) : default;

    public static Value UnlessEmpty(Value container) => container.Count == 0 ? default : container;

    public static byte[] Indented(Value json)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        new JsonLayout(text).AddIndented(null, json);
        return Utf8Text.Encode(text.ToString());
    }
}
