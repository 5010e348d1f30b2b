namespace Plumbline.Schema;

/// <summary>How a clause relates to other schemas.</summary>
internal enum ClauseRole
{
    /// <summary>It tests the value as a whole.</summary>
    Assertion,

    /// <summary>Its schema applies to the same value.</summary>
    Part,

    /// <summary>Its schema applies to the same value where <see cref="Clause.Selector"/> holds.</summary>
    Conditional,

    /// <summary>One of its union's branches applies.</summary>
    Union,

    /// <summary>Its schema applies to the member called <see cref="Clause.Name"/>.</summary>
    Property,

    /// <summary>Its schema applies to the members whose names meet <see cref="Clause.Selector"/>.</summary>
    Members,

    /// <summary>Its schema applies to the item at <see cref="Clause.Position"/>.</summary>
    Item,

    /// <summary>Its schema applies to the items from <see cref="Clause.Position"/> on.</summary>
    Items,
}

/// <summary>One demand of a schema that can fail alone: a keyword, or one entry of a keyword such as <c>required</c>.</summary>
internal sealed record Clause(SchemaNode Owner, string Keyword, Term Term, ClauseRole Role = ClauseRole.Assertion, SchemaNode? Schema = null)
{
    public string? Name { get; init; }

    /// <summary>For <c>dependentRequired</c>, the property whose presence demands <see cref="Name"/>.</summary>
    public string? Trigger { get; init; }

    public int Position { get; init; }

    public Term? Selector { get; init; }

    public Union? Union { get; init; }
}
