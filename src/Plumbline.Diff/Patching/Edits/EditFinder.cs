namespace Plumbline.Diff;

/// <summary>Finds the edit that turns one value into another exactly.</summary>
internal sealed class EditFinder(ExactPairing pairing, CancellationToken cancellationToken)
{
    private readonly ItemHashes _oldHashes = new();
    private readonly ItemHashes _newHashes = new();

    /// <summary>Null when the two are identical.</summary>
    public Edit? Between(Value old, Value @new)
    {
        cancellationToken.ThrowIfCancellationRequested();
        return (old.Kind, @new.Kind) switch
        {
            _ when pairing.IsUnchanged(old, @new) => null,
            (ValueKind.Object, ValueKind.Object) => BetweenObjects(old, @new),
            (ValueKind.Array, ValueKind.Array) => BetweenLists(old, @new),
            _ => new ValueEdit(old, @new),
        };
    }

    private ObjectEdit BetweenObjects(Value old, Value @new)
    {
        var edit = new ObjectEdit();
        var index = 0;
        foreach (var member in old.Members)
        {
            var later = @new[member.Key.Utf8];
            if ((later.Exists ? Between(member.Value, later) : new ValueEdit(member.Value, default, index)) is { } inside)
            {
                edit.Members.Add(member.Name, inside);
            }

            index++;
        }

        index = 0;
        foreach (var member in @new.Members)
        {
            if (!old[member.Key.Utf8].Exists)
            {
                edit.Members.Add(member.Name, new ValueEdit(default, member.Value, index));
            }

            index++;
        }

        return edit;
    }

    private ListEdit BetweenLists(Value old, Value @new)
    {
        Value[] oldItems = [.. old.Items], newItems = [.. @new.Items];
        var oldToNew = pairing.Pair(old, @new);
        var keepsOrder = Alignment.InOrder(oldToNew);
        var isPaired = new bool[newItems.Length];
        var edit = new ListEdit(oldItems.Length, newItems.Length);
        for (var from = 0; from < oldItems.Length; from++)
        {
            var to = oldToNew[from];
            if (to < 0)
            {
                edit.Removed.Add((from, oldItems[from]));
                continue;
            }

            isPaired[to] = true;
            var inside = Between(oldItems[from], newItems[to]);
            if (inside is not null || !keepsOrder[from])
            {
                var oldHash = _oldHashes.Of(oldItems[from]);
                edit.Paired.Add(new ItemEdit(from, to, oldHash, inside is null ? oldHash : _newHashes.Of(newItems[to])) { KeepsOrder = keepsOrder[from], Inside = inside });
            }
        }

        for (var to = 0; to < newItems.Length; to++)
        {
            if (!isPaired[to])
            {
                edit.Inserted.Add((to, newItems[to]));
            }
        }

        return edit;
    }
}
