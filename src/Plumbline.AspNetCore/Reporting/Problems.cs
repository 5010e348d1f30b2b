using System.Buffers;
using System.Text.Json;
using Plumbline.Contracts;

namespace Plumbline.AspNetCore;

/// <summary>Writes RFC 9457 problems that list violations.</summary>
internal static class Problems
{
    public const string MediaType = "application/problem+json";
    public const int MaxViolations = 20;

    private const int MaxTextLength = 400;

    /// <param name="status">The response's status.</param>
    /// <param name="title">What kind of problem it is.</param>
    /// <param name="violations">The first few are listed, and the rest counted as <c>omitted</c>.</param>
    /// <param name="showsValues">False to leave out all that comes from the payload.</param>
    /// <param name="contract">Where values are left out, pointers keep the property names that this declares.</param>
    public static byte[] Json(int status, string title, IEnumerable<Finding> violations, bool showsValues, Contract? contract = null)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer);
        json.WriteStartObject();
        json.WriteString("title", title);
        json.WriteNumber("status", status);
        json.WriteStartArray("violations");
        var count = 0;
        foreach (var finding in violations)
        {
            if (++count <= MaxViolations)
            {
                Write(json, showsValues ? finding : Redaction.Hide(finding, contract?.Operations));
            }
        }

        json.WriteEndArray();
        if (count > MaxViolations)
        {
            json.WriteNumber("omitted", count - MaxViolations);
        }

        json.WriteEndObject();
        json.Flush();
        return buffer.WrittenSpan.ToArray();
    }

    /// <summary>A pointer or a message may be as long as the payload.</summary>
    public static string Shorten(string text) =>
        text.Length <= MaxTextLength ? text : text[..(MaxTextLength - (char.IsHighSurrogate(text[MaxTextLength - 1]) ? 1 : 0))] + "...";

    private static void Write(Utf8JsonWriter json, Finding finding)
    {
        json.WriteStartObject();
        foreach (var (name, text) in new[] { ("rule", finding.Rule), ("message", finding.Message), ("part", finding.Part), ("pointer", finding.Pointer) })
        {
            if (text is not null)
            {
                json.WriteString(name, Shorten(text));
            }
        }

        json.WriteEndObject();
    }
}
