namespace Plumbline.Diff;

/// <summary>RFC 7386, in both directions.</summary>
internal static class MergePatch
{
    public static Value Create(Value old, Value @new, ExactPairing pairing, CancellationToken cancellationToken)
    {
        var patch = new DocumentBuilder();
        Describe(old, @new);
        return patch.Build().Root;

        void Describe(Value before, Value after)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (after.Kind != ValueKind.Object)
            {
                patch.Copy(after);
                return;
            }

            patch.StartObject();
            foreach (var member in after.Members)
            {
                var earlier = before[member.Key.Utf8];
                if (!earlier.Exists || !pairing.IsUnchanged(earlier, member.Value))
                {
                    patch.Name(member.Name);
                    Describe(earlier, member.Value.Kind == ValueKind.Null ? throw CannotSetNull(@new, member.Value) : member.Value);
                }
            }

            foreach (var member in before.Members)
            {
                if (!after[member.Key.Utf8].Exists)
                {
                    patch.Name(member.Name).Null();
                }
            }

            patch.End();
        }
    }

    public static Value Apply(Value document, Value patch, CancellationToken cancellationToken)
    {
        var result = PatchBuilding.NewResult();
        Merge(document, patch);
        return result.Build().Root;

        void Merge(Value target, Value change)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (change.Kind != ValueKind.Object)
            {
                result.Copy(change.Exists ? change : target);
                return;
            }

            result.StartObject();
            foreach (var member in target.Members)
            {
                if (change[member.Key.Utf8] is { Kind: not ValueKind.Null } inner)
                {
                    result.Name(member.Name);
                    Merge(member.Value, inner);
                }
            }

            foreach (var member in change.Members)
            {
                if (member.Value.Kind != ValueKind.Null && !target[member.Key.Utf8].Exists)
                {
                    result.Name(member.Name);
                    Merge(default, member.Value);
                }
            }

            result.End();
        }
    }

    private static PlumblineException CannotSetNull(Value root, Value member) =>
        new($"a merge patch cannot set {JsonPointer.Between(root, member)} to null, since null there removes the member; use a delta or a JSON Patch", member.Location);
}
