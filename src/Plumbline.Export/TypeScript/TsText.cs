using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Plumbline.Export;

/// <summary>Writes a contract's text into TypeScript, where it stays text.</summary>
internal static partial class TsText
{
    private const string Indent = "    ";

    public static string Quote(string text) => Visible(JsonText.Quote(text));

    /// <summary>A property's name. Which letters beyond ASCII may stand unquoted depends on the compiler's target.</summary>
    public static string Key(string name) => PlainName().IsMatch(name) && name != "new" ? name : Quote(name);

    /// <summary>The type that has only this value.</summary>
    public static string Literal(Value value) => value.Kind switch
    {
        ValueKind.String => Quote(value.GetString()),
        ValueKind.Array => List(value.Items.Select(Literal)),
        ValueKind.Object when value.Count == 0 => "{ [key: string]: never }",
        ValueKind.Object => $"{{ {string.Join("; ", value.Members.Select(member => $"{Key(member.Name)}: {Literal(member.Value)}"))} }}",
        _ => value.ToString(),
    };

    public static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    /// <summary>Members in braces, each on lines of its own.</summary>
    public static string Block(IEnumerable<string> members)
    {
        var text = new StringBuilder("{");
        foreach (var member in members)
        {
            text.Append('\n').Append(Indent).Append(member.Replace("\n", "\n" + Indent, StringComparison.Ordinal));
        }

        return text.Append(text.Length > 1 ? "\n}" : "}").ToString();
    }

    public static string Member(string name, string type, bool isRequired = true) => $"{Key(name)}{(isRequired ? "" : "?")}: {type};";

    /// <summary>A JSDoc comment and its line break; empty where there is nothing to say.</summary>
    /// <param name="paragraphs">Text from the contract.</param>
    /// <param name="isDeprecated">Adds that tag.</param>
    /// <param name="tags">Further tags, each with its value, where it has one.</param>
    public static string Comment(IEnumerable<string?> paragraphs, bool isDeprecated = false, params (string Name, Value Value)[] tags)
    {
        var prose = string.Join("\n\n", paragraphs.Select(paragraph => paragraph?.Trim()).Where(paragraph => !string.IsNullOrEmpty(paragraph)).Distinct());
        List<string> lines =
        [
            .. prose.Length == 0 ? [] : prose.ReplaceLineEndings("\n").Split('\n').Select(Inert),
            .. tags.Where(tag => tag.Value.Exists).Select(tag => $"@{tag.Name} {Inert(JsonText.Brief(tag.Value, 200))}"),
            .. isDeprecated ? ["@deprecated"] : Array.Empty<string>(),
        ];
        return lines switch
        {
            [] => "",
            [var only] => $"/** {only} */\n",
            _ => $"/**\n{string.Concat(lines.Select(line => $" * {line}".TrimEnd() + "\n"))} */\n",
        };
    }

    // An at sign would start a tag or one of the compiler's directives, such as ts-ignore.
    private static string Inert(string line) => TagStart().Replace(Visible(line).Replace("*/", "*\\/", StringComparison.Ordinal), "\\@");

    private static string Visible(string text) => Invisible().Replace(text, match => "\\u" + ((int)match.Value[0]).ToString("x4", CultureInfo.InvariantCulture));

    [GeneratedRegex(@"\A[A-Za-z_$][A-Za-z0-9_$]*\z")]
    private static partial Regex PlainName();

    [GeneratedRegex("(?<![A-Za-z0-9])@")]
    private static partial Regex TagStart();

    // Control characters, those that reorder what a reader sees, halves of surrogate pairs, and the one by which tsc knows a binary file.
    [GeneratedRegex(@"[\x00-\x08\x0A-\x1F\x7F-\x9F\u202A-\u202E\u2066-\u2069\uFFFD]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]")]
    private static partial Regex Invisible();
}
