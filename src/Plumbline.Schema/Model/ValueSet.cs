namespace Plumbline.Schema;

/// <summary>The values of an <c>enum</c> or a <c>const</c>. Two sets are equal when they hold the same values.</summary>
internal sealed class ValueSet : IEquatable<ValueSet>
{
    private readonly HashSet<Value> _set = [];
    private readonly int _hash;

    public ValueSet(IEnumerable<Value> values)
    {
        Values = [.. values.Where(_set.Add)];
        foreach (var value in Values)
        {
            Kinds |= KindNames.KindOf(value);
            _hash += HashCode.Combine(value);
        }
    }

    /// <summary>In the order written, without repeats.</summary>
    public IReadOnlyList<Value> Values { get; }

    public Kinds Kinds { get; }

    public static ValueSet OfNames(IEnumerable<string> names) => new(names.Select(Value.Of));

    public bool Contains(Value value) => _set.Contains(value);

    public bool Equals(ValueSet? other) => other is not null && _hash == other._hash && _set.SetEquals(other._set);

    public override bool Equals(object? obj) => Equals(obj as ValueSet);

    public override int GetHashCode() => _hash;
}
