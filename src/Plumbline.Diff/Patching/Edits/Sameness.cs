namespace Plumbline.Diff;

/// <summary>What a patch may leave alone. Even strict comparison takes 1.5 for 1.50, but a patch must rebuild the digits.</summary>
internal static class Sameness
{
    public static bool IsUnchanged(this ExactPairing pairing, Value old, Value @new) => pairing.AreIdentical(old, @new) && HaveSameDigits(old, @new);

    /// <summary>For values that are known to be equal.</summary>
    private static bool HaveSameDigits(Value old, Value @new)
    {
        var newItems = @new.Items;
        foreach (var item in old.Items)
        {
            if (!newItems.MoveNext() || !HaveSameDigits(item, newItems.Current))
            {
                return false;
            }
        }

        foreach (var member in old.Members)
        {
            if (!HaveSameDigits(member.Value, @new[member.Key.Utf8]))
            {
                return false;
            }
        }

        return old.Kind != ValueKind.Number || old.Utf8.SequenceEqual(@new.Utf8);
    }
}
