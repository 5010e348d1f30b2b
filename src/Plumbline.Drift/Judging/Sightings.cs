using Plumbline.Schema;

namespace Plumbline.Drift;

/// <summary>Where in a payload a change shows.</summary>
/// <param name="Root">The payload.</param>
/// <param name="Value">The value concerned, or the object that lacks a field.</param>
/// <param name="Missing">The name that it lacks.</param>
internal readonly record struct Spot(Value Root, Value Value, string? Missing = null)
{
    /// <summary>The value to point at in the file, where that is not the one concerned.</summary>
    public Value Shown { get; init; }

    public string Pointer => JsonPointer.Between(Root, Value) is var pointer && Missing is null ? pointer : JsonPointer.Append(pointer, Missing!);

    public SourceLocation Location => (Shown.Exists ? Shown : Value).Location;
}

/// <summary>The changes under one key. One that shows in many items or samples is one finding, at its first place.</summary>
internal sealed class Sightings(string? key, IgnoredPaths ignored, Action<Finding> overflow)
{
    // Past this, a stream of ever new names would be held in memory.
    private const int MostKept = 20_000;

    private readonly OrderedDictionary<(string Rule, string Pointer, string? Statement), (Finding? Finding, long Times)> _seen = [];

    public bool HasDrift { get; private set; }

    public IEnumerable<Finding> Findings => _seen.Values.Where(seen => seen.Finding is not null)
        .Select(seen => seen.Times == 1 ? seen.Finding! : seen.Finding! with { Message = $"{seen.Finding.Message} (seen {Wording.Counted(seen.Times, "time")})" });

    public void Add(Place place, Verdict verdict, Spot? spot)
    {
        var isReplyError = verdict.Rule == DriftRules.ReplyError;
        var identity = (verdict.Rule.Id, place.Pointer, isReplyError ? verdict.Statement : null);
        if (_seen.TryGetValue(identity, out var seen))
        {
            _seen[identity] = (seen.Finding, spot is null ? 1 : seen.Times + 1);
            return;
        }

        var finding = ignored.Covers(place) ? null : ToFinding(place, verdict, spot, isReplyError);
        HasDrift |= finding is not null && !isReplyError;
        if (_seen.Count < MostKept)
        {
            _seen[identity] = (finding, 1);
        }
        else if (finding is not null)
        {
            overflow(finding);
        }
    }

    private Finding ToFinding(Place place, Verdict verdict, Spot? spot, bool isReplyError)
    {
        var statement = Secrets.MaskKeys(verdict.Statement);
        var finding = new Finding(verdict.Rule.Id, verdict.Rule.Severity, isReplyError ? statement : place.About(statement))
        {
            Operation = key,
            Pointer = place.Pointer,
            Hint = verdict.Hint,
            Identity = isReplyError ? verdict.Statement : "",
        };
        if (spot is not { } found)
        {
            return finding;
        }

        // The fingerprint follows the field, whichever item shows the change and whatever the counts are by then.
        var isSecret = statement != verdict.Statement
            || place.Steps.Any(step => step is not null && FieldNames.DiscretionFor(Utf8Text.Encode(step)) == Discretion.Secret);
        return finding with { FixedFingerprint = finding.Fingerprint, Pointer = found.Pointer, Location = isSecret ? found.Location with { Excerpt = null } : found.Location };
    }
}
