using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>A place in a request: a parameter or the body, and a pointer into its value.</summary>
/// <param name="Part">The position among the operation's parameters; one past them for the body.</param>
/// <param name="Pointer">Empty for the whole value.</param>
internal readonly record struct Spot(int Part, string Pointer = "")
{
    public bool Holds(Spot other) => Part == other.Part && (other.Pointer + "/").StartsWith(Pointer + "/", StringComparison.Ordinal);

    public Spot Below(string name) => this with { Pointer = JsonPointer.Append(Pointer, name) };
}

/// <summary>The values of a request, before they are written out and judged.</summary>
/// <param name="Parts">One for each parameter, then the body. Undefined is absent.</param>
/// <param name="Media">The body's media type; null for an operation without one.</param>
internal sealed record Draft(Value[] Parts, Representation? Media)
{
    /// <summary>The places that the request is about, which live ids and unique values must leave alone.</summary>
    public Spot[] Focus { get; init; } = [];

    /// <summary>Whether a sound API may refuse it for reasons that a contract cannot state, such as an end before its start.</summary>
    public bool IsEdgy { get; init; }

    /// <summary>The places that get an id which nothing has yet, a new one each time that the request is sent.</summary>
    public Spot[] NewIds { get; init; } = [];

    /// <summary>Whether it is an update to ordinary values, which a later read must show.</summary>
    public bool MustShow { get; init; }

    /// <summary>A place that repeats another, also after that one is given a live id or a unique value.</summary>
    public (Spot From, Spot To)? Echo { get; init; }

    /// <summary>Something wrong with the message itself, in place of its values.</summary>
    public Probe? Probe { get; init; }

    public Value Body => Parts[^1];

    public Value this[Spot spot] =>
        spot.Part >= Parts.Length ? default : spot.Pointer.Length == 0 ? Parts[spot.Part] : JsonPointer.Resolve(Parts[spot.Part], spot.Pointer);

    /// <summary>The draft with a value replaced, added to its object or, when undefined, removed. Nothing changes where the parent is absent.</summary>
    public Draft With(Spot spot, Value value)
    {
        var parts = (Value[])Parts.Clone();
        parts[spot.Part] = Graft.At(parts[spot.Part], spot.Pointer, value);
        return this with { Parts = parts };
    }

    public Draft Aimed(Spot spot, Value value) => With(spot, value) with { Focus = [.. Focus, spot] };
}

internal enum ProbeKind
{
    /// <summary>A method that the path does not have.</summary>
    Method,

    /// <summary>This text as the body.</summary>
    RawBody,

    /// <summary>A Content-Type that the operation does not take; empty for none.</summary>
    ContentType,

    /// <summary>One of the operation's own response types as the only one accepted.</summary>
    Accept,

    /// <summary>Each query parameter twice.</summary>
    RepeatedQuery,
    NoCredentials,
    InvalidCredentials,
    LesserCredentials,
}

internal sealed record Probe(ProbeKind Kind, string Text = "");
