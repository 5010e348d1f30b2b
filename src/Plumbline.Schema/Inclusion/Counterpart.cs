using System.Collections.Immutable;

namespace Plumbline.Schema;

/// <summary>One variant of the source beside the branches of the target that are meant for it.</summary>
/// <param name="Source">The variant.</param>
/// <param name="Context">What its values meet: the variant's own term, and the kinds or the tag that led to these branches.</param>
/// <param name="Guards">
/// The target's schemas that apply, each with what must hold for its refusal to count. Inside a union, that is that no
/// other branch accepts the value.
/// </param>
internal sealed record Counterpart(Shape Source, Term Context, ImmutableList<(SchemaNode Root, Term Guard)> Guards)
{
    private Shape? _target;

    /// <summary>The unions whose branch has been chosen.</summary>
    public ImmutableHashSet<Union> Opened { get; init; } = [];

    /// <summary>Under a condition such as <c>if</c>, the target's schemas that apply anyway.</summary>
    public Shape? Outright { get; init; }

    /// <summary>Whether the source lacks the same condition, so that what it says about the case is not at hand.</summary>
    public bool IsPartial { get; init; }

    public Shape Target => _target ??= new Shape(Guards.Select(entry => entry.Root));

    public Counterpart Within(Union union, SchemaNode branch, Term context, Term guard) =>
        new(Source, context, Guards.Add((branch, guard))) { Opened = Opened.Add(union), Outright = Outright, IsPartial = IsPartial };
}
