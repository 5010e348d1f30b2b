using System.Text;
using System.Text.Json.Nodes;

namespace Plumbline.Pact;

/// <summary>A message as the provider would publish it.</summary>
/// <param name="content">Its bytes.</param>
/// <param name="contentType">Their media type.</param>
public sealed class ProducedMessage(ReadOnlyMemory<byte> content, string contentType)
{
    /// <summary>What travels beside the content, such as the topic.</summary>
    public JsonObject Metadata { get; } = [];

    /// <summary>A message of JSON text, as the provider's own serializer writes it.</summary>
    public static ProducedMessage Json(string json) => new(Encoding.UTF8.GetBytes(json), "application/json");

    internal PactMessage ToPart() => PartOf(content.ToArray(), contentType, Metadata);

    // A test endpoint may answer with any Content-Type, so the one in the metadata wins.
    internal static PactMessage PartOf(byte[] bytes, string? contentType, Value metadata) => new()
    {
        Body = PactBody.OfBytes(bytes, ContentTypeIn(metadata) ?? contentType),
        Metadata = metadata,
    };

    private static string? ContentTypeIn(Value metadata) =>
        metadata.Members.Where(member => PactMessage.IsContentTypeKey(member.Name)).Select(member => member.Value.AsString()).FirstOrDefault();
}
