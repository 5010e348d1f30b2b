using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>One input, or one member inside an input, that a column or a key fills.</summary>
internal sealed record InputSlot(IReadOnlyList<string> Path, Shape Shape)
{
    public string Name => string.Join('.', Path);

    public bool IsSecret => Path.Any(Secrets.LooksSecret) || Shape.Format == "password" || Shape.Parts.Any(part => part.WriteOnly);
}

/// <summary>Finds the input that a column's heading, or a row's key, stands for.</summary>
internal sealed class DeclaredInputs(Shape shape, IEnumerable<string> supplied, IEnumerable<string> used)
{
    private const int ShortestMisspelling = 5;

    public IReadOnlyList<string> All { get; } = [.. Shape.NamesIn(shape.Roots).Union(used)];

    /// <summary>The required inputs that only the file can give.</summary>
    public IReadOnlyList<string> Needed { get; } = [.. shape.Required.Except(supplied).Where(name => !ShapeOf(shape, name).Default.Exists)];

    /// <summary>What applies to a member, in whichever branch of a union declares it.</summary>
    public static Shape ShapeOf(Shape owner, string name) =>
        !owner.Declares(name) && owner.Variants.Where(variant => variant.Declares(name)).ToList() is [_, ..] branches
            && branches.DistinctBy(branch => branch.Property(name).Types).Count() == 1
            && (branches.Count == 1 || branches[0].Property(name).Values is null)
            ? branches[0].Property(name)
            : owner.Property(name);

    public bool Knows(string heading) => Candidates(shape, All, heading).Count > 0;

    /// <summary>The slot for each heading: null for a blank one, and for a note, which starts with <c>#</c>.</summary>
    /// <exception cref="PlumblineException">A heading is repeated, misspelt or forbidden, or could be two inputs.</exception>
    public InputSlot?[] Resolve(IReadOnlyList<string> headings, Func<int, SourceLocation> locate)
    {
        var slots = new InputSlot?[headings.Count];
        for (var i = 0; i < slots.Length; i++)
        {
            var heading = headings[i];
            var slot = IsNote(heading) ? null : Candidates(shape, All, heading) switch
            {
                [] => Undeclared(heading, headings, locate, i),
                [var only] => only,
                var several => throw DataRow.Fault(
                    $"{JsonText.Quote(heading)} could be the input {Phrases.List([.. several.Select(one => one.Name)], "or")}; spell it as one of them", locate(i)),
            };
            if (slot is not null && Array.FindIndex(slots, other => other?.Path.Zip(slot.Path).All(pair => pair.First == pair.Second) == true) is var earlier and >= 0)
            {
                throw DataRow.Fault($"{JsonText.Quote(headings[earlier])} and {JsonText.Quote(heading)} both give the input {slot.Name}; keep one", locate(i));
            }

            slots[i] = slot;
        }

        return slots;
    }

    /// <summary>The row as one object.</summary>
    /// <exception cref="PlumblineException">A required input has no value.</exception>
    public Value Assemble(IReadOnlyList<(InputSlot Slot, Value Value)> cells) =>
        Needed.FirstOrDefault(name => !cells.Any(cell => cell.Slot.Path[0] == name)) is { } missing
            ? throw new PlumblineException($"the required input {missing} has no value in this row")
            : Nest(cells, 0);

    private static Value Nest(IEnumerable<(InputSlot Slot, Value Value)> cells, int depth) => Value.ObjectOf(cells
        .GroupBy(cell => cell.Slot.Path[depth])
        .Select(group => (group.Key, group.First().Slot.Path.Count == depth + 1 ? group.First().Value : Nest(group, depth + 1))));

    private static List<InputSlot> Candidates(Shape owner, IReadOnlyList<string> names, string heading)
    {
        var plain = Names.Plain(heading);
        var matches = names.Contains(heading) ? [heading] : names.Where(name => plain.Length > 0 && Names.Plain(name) == plain).ToList();
        if (matches.Count > 0 || heading.Split('.', 2) is not [var head, var rest])
        {
            return [.. matches.Select(name => new InputSlot([name], ShapeOf(owner, name)))];
        }

        return [.. Candidates(owner, names, head).Where(outer => outer.Shape.AsksFor(Kinds.Object)).SelectMany(outer =>
            Candidates(outer.Shape, [.. Shape.NamesIn(outer.Shape.Roots)], rest).DefaultIfEmpty(new([rest], outer.Shape.Property(rest)))
                .Select(inner => inner with { Path = [.. outer.Path, .. inner.Path] }))];
    }

    // A slip in a heading would otherwise run every row with the input's default.
    private static bool IsMisspelling(string heading, string name) => name.Length >= ShortestMisspelling && heading.Length <= name.Length + 1
        && heading.Where(char.IsDigit).SequenceEqual(name.Where(char.IsDigit))
        && Suggestion.Distance(heading, name) is var distance && (distance == 1 || (distance == 2 && heading.Order().SequenceEqual(name.Order())));

    private bool IsNote(string heading) => heading is "" or ['#', ..] && !All.Contains(heading);

    private InputSlot Undeclared(string heading, IReadOnlyList<string> headings, Func<int, SourceLocation> locate, int position)
    {
        var slot = new InputSlot([heading], shape.Property(heading));
        var unfilled = All.Where(name => !headings.Any(other => Names.Plain(other) == Names.Plain(name))).ToList();
        return slot.Shape.Types == Kinds.None || unfilled.Exists(name => IsMisspelling(Names.Plain(heading), Names.Plain(name)))
            ? throw DataRow.Fault($"the workflow has no input {JsonText.Quote(heading)}{Suggestion.For(heading, unfilled)}; if it is a note, start its name with #", locate(position))
            : slot;
    }
}
