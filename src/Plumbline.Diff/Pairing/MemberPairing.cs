namespace Plumbline.Diff;

/// <summary>Finds, for each member of an old object in turn, the new object's member of the same name.</summary>
/// <param name="old">The old object.</param>
/// <param name="new">The new object.</param>
/// <param name="folding">Folds letter case, where a name that differs only in that will do.</param>
internal struct MemberPairing(Value old, Value @new, ScalarRules? folding)
{
    private MemberSequence _inOrder = @new.Members;
    private Dictionary<string, Queue<Member>>? _byFoldedName;
    private HashSet<int>? _takenByFolding;
    private int _taken;

    public Member? Take(Member member)
    {
        // Both sides usually list their members in the same order.
        var found = _inOrder.MoveNext() && _inOrder.Current.Key.Utf8.SequenceEqual(member.Key.Utf8) ? _inOrder.Current : Find(@new, member) ?? TakeFolded(member);
        _taken += found is null ? 0 : 1;
        return found;
    }

    /// <summary>The new members that no old one took.</summary>
    public readonly IEnumerable<Member> Untaken()
    {
        var (before, taken) = (old, _takenByFolding);
        return _taken == @new.Count ? [] : @new.Members.Where(member => Find(before, member) is null && taken?.Contains(member.Key.Index) != true);
    }

    private static Member? Find(Value owner, Member named) =>
        owner.Document.FindMember(owner.Index, named.Key.Utf8, named.Key.Node.Hash) is var index and >= 0 ? new Member(new Value(owner.Document, index - 1)) : null;

    private Member? TakeFolded(Member member)
    {
        if (folding is not { } rules)
        {
            return null;
        }

        var before = old;
        _byFoldedName ??= @new.Members.Where(other => Find(before, other) is null)
            .GroupBy(other => rules.NormalName(other.Name)).ToDictionary(group => group.Key, group => new Queue<Member>(group));
        if (!_byFoldedName.TryGetValue(rules.NormalName(member.Name), out var alike) || !alike.TryDequeue(out var found))
        {
            return null;
        }

        (_takenByFolding ??= []).Add(found.Key.Index);
        return found;
    }
}
