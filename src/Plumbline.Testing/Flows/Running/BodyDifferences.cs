using Plumbline.Diff;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>Tells how a body differs from the one that was expected.</summary>
internal static class BodyDifferences
{
    public const string Part = "response body";

    /// <param name="expected">The body that was expected.</param>
    /// <param name="actual">The one that came.</param>
    /// <param name="source">The expected body as it is written, for the findings' places.</param>
    /// <param name="options">What counts as a difference.</param>
    /// <param name="show">Spells the value at a pointer.</param>
    /// <param name="cancellation">Stops the comparison.</param>
    public static IEnumerable<Finding> Between(Value expected, Value actual, Value source, DiffOptions options, Func<Value, string, string> show, CancellationToken cancellation) =>
        DocumentDiff.Compare(expected, actual, options, cancellation).Changes.Select(change =>
        {
            var pointer = change.NewPointer ?? change.Pointer;
            var statement = change.Kind switch
            {
                ChangeKind.Added => "is not expected",
                ChangeKind.Removed => "is missing",
                ChangeKind.Moved => "is out of order",
                _ => "differs",
            };
            var written = change.Kind == ChangeKind.Added ? default : JsonPointer.Resolve(source, change.Pointer);
            return new Finding(FlowRules.Body, Severity.Error, $"{(pointer == "" ? "the body" : Phrases.Field(pointer))} {statement}")
            {
                Part = Part,
                Pointer = pointer,
                Mismatch = change.Kind == ChangeKind.Moved ? new($"at {change.Pointer}", $"at {pointer}") : new(show(change.Old, pointer), show(change.New, pointer)),
                Location = (written.Exists ? written : source).Location,
            };
        });
}
