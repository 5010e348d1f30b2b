namespace Plumbline.Diff;

/// <summary>Builds the edited document in one pass over the original, checking each thing that the edit relies on.</summary>
internal sealed class DeltaApplier
{
    private readonly DocumentBuilder _result = PatchBuilding.NewResult();
    private readonly ItemHashes _hashes = new();
    private readonly Value _document;
    private readonly string _relation;
    private readonly CancellationToken _cancellationToken;

    private DeltaApplier(Value document, string relation, CancellationToken cancellationToken) => (_document, _relation, _cancellationToken) = (document, relation, cancellationToken);

    /// <summary>Applies an edit. The relation completes an error's "not the document that the delta …".</summary>
    public static Value Apply(Value document, Edit? edit, string relation, CancellationToken cancellationToken)
    {
        var applier = new DeltaApplier(document, relation, cancellationToken);
        applier.Write(document, edit);
        return applier._result.Build().Root;
    }

    private static string Expectation(Edit edit) => edit switch
    {
        ValueEdit value => PatchWording.Brief(value.Old),
        ListEdit list => $"a list of {PatchWording.Items(list.OldLength)}",
        _ => "an object",
    };

    private void Write(Value value, Edit? edit)
    {
        _cancellationToken.ThrowIfCancellationRequested();
        switch (edit)
        {
            case null:
                _result.Copy(value);
                break;
            case ValueEdit replacement:
                Require(value, replacement.Old);
                _result.Copy(replacement.New);
                break;
            case ObjectEdit members when value.Kind == ValueKind.Object:
                WriteObject(value, members);
                break;
            case ListEdit list when value.Kind == ValueKind.Array:
                WriteList(value, list);
                break;
            default:
                throw Mismatch(value, Expectation(edit));
        }
    }

    private void WriteObject(Value owner, ObjectEdit edit)
    {
        var members = new List<(string Name, Value Value, Edit? Edit)>(owner.Count);
        foreach (var (name, value) in owner.Members)
        {
            var inside = edit.Members.GetValueOrDefault(name);
            if (inside is ValueEdit { New.Exists: false } removal)
            {
                Require(value, removal.Old);
            }
            else
            {
                members.Add((name, value, inside));
            }
        }

        var additions = Additions(owner, edit);
        _result.StartObject();
        for (int index = 0, kept = 0; kept < members.Count || additions.Count > 0; index++)
        {
            if (additions.TryPeek(out var added) && (added.Edit.MemberIndex <= index || kept == members.Count))
            {
                _result.Name(added.Name).Copy(additions.Dequeue().Edit.New);
            }
            else
            {
                var (name, value, inside) = members[kept++];
                _result.Name(name);
                Write(value, inside);
            }
        }

        _result.End();
    }

    /// <summary>The edits of members that the object lacks, by their place in it. They must all be additions.</summary>
    private Queue<(string Name, ValueEdit Edit)> Additions(Value owner, ObjectEdit edit)
    {
        var additions = new List<(string Name, ValueEdit Edit)>();
        foreach (var (name, inside) in edit.Members)
        {
            if (!owner[name].Exists)
            {
                additions.Add((name, inside is ValueEdit { Old.Exists: false } addition ? addition : throw Missing(owner, name, Expectation(inside))));
            }
        }

        return new(additions.OrderBy(addition => addition.Edit.MemberIndex));
    }

    private void WriteList(Value list, ListEdit edit)
    {
        if (list.Count != edit.OldLength)
        {
            throw Mismatch(list, Expectation(edit), PatchWording.Items(list.Count));
        }

        Value[] items = [.. list.Items];
        var isNamed = new bool[items.Length];
        var slots = new (Value Item, ItemEdit? Pair)[edit.NewLength];
        foreach (var (position, item) in edit.Removed)
        {
            Require(items[position], item);
            isNamed[position] = true;
        }

        foreach (var (position, item) in edit.Inserted)
        {
            slots[position] = (item, null);
        }

        foreach (var pair in edit.Paired)
        {
            slots[pair.To] = (items[pair.From], pair);
            isNamed[pair.From] = true;
        }

        _result.StartArray();
        var lastKept = -1;
        foreach (var (item, pair) in slots)
        {
            Write(item.Exists ? item : items[lastKept = Array.IndexOf(isNamed, false, lastKept + 1)], pair?.Inside);

            // The hash comes last, since an edit inside the item can name a more exact place.
            if (pair is not null && _hashes.Of(item) != pair.OldHash)
            {
                throw Mismatch(item, $"the item with hash {pair.OldHash:x8}, which the delta {(pair.Inside is null ? $"moves to position {pair.To}" : "changes")}");
            }
        }

        _result.End();
    }

    private void Require(Value found, Value expected)
    {
        if (found == expected)
        {
            return;
        }

        // A large value is cut short in the message, so the message goes to the part of it that differs.
        if (found.Kind == expected.Kind)
        {
            if (found.Kind == ValueKind.Array && found.Count != expected.Count)
            {
                throw Mismatch(found, $"a list of {PatchWording.Items(expected.Count)}", PatchWording.Items(found.Count));
            }

            foreach (var (foundItem, expectedItem) in found.Items.Zip(expected.Items))
            {
                Require(foundItem, expectedItem);
            }

            foreach (var (name, value) in expected.Members)
            {
                Require(found[name].Exists ? found[name] : throw Missing(found, name, PatchWording.Brief(value)), value);
            }

            foreach (var (name, value) in found.Members)
            {
                Require(value, expected[name]);
            }
        }

        throw Mismatch(found, PatchWording.Brief(expected));
    }

    private PlumblineException Missing(Value owner, string name, string expected) =>
        NotTheDocument(JsonPointer.Append(JsonPointer.Between(_document, owner), name), expected, "nothing", owner);

    private PlumblineException Mismatch(Value value, string expected, string? found = null) =>
        NotTheDocument(JsonPointer.Between(_document, value), expected, found ?? PatchWording.Brief(value), value);

    private PlumblineException NotTheDocument(string pointer, string expected, string found, Value place) =>
        new($"this is not the document that the delta {_relation}: at {PatchWording.Place(pointer)}, expected {expected}, found {found}", place.Location);
}
