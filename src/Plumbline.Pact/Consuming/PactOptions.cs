using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Plumbline.Pact;

/// <summary>How a consumer's tests write their pact.</summary>
public sealed class PactOptions
{
    private JsonSerializerOptions? _serializer;

    /// <summary>The version of the file. The default is V4.</summary>
    public PactSpecification Specification { get; init; } = PactSpecification.V4;

    /// <summary>Where the file goes. A relative path starts at the nearest project or solution above the running tests. The default is <c>pacts</c>.</summary>
    public string Folder { get; init; } = "pacts";

    /// <summary>How examples become JSON. By default names stay as they are written.</summary>
    public JsonSerializerOptions? JsonOptions { get; init; }

    /// <summary>The clock of date and time generators.</summary>
    public TimeProvider TimeProvider { get; init; } = TimeProvider.System;

    /// <summary>An application's source-generated options know nothing of a test's anonymous types.</summary>
    internal JsonSerializerOptions Serializer
    {
        [RequiresUnreferencedCode(TemplateConverter.UsesReflection)]
        [RequiresDynamicCode(TemplateConverter.UsesReflection)]
        get => _serializer ??= JsonOptions is null ? JsonSerializerOptions.Default
            : new JsonSerializerOptions(JsonOptions) { TypeInfoResolver = JsonTypeInfoResolver.Combine(JsonOptions.TypeInfoResolver, new DefaultJsonTypeInfoResolver()) };
    }
}
