using System.Globalization;
using Plumbline.Schema;

namespace Plumbline.Drift;

/// <summary>Reads a baseline in our format or in api-schema-differentiator's, and refuses anything less than a whole one.</summary>
internal static class BaselineReader
{
    private static readonly ReadOptions StrictJson = new() { Format = DocumentFormat.Json };

    public static Baseline Read(Input input) => Read(ReadJson(input));

    public static Value ReadJson(Input input)
    {
        try
        {
            var document = input.Read(StrictJson);
            return document.DuplicateKeys.Count == 0 ? document.Root : throw new PlumblineException("an object in it has a name twice", document.Root.Location);
        }
        catch (PlumblineException error) when (error.Location is { } place)
        {
            var isConflict = place.Excerpt?.StartsWith("<<<<<<<", StringComparison.Ordinal) == true;
            throw Corrupt(isConflict ? "it holds an unresolved merge conflict" : error.Cause, place, error);
        }
    }

    public static Baseline Read(Value root)
    {
        // A newer format may differ in anything else, so this comes first.
        var format = root["formatVersion"];
        if (WholeNumber(format) is > BaselineWriter.FormatVersion and var newer)
        {
            throw new PlumblineException(
                $"this baseline has format {newer}, and this release reads up to {BaselineWriter.FormatVersion}; upgrade Plumbline", format.Location);
        }

        try
        {
            return ReadMembers(root);
        }
        catch (PlumblineException error)
        {
            throw Corrupt(error.Cause, error.Location ?? root.Location, error);
        }
    }

    /// <summary>Whether a document is meant as a baseline, and is no payload. It may still be corrupt.</summary>
    public static bool Recognises(Value root) => root["key"].Exists && root["version"].Exists && root["timestamp"].Exists
        && (root["formatVersion"].Exists || (root["schema"].Exists && root["sampleCount"].Exists));

    public static PlumblineException Corrupt(string cause, SourceLocation place, Exception? inner = null) =>
        new($"this baseline is corrupt: {cause}; restore the file, or delete it", place, inner);

    private static Baseline ReadMembers(Value root)
    {
        if (root.Kind != ValueKind.Object)
        {
            throw new PlumblineException("it is not a JSON object", root.Location);
        }

        var key = root["key"].AsString() is { Length: > 0 } text ? text : throw Wrong(root, "key", "a string that is not empty");
        var version = WholeNumber(root["version"]) is <= int.MaxValue and var number ? (int)number : throw Wrong(root, "version", "a whole number");
        if (!DateTimeOffset.TryParse(root["timestamp"].AsString(), CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var timestamp))
        {
            throw Wrong(root, "timestamp", "a date and time");
        }

        var profile = root["schema"].Exists && !root["formatVersion"].Exists ? DifferentiatorProfile(root) : OwnProfile(root);
        return profile.Seen > 0 ? new Baseline(key, version, timestamp, root["metadata"], profile) : throw new PlumblineException("it has no samples", root.Location);
    }

    private static Profile OwnProfile(Value root) =>
        WholeNumber(root["formatVersion"]) != BaselineWriter.FormatVersion ? throw Wrong(root, "formatVersion", $"{BaselineWriter.FormatVersion}")
        : root["shape"].Exists ? ProfileReader.Read(root["shape"])
        : throw Wrong(root, "shape", "an object");

    private static Profile DifferentiatorProfile(Value root) => WholeNumber(root["sampleCount"]) is > 0 and var samples
        ? DifferentiatorShape.Read(root["schema"], samples)
        : throw Wrong(root, "sampleCount", "a whole number from 1");

    private static long? WholeNumber(Value value) =>
        value.Kind == ValueKind.Number && long.TryParse(value.Utf8, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static PlumblineException Wrong(Value root, string name, string expected) => root[name] is { Exists: true } value
        ? new PlumblineException($"\"{name}\" must be {expected}, not {JsonText.Brief(value)}", value.Location)
        : new PlumblineException($"\"{name}\" is missing", root.Location);
}
