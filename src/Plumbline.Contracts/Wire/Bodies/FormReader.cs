using System.Text;
using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Reads the fields of a form, or the parts of a multipart body, into a value.</summary>
internal sealed class FormReader
{
    private readonly BodyPlan _plan;
    private readonly IReadOnlyList<Field> _fields;
    private readonly Escaping _escaping;

    private FormReader(BodyPlan plan, IReadOnlyList<Field> fields, Escaping escaping) => (_plan, _fields, _escaping) = (plan, fields, escaping);

    public static Decoded Read(BodyPlan plan, IReadOnlyList<Field> fields, Escaping escaping)
    {
        var reader = new FormReader(plan, fields, escaping);
        var value = plan.IsPositional
            ? Value.ArrayOf(fields.Select((field, position) => reader.ReadOne(plan.Item(position), plan.Encodings.At(position), field)))
            : Readings.Best(plan.Shape, variant => [reader.ReadObject(variant)]);
        return Decoded.Of(value, [.. fields.Select(reader.MediaTypeFault).OfType<Finding>()]);
    }

    // A part without a type is not held to one: browsers never label the fields that are not files.
    private Finding? MediaTypeFault(Field field, int position)
    {
        var (step, encoding) = _plan.IsPositional ? ($"{position}", _plan.Encodings.At(position)) : (field.Name, _plan.Encodings.For(field.Name));
        if (field.ContentType is not { } actual || encoding.ContentTypes.Count == 0 || encoding.ContentTypes.Any(allowed => allowed.Covers(actual)))
        {
            return null;
        }

        var pointer = JsonPointer.Append("", step);
        var expected = Phrases.List([.. encoding.ContentTypes.Select(allowed => allowed.ToString())], "or");
        return new Finding(ContractRules.UnknownMediaType, Severity.Error, Phrases.About(pointer, $"expected a part of type {expected}, found {actual.Essence}")) { Pointer = pointer };
    }

    private Value ReadObject(Shape variant)
    {
        var members = new List<(string Name, Value Value)>();
        var rest = _fields.ToList();
        foreach (var name in variant.PropertyNames.Union(_plan.Encodings.ByName.Keys))
        {
            var shape = variant.Property(name);
            if (LayoutOf(name, shape) is { } layout && StyleReader.FromFields(layout, shape, _fields, IsTaken) is { Outcome: WireOutcome.Read } styled)
            {
                members.Add((name, styled.Value));
                rest.RemoveAll(field => StyleReader.Claims(layout, shape, field.Name, IsTaken));
            }
        }

        foreach (var group in rest.GroupBy(field => field.Name))
        {
            members.Add((group.Key, ReadMember(variant.Property(group.Key), _plan.Encodings.For(group.Key), [.. group])));
        }

        return Value.ObjectOf(members);

        bool IsTaken(string name) => variant.Declares(name.Split('[')[0]);
    }

    /// <summary>The style of a property, where the contract gives one or the fields show one.</summary>
    private Layout? LayoutOf(string name, Shape shape)
    {
        if (Layout.Of(name, _plan.Encodings.For(name), _escaping) is { } declared)
        {
            // Repeated fields are read well enough without a style, and then files among them keep their bytes.
            return _fields.Any(field => field.Name == name && field.FileName is not null) ? null : declared;
        }

        // By default an object is one field of JSON, but OpenAPI 3.0 was long read otherwise, and frameworks use brackets.
        return _fields.Any(field => field.Name == name) || !shape.Expected().Overlaps(Kinds.Array | Kinds.Object) ? null
            : _fields.Any(field => BracketReader.Steps(name, field.Name) is not null) ? new Layout(name, Style.DeepObject, Explode: true, _escaping)
            : shape.PropertyNames.Any() && shape.OtherProperties.Roots.Count == 0
                && !shape.PropertyNames.Any(_plan.Shape.Declares) ? new Layout(name, Style.Form, Explode: true, _escaping)
            : null;
    }

    private Value ReadMember(Shape shape, PartEncoding encoding, Field[] fields)
    {
        var reading = Readings.Best(shape, variant =>
        {
            var whole = fields.Length == 1 ? ReadingsOf(variant, encoding, fields[0]) : [];

            // A table is one part, so its text is not also to be tried as one row.
            if (MediaTypeOf(fields[0], encoding)?.Syntax == BodySyntax.Csv && whole.FirstOrDefault() is { Kind: ValueKind.Array } table)
            {
                return [table];
            }

            return (fields.Length > 1 ? variant.Types.Overlaps(Kinds.Array) : variant.AsksFor(Kinds.Array))
                ? whole.Append(Readings.Items(variant, fields, (item, field) => ReadOne(item, encoding, field)))
                : whole;
        });
        return reading.Or([.. fields.Select(TextOf)]);
    }

    private Value ReadOne(Shape shape, PartEncoding encoding, Field field) => Readings.Best(shape, variant => ReadingsOf(variant, encoding, field)).Or(TextOf(field));

    private IEnumerable<Value> ReadingsOf(Shape variant, PartEncoding encoding, Field field)
    {
        var mediaType = MediaTypeOf(field, encoding);
        if (field.Bytes is { } bytes && (variant.IsBinary() || (field.FileName is not null && variant.Expected() == Kinds.All)))
        {
            return [Value.Of(BodyText.FromRawBytes(bytes))];
        }

        // Parts are opened within parts only as deep as the contract says, whatever the body claims.
        var isNested = mediaType?.Syntax is not (null or BodySyntax.Text or BodySyntax.Binary)
            && (mediaType.Syntax is not (BodySyntax.Multipart or BodySyntax.Form) || encoding.ContentTypes.Any(allowed => allowed.Syntax == mediaType.Syntax));
        var nested = isNested ? BodyDecoder.Decode(new BodyPlan(variant, encoding.Nested), mediaType!, field.Bytes ?? Encoding.UTF8.GetBytes(TextOf(field))) : null;
        var fits = nested is { Outcome: WireOutcome.Read, Faults.Count: 0 } && variant.Types.Overlaps(KindNames.KindOf(nested.Value));
        return [fits ? nested!.Value : default, .. Readings.Inners(variant, TextOf(field))];
    }

    private static MediaType? MediaTypeOf(Field field, PartEncoding encoding) =>
        field.ContentType ?? (encoding.ContentTypes is [{ IsRange: false } declared, ..] ? declared : null);

    private string TextOf(Field field) =>
        field is { FileName: not null, Bytes: { } bytes } ? BodyText.Decode(bytes, field.ContentType?["charset"]) : _escaping.Unescape(field.Text);
}
