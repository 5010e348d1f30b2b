using System.Text;

namespace Plumbline.Export;

/// <summary>The one way by which a contract's text gets into the page.</summary>
internal static class PageText
{
    /// <summary>Text for an element or a quoted attribute. Line breaks stay, and characters that act instead of showing are spelled out.</summary>
    public static string Of(string? text)
    {
        var html = new StringBuilder();
        for (var i = 0; i < text?.Length; i++)
        {
            _ = text[i] switch
            {
                '&' => html.Append("&amp;"),
                '<' => html.Append("&lt;"),
                '>' => html.Append("&gt;"),
                '"' => html.Append("&quot;"),
                '\r' => html,
                '\n' or '\t' or (>= ' ' and <= '~') => html.Append(text[i]),
                _ => VisibleText.EscapeAt(text, i) is { } escape ? html.Append(escape) : html.Append(text[i]),
            };
        }

        return html.ToString();
    }

    public static string Code(string? text) => $"<code>{Of(text)}</code>";

    /// <summary>A block of code. Its quotes need no escape, and JSON is full of them.</summary>
    public static string Block(string text) => $"<pre><code>{Of(text).Replace("&quot;", "\"", StringComparison.Ordinal)}</code></pre>";

    /// <summary>A link to a web or mail address; for any other address, the label alone.</summary>
    /// <param name="url">From the contract.</param>
    /// <param name="label">HTML.</param>
    public static string Link(string? url, string label) =>
        url?.Trim() is { } address && Array.Exists(["https://", "http://", "mailto:"], scheme => address.StartsWith(scheme, StringComparison.OrdinalIgnoreCase))
            ? $"<a href=\"{Of(address)}\" rel=\"noopener noreferrer\">{label}</a>"
            : label;

    public static string Badge(string kind, string text) => $" <span class=\"badge {kind}\">{Of(text)}</span>";

    public static string Method(string method) =>
        $"<span class=\"method {(method is "GET" or "POST" or "PUT" or "PATCH" or "DELETE" ? method.ToLowerInvariant() : "other")}\">{Of(method)}</span>";
}
