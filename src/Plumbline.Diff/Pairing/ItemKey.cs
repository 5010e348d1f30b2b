namespace Plumbline.Diff;

/// <summary>Reads a <see cref="MatchKey"/> from items.</summary>
internal sealed class ItemKey(MatchKey key)
{
    /// <summary>A hash of the key's fields. Null for an item that has none of them; one that has some is keyed by those.</summary>
    public UInt128? Of(Value item, Side side)
    {
        var (hash, hasAny) = (UInt128.Zero, false);
        for (var i = 0; i < key.Fields.Count; i++)
        {
            var field = Read(item, key.Fields[i]);
            hasAny |= field.Kind > ValueKind.Null;
            hash = Hasher.Chain(hash, field.Kind > ValueKind.Null ? side.Hashes.Of(field) : 0);
        }

        return hasAny ? hash : null;
    }

    // A member whose own name has a dot goes before the path that the same text would be.
    private static Value Read(Value item, string field) =>
        item[field] is { Exists: true } member ? member
        : field is ['/' or '$', ..] || field.StartsWith("root[", StringComparison.Ordinal) ? PathSelector.Parse(field).Select(item).FirstOrDefault()
        : field.Split('.').Aggregate(item, JsonPointer.Step);
}
