using System.Text.RegularExpressions;

namespace Plumbline.Export;

/// <summary>Keeps a contract's text from being read as a variable. Postman has no escape for <c>{{name}}</c>, so each place needs its own.</summary>
internal static partial class PostmanText
{
    public static string Variable(string name) => $"{{{{{name}}}}}";

    public static bool HasVariable(string text) => text.Contains("{{", StringComparison.Ordinal);

    /// <summary>For what is only shown: an invisible character parts the braces.</summary>
    public static string? Shown(string? text) => string.IsNullOrWhiteSpace(text) ? null : DoubledBrace.Replace(text, "{\u2060");

    /// <summary>In JSON, braces can be doubled only within a string.</summary>
    public static string Json(string json) => DoubledBrace.Replace(json, @"\u007b");

    /// <summary>For a URL, and for a header that has no other value.</summary>
    public static string Escaped(string text) => DoubledBrace.Replace(text, "%7B");

    [GeneratedRegex(@"\{(?=\{)")]
    private static partial Regex DoubledBrace { get; }
}
