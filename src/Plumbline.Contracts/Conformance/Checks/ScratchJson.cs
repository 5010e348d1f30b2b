using System.Text.Unicode;
using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Validates small JSON bodies in one tree for each thread, since a tree of its own is most of what a valid body allocates.</summary>
internal static class ScratchJson
{
    private const int MostBytes = 64 * 1024;

    [ThreadStatic]
    private static JsonParser? _idle;

    /// <summary>True only for a body that a full reading would find nothing in. False proves nothing.</summary>
    public static bool IsValid(Representation entry, MediaType mediaType, ArraySegment<byte> bytes)
    {
        if (mediaType.Syntax != BodySyntax.Json || entry.IsBinary || entry.ItemSchema is not null || bytes.Count > MostBytes
            || mediaType["charset"] is not (null or "utf-8") || !Utf8.IsValid(bytes))
        {
            return false;
        }

        // It is taken out while in use, as a custom keyword may run a check of its own.
        var parser = _idle ?? new JsonParser(new SourceText(BodyDecoder.Unnamed, []), allowComments: false);
        _idle = null;
        try
        {
            parser.Document.Source.MoveTo(bytes.Array!, bytes.Offset, bytes.Offset + bytes.Count, 1);
            return parser.Read() is { DuplicateKeys.Count: 0 } document && Validator.IsValid(entry.Schema, document.Root);
        }
        catch (SyntaxException)
        {
            return false;
        }
        finally
        {
            parser.Document.Source.MoveTo([], 0, 0, 1);
            _idle = parser;
        }
    }
}
