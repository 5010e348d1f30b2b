using System.Text;

namespace Plumbline.Consumers;

/// <summary>One file of source code.</summary>
/// <param name="name">The file as the user named it, with forward slashes.</param>
/// <param name="language">Its language.</param>
/// <param name="bytes">Its content as stored.</param>
internal sealed class SourceFile(string name, Language language, byte[] bytes)
{
    private const int SecretsReach = 200;

    private string? _text;

    public string Name { get; } = name;

    /// <summary>The absolute path, with forward slashes, against which imports resolve.</summary>
    public string FullPath { get; init; } = Path.GetFullPath(name).Replace('\\', '/');

    public Language Language { get; } = language;

    public byte[] Bytes { get; } = bytes;

    /// <summary>The content in UTF-8, without a byte order mark.</summary>
    public ArraySegment<byte> Utf8 { get; } = TextDecoding.ToUtf8(bytes);

    /// <summary>What every offset in the syntax tree indexes.</summary>
    public string Text => _text ??= Encoding.UTF8.GetString(Utf8);

    /// <summary>True for a component of Vue or Svelte, whose markup uses and changes its variables unseen.</summary>
    public bool HasMarkup => Path.GetExtension(Name).ToLowerInvariant() is ".vue" or ".svelte";

    public static Language? LanguageOf(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".js" or ".mjs" or ".cjs" or ".jsx" or ".ts" or ".mts" or ".cts" or ".tsx" or ".vue" or ".svelte" => Language.JavaScript,
        ".py" => Language.Python,
        ".cs" => Language.CSharp,
        ".go" => Language.Go,
        ".java" => Language.Java,
        _ => null,
    };

    private SourceText Lines => field ??= new SourceText(Name, Utf8.Array!, Utf8.Offset, Utf8.Offset + Utf8.Count);

    /// <summary>A place, with the credentials in its excerpt masked.</summary>
    public SourceLocation Locate(int offset)
    {
        offset = Math.Clamp(offset, 0, Text.Length);
        var location = Lines.Locate(ByteOffset(offset));

        // The excerpt of a long line may start after the name that shows a secret to be one.
        var start = Math.Max(0, offset - location.ExcerptOffset);
        var before = Text.AsSpan(Math.Max(0, start - SecretsReach)..start);
        before = before[(before.LastIndexOfAny('\n', '\r') + 1)..];
        return location with { Excerpt = CodeSecrets.Mask(string.Concat(before, location.Excerpt))[before.Length..] };
    }

    /// <summary>A text as a value whose place is in this file, for findings to cite.</summary>
    public Value ValueAt(int offset, string text) => new DocumentBuilder(Lines).At(ByteOffset(offset)).String(text).Build().Root;

    public override string ToString() => Name;

    private int ByteOffset(int offset) => Utf8.Offset + (Text.Length == Utf8.Count ? offset : Encoding.UTF8.GetByteCount(Text.AsSpan(0, offset)));
}
