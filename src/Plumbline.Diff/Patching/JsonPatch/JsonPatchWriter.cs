namespace Plumbline.Diff;

/// <summary>Turns an edit into RFC 6902 operations, each of which counts positions in the list as the one before left it.</summary>
internal sealed class JsonPatchWriter
{
    private readonly DocumentBuilder _patch = new();

    public static Value Write(Edit? edit)
    {
        var writer = new JsonPatchWriter();
        writer._patch.StartArray();
        writer.Add(edit, "");
        return writer._patch.End().Build().Root;
    }

    private void Add(Edit? edit, string pointer)
    {
        switch (edit)
        {
            case ValueEdit value:
                AddOperation(!value.Old.Exists ? "add" : value.New.Exists ? "replace" : "remove", pointer, value.New);
                break;
            case ObjectEdit members:
                foreach (var (name, inside) in members.Members)
                {
                    Add(inside, JsonPointer.Append(pointer, name));
                }

                break;
            case ListEdit list:
                // Edits inside items come first, while every item is still at its old position.
                foreach (var item in list.Paired)
                {
                    Add(item.Inside, $"{pointer}/{item.From}");
                }

                Rearrange(list, pointer);
                break;
        }
    }

    private void Rearrange(ListEdit list, string pointer)
    {
        var moves = list.Paired.Where(item => !item.KeepsOrder).OrderBy(item => item.To).ToList();
        var positions = new ShiftingPositions(
            list.OldLength,
            list.NewLength,
            leaving: list.Removed.Select(removed => removed.Position).Concat(moves.Select(move => move.From)),
            arriving: list.Inserted.Select(inserted => inserted.Position).Concat(moves.Select(move => move.To)));
        foreach (var (position, _) in Enumerable.Reverse(list.Removed))
        {
            AddOperation("remove", $"{pointer}/{positions.Leave(position)}", default);
        }

        foreach (var move in moves)
        {
            _patch.StartObject().Name("op").String("move")
                .Name("from").String($"{pointer}/{positions.Leave(move.From)}")
                .Name("path").String($"{pointer}/{positions.Arrive(move.To)}").End();
        }

        foreach (var (position, item) in list.Inserted)
        {
            AddOperation("add", $"{pointer}/{positions.Arrive(position)}", item);
        }
    }

    private void AddOperation(string name, string pointer, Value value)
    {
        _patch.StartObject().Name("op").String(name).Name("path").String(pointer);
        if (value.Exists)
        {
            _patch.Name("value").CopyIntoPatch(value, "a JSON Patch");
        }

        _patch.End();
    }
}
