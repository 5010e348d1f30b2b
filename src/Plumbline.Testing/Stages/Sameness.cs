using Plumbline.Diff;

namespace Plumbline.Testing;

/// <summary>Holds inputs against an original, document by document.</summary>
internal sealed class Sameness(Input original, ReportBuilder report, StageLedger ledger, CancellationToken cancellation)
{
    public const string Rule = "differs-from-original";

    /// <exception cref="PlumblineException">The original cannot be read.</exception>
    public void Check(IEnumerable<Input> inputs)
    {
        original.KeepForRereading(cancellation);
        foreach (var input in inputs)
        {
            using var expected = DocumentSequence.Open(original, ReadOptions.Payload, cancellation);
            using var actual = TryOpen(input);
            if (actual is not null)
            {
                Compare(expected, actual, input.Name);
            }
        }
    }

    private static string Describe(Change change) => change.Kind switch
    {
        ChangeKind.Added => $"{JsonText.Brief(change.New)} is not in the original",
        ChangeKind.Removed => $"the original's {JsonText.Brief(change.Old)} is missing",
        ChangeKind.Moved => $"moved to {change.NewPointer}",
        _ => $"found {JsonText.Brief(change.New)}, where the original has {JsonText.Brief(change.Old)}",
    };

    /// <summary>Null for an input that cannot be opened, which the schema's pass reports.</summary>
    private DocumentSequence? TryOpen(Input input)
    {
        try
        {
            input.KeepForRereading(cancellation);
            return DocumentSequence.Open(input, ReadOptions.Payload, cancellation);
        }
        catch (PlumblineException)
        {
            return null;
        }
    }

    private void Compare(DocumentSequence expected, DocumentSequence actual, string name)
    {
        long wanted = 0, found = 0;
        while ((expected.MoveNext(), actual.MoveNext()) is var (hasOld, hasNew) && (hasOld || hasNew))
        {
            cancellation.ThrowIfCancellationRequested();
            (wanted, found) = (wanted + (hasOld ? 1 : 0), found + (hasNew ? 1 : 0));
            if (hasOld && expected.Error is { } error)
            {
                throw error;
            }

            if (hasOld && hasNew && actual.Error is null)
            {
                Compare(expected.Current.Root, actual.Current.Root);
            }
        }

        if (wanted != found)
        {
            Add($"{Wording.Counted(found, "document")}, where the original has {wanted}", null, new SourceLocation(name, 1, 1), "count");
        }
    }

    private void Compare(Value expected, Value actual)
    {
        ledger.Ran(ValidationStage.Sameness);
        foreach (var change in expected == actual ? [] : DocumentDiff.Compare(expected, actual, null, cancellation).Changes)
        {
            Add(Describe(change), change.NewPointer ?? change.Pointer, (change.New.Exists ? change.New : change.Old).Location, change.Kind.ToString());
        }
    }

    private void Add(string message, string? pointer, SourceLocation location, string identity) =>
        report.Add(new Finding(Rule, Severity.Error, message) { Pointer = pointer, Location = location, Identity = identity, Stage = ValidationStage.Sameness });
}
