using Plumbline.Drift;
using Plumbline.Schema;

namespace Plumbline.Monitor;

/// <summary>Takes out of a shape what an accepted change replaces, so that going back is a change too. All else that was learned stays.</summary>
internal static class Reshaping
{
    /// <returns>A copy, to which the sample is still to be added.</returns>
    public static Profile Apply(Profile known, Sample sample, List<Finding> drift)
    {
        var copy = new Profile();
        copy.Merge(known);
        foreach (var finding in sample.IsXml ? [] : drift.Where(IsReplacement))
        {
            string[] steps = [.. JsonPointer.Steps(finding.Pointer ?? "")];
            if (steps.Length == 0)
            {
                return new Profile();
            }

            Replace(copy, sample.Value, steps);
        }

        return copy;
    }

    private static bool IsReplacement(Finding finding) =>
        finding.Rule == DriftRules.FieldRemoved.Id || finding.Rule == DriftRules.TypeChanged.Id || finding.Rule == DriftRules.NestingChanged.Id;

    private static void Replace(Profile? place, Value value, ReadOnlySpan<string> steps)
    {
        var inner = JsonPointer.Step(value, steps[0]);
        var tag = value.Kind == ValueKind.Object && place?.IgnoresTags == false ? Tag.At(Tag.NameIn(value)) : null;
        var objects = value.Kind == ValueKind.Object ? place?.Objects.FirstOrDefault(known => Equals(known.Tag, tag)) : null;
        var field = objects?.Fields.Find(steps[0]);
        if (steps.Length > 1)
        {
            Replace(value.Kind == ValueKind.Array ? place?.Items : field?.Profile, inner, steps[1..]);
        }
        else if (field is not null)
        {
            objects!.Fields.RemoveAll(other => other == field);
            if (inner.Exists)
            {
                Retype(objects.Fields.Add(field.Name).Profile, field.Profile, inner);
            }

            objects.Settle();
        }
    }

    /// <summary>Counts the new value in place of each old one, so that the field stays as required and as nullable as it was.</summary>
    private static void Retype(Profile fresh, Profile old, Value value)
    {
        var once = new Profile();
        once.Add(value, Discretion.Secret);
        for (var left = old.Seen - old.Nulls; left > 0; left /= 2)
        {
            var twice = new Profile();
            twice.Merge(once);
            twice.Merge(once);
            fresh.Merge(left % 2 == 1 ? once : new Profile());
            once = twice;
        }

        (fresh.Nulls, fresh.Seen) = (old.Nulls, old.Seen);
    }
}
