using System.Diagnostics.CodeAnalysis;
using System.Text.Json;

namespace Plumbline.Pact;

/// <summary>A message as the provider would send it, with the example in place of each matcher and generator.</summary>
public sealed class ExampleMessage
{
    private readonly PactBody _body;
    private readonly PactOptions _options;

    internal ExampleMessage(PactMessage message, PactOptions options) => (_body, Metadata, _options) = (message.Body!, message.Metadata, options);

    /// <summary>The content.</summary>
    public ReadOnlyMemory<byte> Bytes => _body.Bytes;

    /// <summary>The content, decoded.</summary>
    public string Text => _body.Text;

    /// <summary>An object, with the content's type under <c>contentType</c>.</summary>
    public Value Metadata { get; }

    /// <summary>Deserializes the content with the pact's JSON options.</summary>
    [RequiresUnreferencedCode(TemplateConverter.UsesReflection)]
    [RequiresDynamicCode(TemplateConverter.UsesReflection)]
    public T ReadJson<T>() => JsonSerializer.Deserialize<T>(Text, _options.Serializer)!;
}
