using System.Text;
using System.Text.Unicode;
using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>A body that the contract allows.</summary>
/// <param name="Media">The entry under <c>content</c>.</param>
/// <param name="MediaType">For the Content-Type header: never a range, and with the boundary of a multipart body.</param>
/// <param name="Value">What it holds. An example that is written out as text, such as XML, is a string.</param>
/// <param name="Bytes">As on the wire.</param>
internal sealed record SampleBody(Representation Media, MediaType MediaType, Value Value, byte[] Bytes)
{
    /// <summary>The name of the contract's example; empty where it has none, or was generated.</summary>
    public string Name { get; init; } = "";

    /// <summary>How it is written, which is binary wherever the schema stands for raw bytes.</summary>
    public BodySyntax Syntax => BodyPlan.Of(Media).SyntaxFor(MediaType);

    /// <summary>The body for people, with JSON indented; null where its bytes are not UTF-8.</summary>
    public string? Text => field ??= !Utf8.IsValid(Bytes) ? null : Syntax == BodySyntax.Json ? Indented(Value) : Encoding.UTF8.GetString(Bytes);

    /// <summary>The parts of a multipart/form-data body that a client can frame by itself; null for any other body.</summary>
    public IReadOnlyList<Field>? Parts =>
        MediaType.Essence == MediaType.FormData.Essence && Syntax == BodySyntax.Multipart && FormWriter.ToParts(BodyPlan.Of(Media), Value) is [_, ..] parts
        && parts.TrueForAll(part => part.Name.Length > 0 && Utf8.IsValid(part.Bytes) && part.ContentType?.Syntax != BodySyntax.Multipart)
            ? parts.ConvertAll(part => part.Bytes is null ? part : part with { Text = Encoding.UTF8.GetString(part.Bytes) })
            : null;

    public static string Indented(Value value)
    {
        using var text = new StringWriter();
        new JsonLayout(text).AddIndented(null, value);
        return text.ToString().TrimEnd('\n');
    }
}
