using System.Globalization;

namespace Plumbline.Diff;

/// <summary>One change in words. Its values are masked and shortened, but not yet escaped for a format.</summary>
/// <param name="Values">The value that came, went or moved, or the old one and the new one. None when there are <paramref name="Lines"/>.</param>
/// <param name="Types">The two types of a type change.</param>
/// <param name="NewPlace">The place on the new side, where that is another.</param>
/// <param name="Lines">The line diff of long text.</param>
internal sealed record ListedChange(string[] Values, string? Types, string? NewPlace, IReadOnlyList<DiffLine> Lines);

/// <summary>What every format for people says about a result.</summary>
internal sealed class ChangeListing(DiffResult result, DiffWriteOptions options)
{
    private const int ValueLength = 100;
    private const int MovedValueLength = 60;

    private readonly Masking _masking = new(isOn: !options.ShowSecrets);

    public IReadOnlyList<Change> Changes { get; } = result.Changes.Count <= options.MaxChanges ? result.Changes : [.. result.Changes.Take(options.MaxChanges)];

    /// <summary>The counts, as in "3 changes: 1 added, 2 changed."</summary>
    public string Tally()
    {
        var counts = result.Changes.CountBy(change => change.Kind).OrderBy(count => count.Key)
            .Select(count => string.Create(CultureInfo.InvariantCulture, $"{count.Value:N0} {ChangeWords.Name(count.Key)}"));
        var cut = Changes.Count < result.Changes.Count ? $" The first {Changes.Count} are shown." : "";
        return result.AreEqual ? "No differences." : $"{Wording.Counted(result.Changes.Count, "change")}: {string.Join(", ", counts)}.{cut}";
    }

    public string Place(Change change) => Place((change.OldPath ?? change.NewPath)!);

    /// <summary>A run of a path's steps, spelt so that it continues the steps before it.</summary>
    public string Place(ValuePath[] steps, int from, int to) => options.DeepDiffPaths
        ? (from == 0 ? "root" : "") + string.Concat(steps[from..to].Select(step => step.LastStepForDeepDiff()))
        : to == 0 ? "(root)" : JsonPointer.From(steps[from..to].Select(step => step.Name ?? step.Position.ToString(CultureInfo.InvariantCulture)));

    public ListedChange Describe(Change change)
    {
        var newPlace = change.NewPointer is null ? null : Place(change.NewPath!);
        var isSecret = _masking.Covers(result.Old, change.OldPath, change.Old) || _masking.Covers(result.New, change.NewPath, change.New);
        if (change.Kind == ChangeKind.Changed && !isSecret && IsLongText(change.Old, change.New))
        {
            return new([], null, newPlace, TextExcerpt.Of(change.Old.AsText()!, change.New.AsText()!, _masking));
        }

        string Shown(Value value, int length = ValueLength) => _masking.Brief(value, isSecret, length);
        string[] values = change.Kind switch
        {
            ChangeKind.Added => [Shown(change.New)],
            ChangeKind.Removed => [Shown(change.Old)],
            ChangeKind.Moved => [Shown(change.Old, MovedValueLength)],
            _ => [Shown(change.Old), Shown(change.New)],
        };
        var hasOtherType = change.Kind == ChangeKind.TypeChanged && change.Old.Kind != change.New.Kind;
        return new(values, hasOtherType ? $"{change.Old.Kind} to {change.New.Kind}".ToLowerInvariant() : null, newPlace, []);
    }

    // Cutting such values short could cut off the very difference.
    private static bool IsLongText(Value old, Value @new) =>
        old.Kind == @new.Kind && old.Kind is ValueKind.String or ValueKind.Number && !old.Utf8.SequenceEqual(@new.Utf8) && (IsLong(old) || IsLong(@new));

    private static bool IsLong(Value text) => text.Utf8.Length > ValueLength || text.Utf8.TrimEnd((byte)'\n').Contains((byte)'\n') || text.ToString().Length > ValueLength;

    private string Place(ValuePath path)
    {
        var steps = path.Steps().ToArray();
        return Place(steps, 0, steps.Length);
    }
}
