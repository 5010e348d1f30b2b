using Plumbline.Schema;

namespace Plumbline.Drift;

/// <summary>One version of what is known about the shape of a key's payloads. It is immutable.</summary>
public sealed class Baseline
{
    private readonly Profile _profile;

    /// <summary>Takes over the profile, which nobody may change afterwards.</summary>
    internal Baseline(string key, int version, DateTimeOffset timestamp, Value metadata, Profile profile)
    {
        (Key, Version, Metadata, _profile) = (key, version, metadata, profile);

        // No finer than the file holds it, so that every store gives back what it was given.
        Timestamp = DateTimeOffset.FromUnixTimeMilliseconds(timestamp.ToUnixTimeMilliseconds());
    }

    /// <summary>What the payloads are, such as <c>GET /users/{id}</c>. Keys are compared ordinally.</summary>
    public string Key { get; }

    /// <summary>Its number in the key's history. Checks use the highest.</summary>
    public int Version { get; }

    /// <summary>How many payloads it was learned from.</summary>
    public long Samples => _profile.Seen;

    /// <summary>When it last changed, in UTC.</summary>
    public DateTimeOffset Timestamp { get; }

    /// <summary>Any JSON that the user keeps with it. Undefined when there is none.</summary>
    public Value Metadata { get; }

    /// <summary>Reads what <see cref="ToJson"/> wrote, or a snapshot of api-schema-differentiator.</summary>
    /// <param name="json">The text.</param>
    /// <param name="name">What errors call it.</param>
    /// <exception cref="PlumblineException">The text is corrupt, or is in a newer format.</exception>
    public static Baseline Parse(string json, string name = "<baseline>") => BaselineReader.Read(Input.FromText(json, name));

    /// <summary>The baseline as a store keeps it: sorted, indented JSON.</summary>
    public string ToJson() => BaselineWriter.Write(this, _profile);

    /// <summary>A JSON Schema that accepts every payload that was learned.</summary>
    public Value ToSchema() => SchemaLearner.ToSchema(CopyProfile());

    /// <summary>Counts of the caller's own, since a profile is not thread-safe and a baseline is shared.</summary>
    internal Profile CopyProfile()
    {
        var copy = new Profile();
        copy.Merge(_profile);
        return copy;
    }
}
