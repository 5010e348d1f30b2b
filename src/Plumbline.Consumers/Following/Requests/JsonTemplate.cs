using System.Text;
using System.Text.Json;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>Reads JSON that the code writes as text, with holes for values.</summary>
internal static class JsonTemplate
{
    // Stands for a hole, inside a string or as one.
    private const string Hole = "\uE000";

    public static SentValue Read(TextPiece[] pieces, Place site)
    {
        var json = new StringBuilder();
        var inString = false;
        foreach (var piece in pieces)
        {
            var text = piece.Text ?? (piece.Hole as ConstantValue)?.Json ?? (inString ? Hole : $"\"{Hole}{Hole}\"");
            for (var i = 0; i < text.Length; i += text[i] == '\\' ? 2 : 1)
            {
                inString ^= text[i] == '"';
            }

            json.Append(text);
        }

        try
        {
            using var document = JsonDocument.Parse(json.ToString());
            return Describe(document.RootElement, pieces, site);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            return SentValue.Unknown;
        }
    }

    private static SentValue Describe(JsonElement element, TextPiece[] pieces, Place site) => element.ValueKind switch
    {
        JsonValueKind.Object => new SentValue
        {
            Kinds = Kinds.Object,
            IsComplete = !element.EnumerateObject().Any(member => HasHole(member.Name)),
            Fields = [.. element.EnumerateObject().Where(member => !HasHole(member.Name)).Select(member => new SentField(NameOf(member.Name, pieces), Describe(member.Value, pieces, default)))],
            Site = site,
        },
        JsonValueKind.Array => new SentValue { Kinds = Kinds.Array, Items = [.. element.EnumerateArray().Select(item => Describe(item, pieces, default))], Site = site },
        JsonValueKind.String when element.GetString() is { } text && HasHole(text) => text == Hole + Hole ? SentValue.Unknown : new SentValue { Kinds = Kinds.String },
        _ => Value.Parse(element.GetRawText()) is var value ? new SentValue { Kinds = KindNames.KindOf(value), Literal = value } : SentValue.Unknown,
    };

    private static bool HasHole(string text) => text.Contains(Hole, StringComparison.Ordinal);

    // The source may escape or double its quotes, so the name is looked for between any.
    private static FieldName NameOf(string name, TextPiece[] pieces)
    {
        var places = pieces.Select(piece => piece.Written).Where(written => written.File is not null).Distinct().SelectMany(written =>
            Enumerable.Range(written.Start, Math.Max(0, written.End - written.Start - name.Length))
                .Where(at => at > 0 && written.File!.Text[at - 1] == '"' && written.File.Text.AsSpan(at).StartsWith(name) && written.File.Text[at + name.Length] is '"' or '\\')
                .Select(at => new Place(written.File!, at, at + name.Length))).Take(2).ToList();
        return new FieldName(name, places.FirstOrDefault(), places.Count == 1 ? NameForm.Quoted : NameForm.Implied);
    }
}
