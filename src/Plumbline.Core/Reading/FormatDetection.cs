using System.Text;
using System.Text.RegularExpressions;

namespace Plumbline;

/// <summary>Tells the format from a name, or from how the text starts.</summary>
internal static partial class FormatDetection
{
    public static DocumentFormat? FromExtension(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".json" or ".jsonc" or ".har" => DocumentFormat.Json,
        ".jsonl" or ".ndjson" => DocumentFormat.JsonLines,
        ".yaml" or ".yml" => DocumentFormat.Yaml,
        ".xml" => DocumentFormat.Xml,
        _ => null,
    };

    /// <summary>The first byte that is not white space, or -1.</summary>
    public static int FirstByte(ReadOnlySpan<byte> text) => text.IndexOfAnyExcept(" \t\r\n"u8) is var index and >= 0 ? text[index] : -1;

    public static bool StartsLikeJson(ReadOnlySpan<byte> text) =>
        FirstByte(text) is '{' or '[' || text.TrimStart(" \t\r\n"u8) is [(byte)'/', (byte)'/' or (byte)'*', ..];

    public static bool StartsLikeXml(ReadOnlySpan<byte> text) => text.TrimStart(" \t\r\n"u8) is [(byte)'<', not (byte)'<', ..];

    public static bool StartsLikeHtml(ReadOnlySpan<byte> text) =>
        StartsLikeXml(text) && HtmlStart().IsMatch(Encoding.UTF8.GetString(text[..Math.Min(text.Length, 1024)]));

    [GeneratedRegex(@"^(?>\s+|<\?.*?\?>|<!--.*?-->)*<(!doctype\s+html|html|head|h1)[\s>]", RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex HtmlStart();
}
