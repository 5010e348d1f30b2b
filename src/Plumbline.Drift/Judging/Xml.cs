using Plumbline.Schema;

namespace Plumbline.Drift;

/// <summary>How XML's text and attributes appear among values.</summary>
internal static class Xml
{
    public const string Text = "#text";

    /// <summary>With fewer values than this, a code may well have been all digits, or a list a single item, by chance.</summary>
    public const int FewSamples = 10;

    public static bool IsElement(string name) => name is not (Text or ['@', ..]);

    /// <summary>The type that text stands for, read as the learned one where it can be: 1 is a boolean, and 1.2.1 is like 1.2.</summary>
    public static ValueKind KindOf(ReadOnlySpan<byte> text, Learned learned) => learned.KindOfText(TextFormats.Of(text)) switch
    {
        ValueKind.Number when learned.Kinds is [ValueKind.Boolean] && text is [(byte)'0' or (byte)'1'] => ValueKind.Boolean,
        ValueKind.String when learned.Kinds is [ValueKind.Number] && learned.Total < FewSamples && char.IsAsciiDigit((char)text[0]) => ValueKind.Number,
        var kind => kind,
    };
}
