namespace Plumbline.Contracts;

/// <summary>What the one walk over an OpenAPI contract finds, in all of its files.</summary>
internal sealed class OpenApiIndex
{
    private readonly List<IndexedObject>[] _objects = [.. Enum.GetValues<ObjectKind>().Select(_ => new List<IndexedObject>())];
    private readonly Dictionary<(Document, int), Value> _targets = [];

    /// <summary>Every object with a <c>$ref</c>, where one may stand.</summary>
    public List<ReferenceUse> References { get; } = [];

    public List<StructureFault> Faults { get; } = [];

    public List<StructureFault> BrokenReferences { get; } = [];

    /// <summary>
    /// Each object of a type once, used or not, subschemas included. A reference is not among them, but its target is. Path
    /// items, and schemas from 3.1 on, may have a <c>$ref</c> among their own fields.
    /// </summary>
    public List<IndexedObject> this[ObjectKind kind] => _objects[(int)kind];

    /// <summary>The value itself, or the end of its references. Undefined where they lead nowhere, which is already reported.</summary>
    public Value Follow(Value value)
    {
        for (var steps = 0; value["$ref"u8].Kind == ValueKind.String; steps++)
        {
            value = steps < _targets.Count ? TargetOf(value) : default;
        }

        return value;
    }

    /// <summary>What an object's own <c>$ref</c> leads to, in one step.</summary>
    public Value TargetOf(Value holder) => _targets.GetValueOrDefault((holder.Document, holder.Index));

    public void Add(ReferenceUse reference)
    {
        References.Add(reference);
        _targets[(reference.Holder.Document, reference.Holder.Index)] = reference.Target;
    }
}

/// <summary>An object and where it stands. One that only references lead to stands where the first of them does.</summary>
/// <param name="Value">The object.</param>
/// <param name="Key">Its name, such as a path, method, status or media type. For an item of a list, the list's name.</param>
/// <param name="Owner">The nearest object around it that has a type, such as a media type's response.</param>
/// <param name="OwnerKind">That type.</param>
internal readonly record struct IndexedObject(Value Value, Value Key, Value Owner, ObjectKind OwnerKind);

/// <param name="Holder">The object that has the <c>$ref</c>.</param>
/// <param name="Target">What that leads to; undefined where it leads nowhere.</param>
/// <param name="Kind">What it stands for.</param>
internal readonly record struct ReferenceUse(Value Holder, Value Target, ObjectKind Kind);

/// <param name="At">The value or key at fault.</param>
/// <param name="Message">What is wrong.</param>
/// <param name="Subject">Tells apart faults at one place, such as two missing fields.</param>
internal readonly record struct StructureFault(Value At, string Message, string? Subject = null);
