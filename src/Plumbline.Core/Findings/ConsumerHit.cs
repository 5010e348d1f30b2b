namespace Plumbline;

/// <summary>A line of a consumer that a change reaches.</summary>
public sealed class ConsumerHit
{
    internal ConsumerHit(string consumer, SourceLocation location, HitEffect effect, string reason) => (Consumer, Location, Effect, Reason) = (consumer, location, effect, reason);

    /// <summary>A pact's consumer, or else the path that the user gave.</summary>
    public string Consumer { get; }

    /// <summary>The consumer's own line.</summary>
    public SourceLocation Location { get; }

    /// <summary>What the change does to it.</summary>
    public HitEffect Effect { get; }

    /// <summary>What the consumer does there, such as <c>reads items[].name</c>.</summary>
    public string Reason { get; }
}

/// <summary>What a change does to a line of a consumer, from the least to the worst.</summary>
public enum HitEffect
{
    /// <summary>It goes on working, perhaps with less: it can do without the field, say.</summary>
    Copes,

    /// <summary>That depends on what cannot be seen, such as a value that it is given.</summary>
    MayBreak,

    /// <summary>It relies on what changed.</summary>
    Breaks,
}
