namespace Plumbline;

/// <summary>JSON equality and a hash that agrees with it.</summary>
internal static class ValueEquality
{
    private const int MembersWorthAnIndex = 256;

    public static bool AreEqual(Value left, Value right)
    {
        var kind = left.Kind;
        return kind == right.Kind && kind switch
        {
            ValueKind.String => left.Utf8.SequenceEqual(right.Utf8),
            ValueKind.Number => left.Utf8.SequenceEqual(right.Utf8) || left.GetNumber() == right.GetNumber(),
            ValueKind.Boolean => left.IsTrue == right.IsTrue,
            ValueKind.Array => left.Count == right.Count && HaveEqualItems(left, right),
            ValueKind.Object => left.Count == right.Count && HaveEqualMembers(left, right),
            _ => true,
        };
    }

    public static int HashOf(Value value)
    {
        var hash = (int)value.Kind;
        switch (value.Kind)
        {
            case ValueKind.String:
                return (int)NameHash.Of(value.Utf8);
            case ValueKind.Number:
                return value.GetNumber().GetHashCode();
            case ValueKind.Boolean:
                return value.IsTrue ? -1 : -2;
            case ValueKind.Array:
                foreach (var item in value.Items)
                {
                    hash = HashCode.Combine(hash, HashOf(item));
                }

                return hash;
            default:
                foreach (var member in value.Members)
                {
                    hash += HashCode.Combine(member.Key.Node.Hash, HashOf(member.Value));
                }

                return hash;
        }
    }

    private static bool HaveEqualItems(Value left, Value right)
    {
        var others = right.Items;
        foreach (var item in left.Items)
        {
            others.MoveNext();
            if (!AreEqual(item, others.Current))
            {
                return false;
            }
        }

        return true;
    }

    private static bool HaveEqualMembers(Value left, Value right)
    {
        var inOrder = right.Members;
        foreach (var member in left.Members)
        {
            inOrder.MoveNext();
            var name = member.Key.Utf8;
            var other = name.SequenceEqual(inOrder.Current.Key.Utf8) ? inOrder.Current.Value.Index
                : right.Count < MembersWorthAnIndex ? right.Document.ScanForMember(right.Index, name, member.Key.Node.Hash)
                : right.Document.FindMember(right.Index, name, member.Key.Node.Hash);
            if (other < 0 || !AreEqual(member.Value, new Value(right.Document, other)))
            {
                return false;
            }
        }

        return true;
    }
}
