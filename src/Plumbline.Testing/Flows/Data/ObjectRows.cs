using System.Buffers;
using System.Text;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>Rows from JSON, JSON Lines or YAML: each is an object whose keys name inputs.</summary>
internal static class ObjectRows
{
    private static readonly SearchValues<byte> ScalarEnds = SearchValues.Create(" \t\r\n,]}"u8);

    /// <exception cref="PlumblineException">The file is not well-formed. In JSON Lines that is one row's error.</exception>
    public static List<DataRow> Read(Input input, DocumentFormat? format, DeclaredInputs inputs, CancellationToken cancellationToken)
    {
        var rows = new List<DataRow>();
        using var documents = DocumentSequence.Open(input, ReadOptions.Definition with { Format = format }, cancellationToken);
        while (documents.MoveNext())
        {
            if (documents.Error is { } error)
            {
                rows.Add(documents.IsJsonLines ? DataRow.Of(rows.Count + 1, error.Location!, () => throw error) : throw DataRow.Fault(error.Cause, error.Location!));
                continue;
            }

            var root = documents.Current.Root;
            var list = !documents.IsJsonLines && IsWrapper(root, inputs) ? root.Members.First().Value : root;
            foreach (var row in list.Kind == ValueKind.Array && !documents.IsJsonLines ? list.Items.ToList() : [list])
            {
                cancellationToken.ThrowIfCancellationRequested();
                rows.Add(DataRow.Of(rows.Count + 1, row.Location, () => ReadRow(row, inputs)));
            }
        }

        return rows;
    }

    /// <summary>Whether this is the like of <c>{"rows": [...]}</c>, rather than one row with one list in it.</summary>
    private static bool IsWrapper(Value root, DeclaredInputs inputs) => root is { Kind: ValueKind.Object, Count: 1 } && inputs.All.Count > 0
        && root.Members.First() is { Value.Kind: ValueKind.Array } only && !inputs.Knows(only.Name);

    private static Value ReadRow(Value row, DeclaredInputs inputs)
    {
        if (row.Kind != ValueKind.Object)
        {
            throw new PlumblineException($"a row is an object with a key for each input, but this is of type {KindNames.KindOf(row).Describe()}");
        }

        if (row.Document.DuplicateKeys.Count > 0 && JsonPointer.Between(row.Document.Root, row) + "/" is var inside
            && row.Document.DuplicateKeys.FirstOrDefault(key => key.Pointer.StartsWith(inside, StringComparison.Ordinal)) is { } repeated)
        {
            throw DataRow.Fault($"the key {JsonText.Quote(repeated.Name)} is repeated; keep one", repeated.Kept);
        }

        var members = row.Members.ToList();
        if (members.Count > 0 && inputs.All.Count > 0 && !members.Exists(member => member.Name.StartsWith('#') || inputs.Knows(member.Name)))
        {
            throw new PlumblineException($"no key of this row names an input of the workflow, which has {Phrases.List(inputs.All, "and")}");
        }

        var slots = inputs.Resolve([.. members.Select(member => member.Name)], position => row.KeyOf(members[position].Name).Location);
        return inputs.Assemble([.. slots.Zip(members, (slot, member) => (Slot: slot!, Value: slot is null ? default : Fit(slot, member.Value))).Where(cell => cell.Value.Exists)]);
    }

    /// <summary>The value as it is when the input takes it. Converters from CSV quote every cell, or none.</summary>
    private static Value Fit(InputSlot slot, Value value)
    {
        try
        {
            return value.Kind switch
            {
                _ when slot.Shape.Accepts(value) => value,
                ValueKind.Null => default,
                ValueKind.String when value.GetString().Length == 0 && !slot.Shape.Types.Overlaps(Kinds.String) => default,
                ValueKind.String => InputCells.Read(slot, value.GetString(), CellHabits.Typed),
                ValueKind.Number or ValueKind.Boolean when slot.Shape.IsString() => IsAsWritten(value)
                    ? InputCells.Read(slot, value.ToString(), CellHabits.Typed)
                    : throw new PlumblineException($"{slot.Name}: the input is a string, and YAML respells this value; put it in quotes"),
                _ => throw InputCells.Refusal(slot, value),
            };
        }
        catch (PlumblineException error)
        {
            throw DataRow.Fault(error.Cause, value.Location);
        }
    }

    // YAML reads 007 as 7.
    private static bool IsAsWritten(Value value)
    {
        var written = value.Document.Source.Span[(value.Node.Offset - value.Document.Source.Start)..];
        return written[..(written.IndexOfAny(ScalarEnds) is var end and >= 0 ? end : written.Length)].SequenceEqual(Encoding.UTF8.GetBytes(value.ToString()));
    }
}
