using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>
/// Finds out whether a change in how values are written matters, by writing sample values one way and reading them the
/// other. Styles that differ only for arrays, say, are the same for a string.
/// </summary>
internal static class SerializationChanges
{
    private const int Samples = 24;

    /// <summary>Text from the sender that the receiver's style reads as something else; null where there is none.</summary>
    public static string? Misread(Parameter sender, Parameter receiver)
    {
        if ((sender.Style, sender.Explode, sender.Content?.MediaType.Syntax) == (receiver.Style, receiver.Explode, receiver.Content?.MediaType.Syntax))
        {
            return null;
        }

        var reader = Restyled(sender, receiver);
        var misread = FirstMisread(sender.Schema, value => WireTrip.Carry(value, sender, sender), value => WireTrip.Carry(value, sender, reader));
        return misread.Exists ? JsonText.Brief(Value.Of(ParameterEncoder.Encode(sender, misread)!)) : null;
    }

    /// <summary>The form fields whose style changed in a way that matters.</summary>
    public static IEnumerable<string> MisreadFields(Representation sender, Representation receiver)
    {
        foreach (var name in sender.Encodings.ByName.Keys.Union(receiver.Encodings.ByName.Keys)
            .Where(name => sender.Shape.Declares(name) && receiver.Shape.Declares(name)))
        {
            var (written, read) = (sender.Encodings.For(name), receiver.Encodings.For(name));
            var alone = new ObjectRules { Required = [name], Properties = new Dictionary<string, SchemaNode> { [name] = sender.Shape.Property(name).AsNode() } };
            var field = new SchemaNode(sender.Schema.Source) { Types = Kinds.Object, Object = alone }.Seal();
            Representation Form(Representation styles) => new(sender.MediaType, field) { Encodings = styles.Encodings };

            var isRestyled = (written.Style, written.Explode) != (read.Style, read.Explode)
                && FirstMisread(field, value => WireTrip.Carry(value, Form(sender), Form(sender)), value => WireTrip.Carry(value, Form(sender), Form(receiver))).Exists;
            if (isRestyled || (read.ContentTypes.Count > 0
                && ContentTypesOf(written, sender.Shape.Property(name)).Any(type => !read.ContentTypes.Any(accepted => accepted.Covers(type)))))
            {
                yield return name;
            }
        }
    }

    /// <summary>One parameter's schema in another's name and style.</summary>
    public static Parameter Restyled(Parameter meaning, Parameter style) => new(style.Name, style.In)
    {
        Schema = meaning.Schema,
        Style = style.Style,
        Explode = style.Explode,
        AllowReserved = style.AllowReserved,
        AllowEmptyValue = style.AllowEmptyValue,
        Content = style.Content is null ? null : new Representation(style.Content.MediaType, meaning.Schema),
    };

    public static string Describe(Parameter parameter) =>
        parameter.Content?.MediaType.ToString()
            ?? $"style {char.ToLowerInvariant($"{parameter.Style}"[0])}{$"{parameter.Style}"[1..]} {(parameter.Explode ? "with" : "without")} explode";

    private static IReadOnlyList<MediaType> ContentTypesOf(PartEncoding encoding, Shape field)
    {
        var shape = field.Expected() == Kinds.Array ? field.Item(0) : field;
        return encoding.ContentTypes.Count > 0 ? encoding.ContentTypes
            : [shape.IsBinary() || shape.Expected() == Kinds.All ? MediaType.OctetStream : shape.Expected()
                .Overlaps(Kinds.Object | Kinds.Array) ? MediaType.Json : MediaType.PlainText];
    }

    private static Value FirstMisread(SchemaNode schema, Func<Value, Decoded> asMeant, Func<Value, Decoded> asRead)
    {
        try
        {
            // Only values that survive the sender's own style count, and the shortest makes the clearest example.
            return Generator.Generate(schema, GenerationMode.Valid, seed: 1).Take(Samples).Select(sample => sample.Value).OrderBy(value => value.ToString().Length)
                .FirstOrDefault(value => value.Kind != ValueKind.Null && (value.Kind < ValueKind.Array || value.Count > 0)
                    && asMeant(value).Value == value && asRead(value).Value != value);
        }
        catch (PlumblineException)
        {
            // No value can be sent at all, so none is misread.
            return default;
        }
    }
}
