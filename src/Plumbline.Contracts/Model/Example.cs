using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>One of a contract's examples.</summary>
/// <param name="Name">Empty where it has none.</param>
/// <param name="Value">The value, read as its schema's type where the author wrote it as text.</param>
/// <param name="Source">As it is written.</param>
internal sealed record Example(string Name, Value Value, Value Source)
{
    public static IEnumerable<Value> In(Shape shape) => shape.Parts
        .SelectMany(part => (IEnumerable<Value>)[part.Source["example"], part.Source["x-example"], .. part.Source["examples"].Items]).Where(value => value.Exists);

    public static IEnumerable<Example> Of(Contract contract, Parameter parameter) =>
        Typed(Stated(contract, parameter.Source).Concat(Stated(contract, parameter.Content?.Source ?? default)).Concat(Unnamed(In(parameter.Shape))), parameter.Shape);

    // Swagger 2.0 names a response's examples after their media types.
    public static IEnumerable<Example> Of(Contract contract, Representation media) => Typed(
        Stated(contract, media.Source).Where(named => !IsSwagger(contract) || MediaType.Parse(named.Name) is not { } type || media.MediaType.Covers(type))
            .Concat(Unnamed(media.Shape.Variants.SelectMany(In))),
        media.Shape);

    /// <summary>What a reference within the same file leads to; any other value as it is.</summary>
    public static Value Follow(Value value) =>
        value["$ref"].AsString() is ['#', .. var pointer] ? JsonPointer.Resolve(value.Document.Root, Uri.UnescapeDataString(pointer)) : value;

    private static bool IsSwagger(Contract contract) => contract.Document.Root["swagger"].Exists;

    private static IEnumerable<(string Name, Value Value)> Unnamed(IEnumerable<Value> values) => values.Select(value => ("", value));

    private static IEnumerable<(string Name, Value Value)> Stated(Contract contract, Value owner) => Unnamed([owner["example"], owner["x-example"]])
        .Concat(owner["examples"].Members.Select(named => (named.Name, IsSwagger(contract) ? named.Value : Unwrapped(named.Value))))
        .Concat(owner["x-examples"].Members.Select(named => (named.Name, Unwrapped(named.Value) is { Exists: true } value ? value : named.Value)))
        .Where(example => example.Item2.Exists);

    private static Value Unwrapped(Value named) => Follow(named) is var example && example["value"].Exists ? example["value"] : example["dataValue"];

    private static IEnumerable<Example> Typed(IEnumerable<(string Name, Value Value)> examples, Shape shape) =>
        examples.Select(example => new Example(example.Name, Retyped(example.Value, shape), example.Value));

    // Authors write a JSON body as a string, and leave a string of digits unquoted.
    private static Value Retyped(Value example, Shape shape) => shape.Accepts(example) || example.AsText() is not { } text
        ? example
        : new[] { Readings.Json(text), Readings.Inner(shape, text) }.Where(value => value.Exists && shape.Accepts(value)).DefaultIfEmpty(example).First();
}
