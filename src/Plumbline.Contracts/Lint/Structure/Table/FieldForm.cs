namespace Plumbline.Contracts;

/// <summary>What may stand in a field of an OpenAPI object.</summary>
/// <param name="Wanted">Its description in a message, such as "a string".</param>
internal abstract record FieldForm(string Wanted)
{
    /// <summary>The user's own data, such as an example. Nothing in it is a keyword.</summary>
    public sealed record Data() : FieldForm("any value");

    /// <summary>A value that is judged whole.</summary>
    public sealed record Simple(string Wanted, Func<Value, bool> Accepts) : FieldForm(Wanted)
    {
        /// <summary>The strings that it accepts, where they can be listed.</summary>
        public string[] Words { get; init; } = [];
    }

    /// <param name="Kind">The object's type.</param>
    /// <param name="MayRefer">Whether the specification allows a reference in its place.</param>
    public sealed record Typed(ObjectKind Kind, bool MayRefer) : FieldForm("an object");

    public sealed record List(FieldForm Item) : FieldForm("an array")
    {
        public bool NeedsItem { get; init; }

        public bool IsUnique { get; init; }
    }

    /// <param name="Entry">What each member is.</param>
    /// <param name="Names">What members may be called.</param>
    public sealed record Map(FieldForm Entry, Simple? Names = null) : FieldForm("an object");

    /// <summary>An AsyncAPI schema, whose format is named by the object around it, or else by itself.</summary>
    public sealed record MessageSchema(bool IsInOwnersFormat) : FieldForm("an object");

    /// <summary>One type for values of a JSON kind, and another for the rest.</summary>
    public sealed record Either(ValueKind Kind, FieldForm Then, FieldForm Otherwise) : FieldForm($"{Otherwise.Wanted}, or {Then.Wanted}");
}
