using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>
/// Judges the differences between two versions of a schema. One rule does most of it: whatever the sender may send, the
/// receiver must accept. The exceptions are policy, and all of them are here.
/// </summary>
/// <param name="all">Every schema that will be compared.</param>
/// <param name="isInContract">Whether a schema that accepts nothing is surely a mistake.</param>
internal sealed class SchemaChanges(SchemaNode[] all, bool isInContract)
{
    // These say how to show or store a value, and rule none out.
    private static readonly string[] FormatsWithoutRules =
        ["binary", "password", "double", "decimal", "number", "integer", "int", "string", "text", "boolean", "html", "markdown", "commonmark"];

    private readonly SchemaComparer _comparer = new(all);
    private readonly Dictionary<(SchemaNode, SchemaNode, Direction, string?), List<Finding>> _judged = [];

    public SchemaComparer Comparer => _comparer;

    /// <param name="log">Takes the changes.</param>
    /// <param name="direction">The way that values travel.</param>
    /// <param name="old">The old schema.</param>
    /// <param name="new">The new schema.</param>
    /// <param name="name">The parameter's name; null for a body.</param>
    /// <param name="oldToNew">How a value written by the old version reaches the new.</param>
    /// <param name="newToOld">And the other way.</param>
    public void Compare(ChangeLog log, Direction direction, SchemaNode old, SchemaNode @new, string? name, Transport oldToNew, Transport newToOld)
    {
        if (_comparer.AreAlike(old, @new))
        {
            return;
        }

        var isReusable = oldToNew == Transport.Typed && newToOld == Transport.Typed;
        if (!isReusable || !_judged.TryGetValue((old, @new, direction, name), out var changes))
        {
            var (lost, gained) = (_comparer.Compare(old, @new, Reading.OldToNew, oldToNew), _comparer.Compare(@new, old, Reading.NewToOld, newToOld));
            changes = direction == Direction.Request ? [.. JudgeRequest(lost, name), .. ListSafe(gained, lost, ChangeRule.RequestWidened, name)]
                : [.. JudgeResponse(gained, lost, name), .. ListSafe(lost, gained, ChangeRule.ResponseNarrowed, name)];
            var sender = direction == Direction.Request ? old : @new;
            if (isInContract && sender.Types != Kinds.None && _comparer.AcceptsNothing(sender))
            {
                changes.Add(ChangeRule.Undecided.At(sender.Source, "the schema changed, but no value satisfies it, so no break can be shown",
                    "Mend its contradiction; plumb generate points to it."));
            }

            if (isReusable)
            {
                _judged[(old, @new, direction, name)] = changes;
            }
        }

        changes.ForEach(log.Add);
    }

    private static IEnumerable<Finding> JudgeRequest(List<Difference> lost, string? name)
    {
        var refusedAt = lost.Where(difference => difference.Kind == DifferenceKind.Refusal).Select(difference => difference.Pointer).ToHashSet();
        return lost.Select(difference => (difference.Kind switch
        {
            DifferenceKind.Refusal => ChangeRule.RequestNarrowed,
            DifferenceKind.OnlyInSource or DifferenceKind.OnlyInTarget when refusedAt.Contains(difference.Pointer) => null,
            DifferenceKind.OnlyInSource => ChangeRule.RequestPropertyRemoved,
            DifferenceKind.OnlyInTarget => ChangeRule.RequestPropertyAdded,
            _ => JudgeOther(difference),
        }) is { } rule ? ToFinding(rule, difference, sourceIsOld: true, name) : null).OfType<Finding>();
    }

