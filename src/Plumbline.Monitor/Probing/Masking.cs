using System.Text;
using System.Text.Unicode;

namespace Plumbline.Monitor;

/// <summary>Keeps the secrets of one run out of what is stored.</summary>
internal sealed class Masking(SecretValues[] secrets, Func<string, string> further)
{
    private const int LongestExcerpt = 100;

    private static readonly string[] SignsOfSecrets = ["://", "bearer", "basic", "auth:", "auth\":"];

    /// <summary>A line of a check file may also hold a webhook's URL or another entry's credential, which nothing knows to mask.</summary>
    public static SourceLocation? Discreet(SourceLocation? place) => place?.Excerpt is not { } line ? place : place with
    {
        Excerpt = line.Length > LongestExcerpt || Array.Exists(SignsOfSecrets, sign => line.Contains(sign, StringComparison.OrdinalIgnoreCase)) ? null : SecretLiterals.Mask(line),
    };

    public string Mask(string text) => secrets.Aggregate(further(text), (masked, values) => values.Mask(masked));

    public Finding Mask(Finding finding) => secrets.Aggregate(finding with { Location = Discreet(finding.Location) }, (masked, values) => values.Mask(masked));

    /// <summary>JSON stays JSON and keeps its types, so that a schema can be tried on it.</summary>
    public byte[] MaskBody(Content content)
    {
        if (content.IsJson && content.Structure is { Exists: true } body)
        {
            var masked = new ValueRewriter((name, member) => (Mask(name), member), MaskScalar).Rewrite(body);
            return masked == body && body.Document.DuplicateKeys.Count == 0 ? content.Bytes : Utf8Text.Encode(masked.ToString());
        }

        return MaskBytes(content.Bytes);
    }

    // Latin-1 maps every byte to a character and back, so a binary body keeps its other bytes.
    public byte[] MaskBytes(ReadOnlySpan<byte> bytes)
    {
        var encoding = Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1;
        return encoding.GetBytes(Mask(encoding.GetString(bytes)));
    }

    private Value MaskScalar(Value value) => value.Kind is ValueKind.String or ValueKind.Number && value.AsText() is { } text && Mask(text) is var masked && masked != text
        ? value.Kind == ValueKind.String ? Value.Of(masked) : Value.Parse("0")
        : value;
}
