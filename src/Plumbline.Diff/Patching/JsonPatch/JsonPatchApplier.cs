using System.Globalization;

namespace Plumbline.Diff;

/// <summary>Runs RFC 6902 operations on a draft of the document.</summary>
internal sealed class JsonPatchApplier
{
    private const string Operations = "add, remove, replace, move, copy or test";

    private Draft _root;
    private Value _operation;
    private int _operationIndex;
    private long _copyableNodes = Limits.AliasNodes;
    private long _copyableBytes = Limits.AliasBytes;

    private JsonPatchApplier(Value document) => _root = new Draft(document);

    public static Value Apply(Value document, Value patch, CancellationToken cancellationToken)
    {
        if (patch.Kind != ValueKind.Array)
        {
            throw new PlumblineException($"a JSON Patch is a list of operations, not {PatchWording.Brief(patch)}", patch.Location);
        }

        var applier = new JsonPatchApplier(document);
        foreach (var operation in patch.Items)
        {
            cancellationToken.ThrowIfCancellationRequested();
            applier._operation = operation;
            applier.Run();
            applier._operationIndex++;
        }

        return applier._root.ToValue();
    }

    private static int? Position(string step) =>
        step is not ['0', _, ..] && step.All(char.IsAsciiDigit) && int.TryParse(step, NumberStyles.None, CultureInfo.InvariantCulture, out var position) ? position : null;

    private static string Place(ReadOnlySpan<string> steps) => PatchWording.Place(JsonPointer.From(steps.ToArray()));

    private void Run()
    {
        var name = _operation["op"];
        switch (name.AsString())
        {
            case "add":
                Add(Steps("path"), new Draft(Required("value")));
                break;
            case "remove":
                Remove(Steps("path"));
                break;
            case "replace":
                Replace(Steps("path"), new Draft(Required("value")));
                break;
            case "move":
                Move(Steps("from"), Steps("path"));
                break;
            case "copy":
                Add(Steps("path"), Copy(Find(Steps("from"))));
                break;
            case "test":
                Test(Steps("path"), Required("value"));
                break;
            default:
                throw name.Exists
                    ? Malformed(name, $"\"op\" must be {Operations}, not {PatchWording.Brief(name)}")
                    : Malformed(_operation, $"expected an object with \"op\", found {PatchWording.Brief(_operation)}; if the list is a merge patch, give its type as merge-patch");
        }
    }

    private void Add(string[] path, Draft value)
    {
        if (path is not [.., var last])
        {
            _root = value;
            return;
        }

        var parent = Find(path.AsSpan(..^1));
        switch (parent.Original.Kind)
        {
            case ValueKind.Object:
                parent.SetMember(last, value);
                break;
            case ValueKind.Array when (last == "-" ? parent.Items.Count : Position(last)) is { } position && position <= parent.Items.Count:
                parent.Items.Insert(position, value);
                break;
            default:
                throw NoSuchPlace(parent, path);
        }
    }

    private Draft Remove(string[] path)
    {
        if (path is not [.., var last])
        {
            throw Malformed(_operation["path"], "the whole document cannot be removed");
        }

        var parent = Find(path.AsSpan(..^1));
        var removed = Child(parent, path);
        if (parent.Original.Kind == ValueKind.Object)
        {
            parent.RemoveMember(last);
        }
        else
        {
            parent.Items.RemoveAt(Position(last)!.Value);
        }

        return removed;
    }

    private void Replace(string[] path, Draft value)
    {
        Find(path);
        if (path is [.., var last] && Find(path.AsSpan(..^1)) is { Original.Kind: ValueKind.Array } list)
        {
            list.Items[Position(last)!.Value] = value;
        }
        else
        {
            Add(path, value);
        }
    }

    private void Move(string[] from, string[] path)
    {
        if (!path.AsSpan().StartsWith(from))
        {
            Add(path, Remove(from));
        }
        else if (path.Length == from.Length)
        {
            Find(from);
        }
        else
        {
            throw Malformed(_operation["path"], $"{Place(from)} cannot be moved into itself");
        }
    }

    // Each copy can double the document, as a YAML alias can, so the two have the same limits.
    private Draft Copy(Draft source)
    {
        var value = source.ToValue();
        foreach (var node in value.Document.Nodes.AsSpan(value.Index..value.Document.After(value.Index)))
        {
            _copyableNodes--;
            _copyableBytes -= node.Kind is ValueKind.String or ValueKind.Number ? node.Length : 0;
        }

        return _copyableNodes >= 0 && _copyableBytes >= 0
            ? new Draft(value)
            : throw new PlumblineException($"operation {_operationIndex} takes the patch's copies past the limit of {Limits.AliasNodes:N0} values or {Limits.AliasBytes >> 20} MiB of text", _operation.Location);
    }

    private void Test(string[] path, Value expected)
    {
        var draft = Find(path);
        var found = draft.ToValue();
        if (found != expected)
        {
            throw DoesNotApply(draft, $"at {Place(path)}, expected {PatchWording.Brief(expected)}, found {PatchWording.Brief(found)}");
        }
    }

    private Draft Find(ReadOnlySpan<string> path)
    {
        var draft = _root;
        for (var length = 1; length <= path.Length; length++)
        {
            draft = Child(draft, path[..length]);
        }

        return draft;
    }

    private Draft Child(Draft parent, ReadOnlySpan<string> path) => parent.Original.Kind switch
    {
        ValueKind.Object when parent.Member(path[^1]) is { } member => member,
        ValueKind.Array when Position(path[^1]) is { } position && position < parent.Items.Count => parent.Items[position],
        _ => throw NoSuchPlace(parent, path),
    };

    private Value Required(string name) => _operation[name] is { Exists: true } value ? value : throw Malformed(_operation, $"\"{name}\" is missing");

    private string[] Steps(string name)
    {
        var value = Required(name);
        return value.AsString() is ("" or ['/', ..]) and var pointer && pointer.Split('~').Skip(1).All(escaped => escaped is ['0' or '1', ..])
            ? [.. JsonPointer.Steps(pointer)]
            : throw Malformed(value, $"\"{name}\" must be a JSON Pointer, which is empty or starts with / and writes ~ as ~0, not {PatchWording.Brief(value)}");
    }

    private PlumblineException NoSuchPlace(Draft parent, ReadOnlySpan<string> path) => DoesNotApply(parent, parent.Original.Kind switch
    {
        ValueKind.Object => $"{Place(path)} does not exist",
        ValueKind.Array => $"{Place(path)} is not a position in a list of {PatchWording.Items(parent.Items.Count)}",
        _ => $"there is no {Place(path)}, since {Place(path[..^1])} is {PatchWording.Brief(parent.Original)}",
    });

    private PlumblineException DoesNotApply(Draft place, string cause) =>
        new($"operation {_operationIndex} ({_operation["op"].GetString()}, at {_operation.Location}) does not apply: {cause}", place.Original.Location);

    private PlumblineException Malformed(Value place, string cause) => new($"operation {_operationIndex} of the JSON Patch is malformed: {cause}", place.Location);
}
