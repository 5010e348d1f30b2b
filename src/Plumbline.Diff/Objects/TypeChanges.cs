namespace Plumbline.Diff;

/// <summary>Reports an object that became another subtype as one change, in place of all that differs inside it.</summary>
internal static class TypeChanges
{
    public static DiffResult Collapse(DiffResult result)
    {
        var retyped = result.Changes.Where(IsOfTypeName).ToList();
        if (retyped.Count == 0)
        {
            return result;
        }

        var oldPlaces = retyped.Select(change => change.OldPath!.Parent!.ToPointer()).ToHashSet();
        var newPlaces = retyped.Select(change => change.NewPath!.Parent!.ToPointer()).ToHashSet();
        var changes = result.Changes
            .Select(change => IsOfTypeName(change) ? OfWholeObject(change, result) : change)
            .Where(change => !IsInside(change.OldPath, oldPlaces) && !IsInside(change.NewPath, newPlaces));
        return new DiffResult(result.Old, result.New, result.Options, [.. changes]);
    }

    private static bool IsOfTypeName(Change change) => change is { Kind: ChangeKind.Changed, OldPath.Name: Markers.Type };

    private static Change OfWholeObject(Change change, DiffResult result)
    {
        var (old, @new) = (change.OldPath!.Parent!, change.NewPath!.Parent!);
        return new(ChangeKind.TypeChanged, old, @new, JsonPointer.Resolve(result.Old, old.ToPointer()), JsonPointer.Resolve(result.New, @new.ToPointer()));
    }

    private static bool IsInside(ValuePath? path, HashSet<string> places) => path?.Parent is { } parent && (places.Contains(parent.ToPointer()) || IsInside(parent, places));
}