    private static IEnumerable<Finding> JudgeResponse(List<Difference> gained, List<Difference> lost, string? name)
    {
        var oneSided = OneSided(gained);
        foreach (var difference in gained)
        {
            var rule = difference.Kind switch
            {
                DifferenceKind.OnlyInSource => ChangeRule.ResponsePropertyAdded,
                DifferenceKind.OnlyInTarget => ChangeRule.ResponsePropertyRemoved,
                _ when difference.Keyword == "undeclared" || (difference.Keyword is "required" or "properties" && oneSided.Contains(difference.Pointer)) => null,
                DifferenceKind.Refusal => IsGrownEnum(difference) ? ChangeRule.ResponseEnumGrown : ChangeRule.ResponseWidened,
                _ => JudgeOther(difference),
            };
            if (rule is null)
            {
                continue;
            }

            // Once a closed object has lost an optional property, only an old value can tell the versions apart.
            var finding = ToFinding(rule, difference, sourceIsOld: false, name);
            var refusals = lost.Where(other => other is { Keyword: "undeclared", Witness.Exists: true }
                && other.Name == difference.Name && ChangeText.Locate(other, sourceIsOld: true) == finding.Location);
            yield return rule == ChangeRule.ResponsePropertyRemoved && finding.Witness is null
                && refusals.MaxBy(other => other.Pointer == difference.Pointer) is { } refused
                ? finding with { Witness = new Witness(refused.Witness, VersionSide.Old), Pointer = refused.Pointer }
                : finding;
        }
    }

    private static bool IsGrownEnum(Difference difference) =>
        difference is { Keyword: "enum" or "const", Source.Values: { } now, Target.Values: { } before }
            && before.Values.Any(value => value.Kind != ValueKind.Null && now.Contains(value));

    private static ChangeRule? JudgeOther(Difference difference) => difference switch
    {
        { Kind: DifferenceKind.Undecided } => ChangeRule.Undecided,
        { Keyword: "deprecated" } => ChangeRule.Deprecation,
        { Keyword: "format" } when IsChecked(difference.Source) || IsChecked(difference.Target) => IsUnknown(difference.Target) ? ChangeRule.Undecided : null,
        { Keyword: "format" } when IsUnknown(difference.Target) => ChangeRule.Undecided,
        _ => ChangeRule.AnnotationChanged,
    };

    private static bool IsChecked(Shape shape) => shape.Parts.Any(part => part.String?.Format is not null || part.Number?.Format is not null);

    /// <summary>A format that the receiver relies on is a constraint even where we cannot check it.</summary>
    private static bool IsUnknown(Shape shape) =>
        shape.Format is { } format && !IsChecked(shape) && StringFormat.Find(format) is null
            && NumberFormat.Find(format) is null && !FormatsWithoutRules.Contains(format);

    private static HashSet<string> OneSided(List<Difference> differences) =>
        [.. differences.Where(difference => difference.Kind is DifferenceKind.OnlyInSource or DifferenceKind.OnlyInTarget).Select(difference => difference.Pointer)];

    /// <summary>What the receiver accepts beyond what the sender sends, apart from the other face of a change that is already reported.</summary>
    private static IEnumerable<Finding> ListSafe(List<Difference> spare, List<Difference> reported, ChangeRule rule, string? name)
    {
        var sourceIsOld = rule == ChangeRule.ResponseNarrowed;
        var oneSided = OneSided(reported);
        var said = reported.Where(difference => difference.Kind == DifferenceKind.Refusal)
            .Select(difference => (difference.Pointer, ChangeText.Describe(difference, !sourceIsOld))).ToHashSet();
        return spare.Where(difference => difference is { Kind: DifferenceKind.Refusal, Keyword: not ("undeclared" or "overlap") })
            .Where(difference => !oneSided.Contains(difference.Pointer) && !said.Contains((difference.Pointer, ChangeText.Describe(difference, sourceIsOld))))
            .Select(difference => ToFinding(rule, difference, sourceIsOld, name));
    }

    private static Finding ToFinding(ChangeRule rule, Difference difference, bool sourceIsOld, string? name)
    {
        var change = ChangeText.Describe(difference, sourceIsOld);
        var message = rule != ChangeRule.Undecided ? change : $"{change}; it may break clients, but {difference.Doubt ?? "this format cannot be checked"}";
        return new Finding(rule.Id, rule.Severity, Phrases.About(name is null ? difference.Pointer : JsonPointer.Append("", name) + difference.Pointer, message))
        {
            Pointer = difference.Pointer,
            Location = ChangeText.Locate(difference, sourceIsOld),
            Witness = difference.Witness.Exists && rule != ChangeRule.RequestPropertyAdded
                ? new Witness(difference.Witness, sourceIsOld ? VersionSide.Old : VersionSide.New)
                : null,
            Hint = MigrationHints.For(rule, difference),
            Identity = change,
            Detail = difference,
        };
    }
}
