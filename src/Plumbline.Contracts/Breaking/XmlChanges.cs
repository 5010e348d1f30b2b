using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Finds values that keep their schema but become other XML: a new name or namespace, an attribute, a wrapper.</summary>
internal sealed class XmlChanges(ChangeLog log, Direction direction)
{
    private readonly HashSet<(SchemaNode, SchemaNode, string?)> _compared = [];

    public void Compare(Shape before, Shape after)
    {
        // A root name that comes only from a component's binds nobody, since components may be renamed freely.
        var receiver = XmlMapping.Of(direction == Direction.Request ? after : before);
        var sender = direction == Direction.Request ? before : after;
        var pending = new Queue<(Shape Before, Shape After, string? Name,
            string Pointer)>([(before, after, receiver.Name is null ? null : sender.Name ?? receiver.Name, "")]);
        while (pending.TryDequeue(out var next))
        {
            if (next is { Before.Roots: [var old, ..], After.Roots: [var @new, ..] } && _compared.Add((old, @new, next.Name)))
            {
                Compare(next.Before, next.After, next.Name, next.Pointer, pending);
            }
        }
    }

    private static string Describe(XmlMapping mapping, string? impliedName) => mapping.Node switch
    {
        XmlNodeKind.None => "no element of its own",
        XmlNodeKind.Text or XmlNodeKind.CData => "text",
        var node => $"the {(node == XmlNodeKind.Attribute ? "attribute" : "element")} {(impliedName is null ? "at the root" : mapping.Name ?? impliedName)}{(mapping.Namespace is { } space ? $" in {space}" : "")}",
    };

    private void Compare(Shape before, Shape after, string? name, string pointer, Queue<(Shape, Shape, string?, string)> pending)
    {
        var isArray = before.Expected().Overlaps(Kinds.Array) && after.Expected().Overlaps(Kinds.Array) && before.Expected() != Kinds.All;
        var (was, now) = (XmlMapping.Of(before, isArray && pointer.Length > 0), XmlMapping.Of(after, isArray && pointer.Length > 0));
        if (Describe(was, name) != Describe(now, name) && (was.Node != XmlNodeKind.None && now.Node != XmlNodeKind.None || before.Types == after.Types))
        {
            var place = after.Annotation("xml") is { Exists: true } annotation ? annotation : after.Roots[0].Source;
            var message = Phrases.About(pointer, $"in XML, {Describe(was, name)} became {Describe(now, name)}");
            log.Add(ChangeRule.SerializationChanged.At(place, message, $"Clients must {(direction == Direction.Request ? "write" : "read")} it the new way.") with { Pointer = pointer });
        }

        foreach (var property in before.PropertyNames.Intersect(after.PropertyNames).Order(StringComparer.Ordinal))
        {
            if (before.Property(property) is { HiddenBy: null } old && after.Property(property) is { HiddenBy: null } @new)
            {
                pending.Enqueue((old, @new, property, JsonPointer.Append(pointer, property)));
            }
        }

        if (isArray)
        {
            pending.Enqueue((before.Item(0), after.Item(0), name ?? "item", pointer + "/0"));
        }
    }
}
