using Plumbline.Schema;
using Plumbline.Testing;

namespace Plumbline.Monitor;

/// <summary>What <c>required_fields</c> and <c>field_types</c> say. A field that has a type but is not required may be absent.</summary>
internal sealed class FieldExpectations(FieldPath[] required, (FieldPath Path, FieldType Type)[] types)
{
    public bool IsEmpty => required.Length + types.Length == 0;

    public List<Finding> Judge(Value body)
    {
        var missing = required.SelectMany(path => path.Follow(body).Where(spot => !spot.Value.Exists).GroupBy(spot => spot.Shape).Select(same => (path, same)))
            .DistinctBy(found => found.same.Key)
            .Select(found => Report(CheckRules.MissingField, Severity.Error, found.same, Missing(found.same.First()), new("present", "absent"), found.path.Source));
        var mistyped =
            from expected in types
            from same in expected.Path.Follow(body).Where(spot => spot.Value.Exists && !expected.Type.Allows(spot.Value)).GroupBy(spot => spot.Shape)
            let actual = FieldType.Describe(same.First().Value)
            select Report(CheckRules.WrongType, Severity.Warning, same, $"is {actual}, not {expected.Type.Text}", new(expected.Type.Text, actual), expected.Path.Source);
        return [.. missing, .. mistyped];
    }

    /// <summary>Whether the check itself allows the value at a place, whatever was learned there.</summary>
    public bool Allows(Value body, string? pointer) =>
        types.Any(expected => expected.Path.Follow(body).Exists(spot => spot.Pointer == pointer && spot.Value.Exists && expected.Type.Allows(spot.Value)));

    private static string Missing(FieldSpot spot) => spot.Parent.Kind >= ValueKind.Array ? "is missing" : $"is missing, since what should hold it is {FieldType.Describe(spot.Parent)}";

    private static Finding Report(string rule, Severity severity, IGrouping<string, FieldSpot> same, string statement, Mismatch mismatch, Value source)
    {
        var (pointer, count) = (same.First().Pointer, same.Count());
        var finding = new Finding(rule, severity, $"{(pointer == "" ? "the body" : Phrases.Field(pointer))} {statement}{(count > 1 ? $" (seen {Wording.Counted(count, "time")})" : "")}")
        {
            Part = BodyDifferences.Part,
            Pointer = same.Key,
            Mismatch = mismatch,
            Location = source.Location,
            Identity = "",
        };

        // The fingerprint follows the field, whichever item shows the fault.
        return finding with { FixedFingerprint = finding.Fingerprint, Pointer = pointer };
    }
}
