namespace Plumbline.Schema;

/// <summary>
/// How two schemas are compared. As versions of a message, a property that only one side declares is a difference of its
/// own, and the source is taken not to use a name that it does not declare.
/// </summary>
internal enum Reading
{
    /// <summary>By the values alone.</summary>
    Exact,

    /// <summary>As versions of a message, of which the source is the old one.</summary>
    OldToNew,

    /// <summary>As versions of a message, of which the source is the new one.</summary>
    NewToOld,
}

/// <summary>How a value is written in a message.</summary>
internal enum Carrier
{
    /// <summary>With its types, as in JSON.</summary>
    Typed,

    /// <summary>As text at every level, so 5 and "5" look the same and there is no null: a parameter, or XML.</summary>
    Text,

    /// <summary>As the fields of a form, which are text, though an object inside one is JSON again.</summary>
    Form,

    /// <summary>As one field of a form.</summary>
    Field,
}

/// <summary>What a source schema and a target schema say about one place in a value. Pairs form a graph, as schemas do.</summary>
/// <param name="source">It may allow more than can really occur there; a witness for the whole value settles that.</param>
/// <param name="target">The target's schemas for the place.</param>
/// <param name="reading">How they are compared.</param>
/// <param name="carrier">How the value there is written.</param>
/// <param name="isPartial">Whether a side says more about the place elsewhere, so that a name missing here means nothing.</param>
internal sealed class Pair(Shape source, Shape target, Reading reading, Carrier carrier, bool isPartial)
{
    public Shape Source { get; } = source;

    public Shape Target { get; } = target;

    public Reading Reading { get; } = reading;

    public Carrier Carrier { get; } = carrier;

    public bool IsPartial { get; } = isPartial;

    public bool IsCompared { get; set; }

    public List<Difference> Differences { get; } = [];

    public List<Step> Steps { get; } = [];
}

/// <summary>The way from a pair to the pair for a member or an item.</summary>
/// <param name="Inner">The pair for the member or the item.</param>
/// <param name="Context">What the container meets for the step to matter: its branch, and that no other branch excuses it.</param>
/// <param name="Name">The member's name, where it has one.</param>
/// <param name="Names">Otherwise, what the member's name meets.</param>
/// <param name="Position">For an item, its position, or the first of the positions that are alike.</param>
/// <param name="IsTail">Whether any item from that position on will do.</param>
internal sealed record Step(Pair Inner, Term Context, string? Name = null, Term? Names = null, int Position = 0, bool IsTail = false)
{
    /// <summary>The step in a pointer, where there is no value to take it from.</summary>
    public string Label => Name ?? (Names is null ? $"{Position}" : "*");

    /// <summary>Turns a statement about the member or the item into one about its container.</summary>
    public Term Lift(Terms terms, Term inner) => terms.And(Context,
        Name is not null ? terms.Has(Name, inner)
        : Names is not null ? terms.HasSome(Names, inner)
        : IsTail ? terms.And(terms.Type(Kinds.Array), terms.Contains(Position, inner, 1))
        : terms.HasAt(Position, inner));

    /// <summary>The members or items of a container that the step leads to.</summary>
    public IEnumerable<(string Label, Value Value)> ChildrenOf(Solver solver, Value container) =>
        Names is not null ? container.Members.Where(member => solver.Accepts(Names, member.Key)).Select(member => (member.Name, member.Value))
        : IsTail ? container.Items.Index().Skip(Position).Select(entry => ($"{entry.Index}", entry.Item))
        : JsonPointer.Step(container, Label) is { Exists: true } child ? [(Label, child)] : [];
}
