using System.Globalization;

namespace Plumbline.Diff;

/// <summary>Stores an edit as a flat list of entries, so that the depth of a change adds nothing to the delta's own.</summary>
internal sealed class DeltaWriter
{
    private readonly DocumentBuilder _delta = new();

    public static Value Write(Edit? edit)
    {
        var writer = new DeltaWriter();
        writer._delta.StartObject().Name(DeltaSyntax.Marker).String(DeltaSyntax.MarkerValue).Name(DeltaSyntax.Version);
        writer.Number(DeltaSyntax.CurrentVersion).Name(DeltaSyntax.Edits).StartArray();
        writer.Add(edit, ValuePath.Root);
        return writer._delta.End().End().Build().Root;
    }

    private void Add(Edit? edit, ValuePath path)
    {
        switch (edit)
        {
            case ValueEdit value:
                AddValueEntry(value, path);
                break;
            case ObjectEdit members:
                foreach (var (name, inside) in members.Members)
                {
                    Add(inside, path.Member(name));
                }

                break;
            case ListEdit list:
                AddListEntry(list, path);
                foreach (var item in list.Paired)
                {
                    if (item.Inside is ObjectEdit or ListEdit)
                    {
                        Add(item.Inside, path.Item(item.From));
                    }
                }

                break;
        }
    }

    private void AddValueEntry(ValueEdit edit, ValuePath path)
    {
        StartEntry(path);
        foreach (var (name, side) in (ReadOnlySpan<(string, Value)>)[(DeltaSyntax.Old, edit.Old), (DeltaSyntax.New, edit.New)])
        {
            if (side.Exists)
            {
                _delta.Name(name);
                Store(side);
            }
        }

        if (!edit.Old.Exists || !edit.New.Exists)
        {
            _delta.Name(DeltaSyntax.Index);
            Number(edit.MemberIndex);
        }

        _delta.End();
    }

    private void AddListEntry(ListEdit list, ValuePath path)
    {
        StartEntry(path);
        _delta.Name(DeltaSyntax.Length).StartArray();
        Number(list.OldLength);
        Number(list.NewLength).End();

        // An item that is replaced whole is shorter as a removal and an insertion than with hashes and an entry of its own.
        var replaced = list.Paired.FindAll(item => item.Inside is ValueEdit);
        AddItems(DeltaSyntax.Remove, [.. list.Removed, .. replaced.Select(item => (item.From, ((ValueEdit)item.Inside!).Old))]);
        AddItems(DeltaSyntax.Insert, [.. list.Inserted, .. replaced.Select(item => (item.To, ((ValueEdit)item.Inside!).New))]);
        AddPairs(DeltaSyntax.Move, list.Paired.FindAll(item => item.Inside is null));
        AddPairs(DeltaSyntax.Change, list.Paired.FindAll(item => item.Inside is ObjectEdit or ListEdit));
        _delta.End();
    }

    private void AddItems(string name, List<(int Position, Value Item)> items)
    {
        if (items.Count == 0)
        {
            return;
        }

        _delta.Name(name).StartArray();
        foreach (var (position, item) in items.OrderBy(entry => entry.Position))
        {
            _delta.StartArray();
            Number(position);
            Store(item).End();
        }

        _delta.End();
    }

    private void AddPairs(string name, List<ItemEdit> pairs)
    {
        if (pairs.Count == 0)
        {
            return;
        }

        _delta.Name(name).StartArray();
        foreach (var pair in pairs)
        {
            _delta.StartArray();
            Number(pair.From);
            Number(pair.To).String($"{pair.OldHash:x8}");
            if (pair.Inside is not null)
            {
                _delta.String($"{pair.NewHash:x8}");
            }

            _delta.End();
        }

        _delta.End();
    }

    private void StartEntry(ValuePath path)
    {
        _delta.StartObject().Name(DeltaSyntax.At).StartArray();
        foreach (var step in path.Steps())
        {
            _ = step.Name is { } name ? _delta.String(name) : Number(step.Position);
        }

        _delta.End();
    }

    private DocumentBuilder Number(int number) => _delta.Number(number.ToString(CultureInfo.InvariantCulture));

    private DocumentBuilder Store(Value value) => _delta.CopyIntoPatch(value, "a delta");
}
