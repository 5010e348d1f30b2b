namespace Plumbline.Consumers;

/// <summary>The way from the root of a reply's body to a value in it. Paths from one root are equal only if they are one object.</summary>
internal sealed class FieldPath
{
    private Dictionary<(string, NameMatching), FieldPath>? _fields;
    private FieldPath? _each;

    /// <summary>The root of a body.</summary>
    public FieldPath()
    {
    }

    private FieldPath(FieldPath parent, FieldName? name) => (Parent, Name, Depth) = (parent, name, parent.Depth + 1);

    public FieldPath? Parent { get; }

    /// <summary>The last step, as it was first spelled. Null at the root, and for <see cref="Each"/>.</summary>
    public FieldName? Name { get; }

    public int Depth { get; }

    /// <summary>Any item of a list, or any value of a map.</summary>
    public FieldPath Each => _each ??= new FieldPath(this, null);

    /// <summary>An RFC 6901 pointer, in which <see cref="Each"/> is the first item.</summary>
    public string Pointer => Parent is null ? "" : JsonPointer.Append(Parent.Pointer, Name?.Text ?? "0");

    public FieldPath Field(FieldName name)
    {
        _fields ??= [];
        return _fields.TryGetValue((name.Text, name.Matching), out var known) ? known : _fields[(name.Text, name.Matching)] = new FieldPath(this, name);
    }

    /// <summary>As messages write it: <c>items[].author.name</c>. Empty at the root.</summary>
    public override string ToString() => Parent is null ? "" : Name is null ? $"{Parent}[]" : Parent.Parent is null ? Name.Text : $"{Parent}.{Name.Text}";
}
