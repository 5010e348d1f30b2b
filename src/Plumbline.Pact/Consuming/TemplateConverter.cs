using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Plumbline.Pact;

/// <summary>Lets the serializer do all its work on a user's object, and leaves a numbered marker wherever that has a template.</summary>
internal sealed class TemplateConverter : JsonConverter<Template>
{
    public const string UsesReflection = "Examples are serialized by reflection.";

    // No text of a user's can be taken for a marker.
    private static readonly string Marker = Guid.NewGuid().ToString("N");

    [ThreadStatic]
    private static List<Template>? _met;

    public static JsonTypeInfo<Template> TypeInfo { get; } =
        JsonMetadataServices.CreateValueInfo<Template>(new JsonSerializerOptions { TypeInfoResolver = JsonTypeInfoResolver.Combine() }, new TemplateConverter());

    /// <summary>Adds the templates that it meets to the list.</summary>
    [RequiresUnreferencedCode(UsesReflection)]
    [RequiresDynamicCode(UsesReflection)]
    public static Value Serialize(object? example, JsonSerializerOptions options, List<Template> met)
    {
        _met = met;
        try
        {
            return example is Value given ? given : Value.Parse(JsonSerializer.Serialize(example, options));
        }
        catch (Exception fault) when (fault is JsonException or NotSupportedException or ArgumentException)
        {
            throw new PlumblineException($"the example cannot be written as JSON: {fault.Message}", inner: fault);
        }
        finally
        {
            _met = null;
        }
    }

    public static Template? MarkedBy(Value json, List<Template> met) =>
        json.AsString() is { } text && text.StartsWith(Marker, StringComparison.Ordinal) ? met[int.Parse(text.AsSpan(Marker.Length), CultureInfo.InvariantCulture)] : null;

    public override Template Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => throw new NotSupportedException("A template cannot be read from JSON.");

    public override void Write(Utf8JsonWriter writer, Template value, JsonSerializerOptions options)
    {
        var met = _met ?? throw new InvalidOperationException($"{value.Name} would lose its rules here. Pass the object that holds it to WithJsonBody, not serialized or cloned.");
        writer.WriteStringValue(Marker + met.Count.ToString(CultureInfo.InvariantCulture));
        met.Add(value);
    }
}
