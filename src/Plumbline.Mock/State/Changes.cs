using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Mock;

/// <summary>Reads what a request says of a resource, and applies it.</summary>
internal static class Changes
{
    /// <summary>The body's value without its write-only fields, and out of a wrapper such as <c>{"user": …}</c>. An empty object where there is none.</summary>
    public static Value In(RequestMessage request, Operation operation, string noun)
    {
        var type = MediaType.Parse(request.Body.ContentType);
        if (type is null || Representation.BestFor(operation.Body?.Content ?? [], type) is not { } entry || request.Body.Bytes is not { Length: > 0 } bytes
            || BodyDecoder.Decode(entry, type, bytes).Value is not { Exists: true } value)
        {
            return Value.ObjectOf([]);
        }

        value = WithoutSecrets(value, entry.Shape);
        return value.Members.ToList() is [{ Value.Kind: ValueKind.Object } only] && IsWrapper(only.Name, noun) ? only.Value : value;
    }

    /// <summary>The fields that the operations' bodies can set.</summary>
    public static HashSet<string> Writable(IEnumerable<Operation> operations, string noun) =>
    [
        .. operations.SelectMany(operation => operation.Body?.Content ?? []).SelectMany(entry => entry.Shape.Variants)
            .SelectMany(shape => shape.PropertyNames.Where(name => IsWrapper(name, noun)).SelectMany(name => shape.Property(name).Variants).Prepend(shape))
            .SelectMany(shape => shape.PropertyNames.Where(name => shape.Property(name).HiddenBy is null)),
    ];

    /// <summary>A merge patch, in which null is kept for the response's schema to show or drop; or the add, replace and remove steps of a JSON Patch.</summary>
    public static Value Patch(Value resource, Value patch) => patch.Kind switch
    {
        ValueKind.Array when resource.Kind == ValueKind.Object => patch.Items.Aggregate(resource, Step),
        ValueKind.Object when resource.Kind == ValueKind.Object => Value.ObjectOf(resource.Members.Concat(patch.Members).Select(member => member.Name).Distinct()
            .Select(name => (name, !patch[name].Exists ? resource[name] : patch[name].Kind == ValueKind.Object ? Patch(resource[name], patch[name]) : patch[name]))),
        _ => patch,
    };

    /// <summary>The first object's members, and those of the second that it lacks.</summary>
    public static Value Over(Value top, IEnumerable<(string Name, Value Value)> under) =>
        top.Kind != ValueKind.Object ? top : Value.ObjectOf(top.Members.Select(member => (member.Name, member.Value)).Concat(under).DistinctBy(member => member.Item1));

    private static bool IsWrapper(string name, string noun) => name == "data" || Names.Plain(name) == noun;

    private static Value Step(Value resource, Value step) => (step["op"].AsString(), step["path"].AsString()) switch
    {
        ("add", [.. var list, '/', '-']) when list.StartsWith('/') && step["value"].Exists =>
            Graft.At(resource, list, Value.ArrayOf([.. JsonPointer.Resolve(resource, list).Items, step["value"]])),
        ("add" or "replace", ['/', ..] and var pointer) when step["value"].Exists => Graft.At(resource, pointer, step["value"]),
        ("remove", ['/', ..] and var pointer) => Graft.At(resource, pointer, default),
        _ => resource,
    };

    private static Value WithoutSecrets(Value value, Shape shape) => (value.Kind < ValueKind.Array ? null : shape.VariantFor(value)) switch
    {
        null => value,
        var variant when value.Kind == ValueKind.Array => Value.ArrayOf(value.Items.Select((item, position) => WithoutSecrets(item, variant.Item(position)))),
        var variant => Value.ObjectOf(value.Members.Select(member => (member.Name, member.Value, Shape: variant.Property(member.Name)))
            .Where(member => !member.Shape.Parts.Any(part => part.WriteOnly)).Select(member => (member.Name, WithoutSecrets(member.Value, member.Shape)))),
    };
}
