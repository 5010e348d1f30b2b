using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Follows every <c>$ref</c> of a contract, whatever it is in. As in Spectral, the keys beside one are not seen.</summary>
internal sealed class ResolvedReferences(LintContext contract)
{
    private readonly Dictionary<(Document, int), Value> _targets = [];

    private DocumentSet Documents => field ??= contract.Parts.Source?.Documents ?? new DocumentSet(contract.Root, contract.Parts.Origin, contract.Parts.Options, contract.Cancellation);

    /// <summary>The places in the first file that any reference leads to, in order.</summary>
    private List<int> Referenced => field ??= FindReferenced();

    public static bool IsReference(Value value) => value["$ref"u8].Kind == ValueKind.String;

    /// <summary>What a chain of references ends at. One that leads nowhere, or round in a circle, stays as it is written.</summary>
    public Value Follow(Value value)
    {
        if (!IsReference(value))
        {
            return value;
        }

        var chain = new List<Value>();
        var end = value;
        while (IsReference(end))
        {
            if (!_targets.TryAdd((end.Document, end.Index), end))
            {
                end = _targets[(end.Document, end.Index)];
                break;
            }

            chain.Add(end);
            end = Step(end) is { Exists: true } next ? next : end;
        }

        chain.ForEach(link => _targets[(link.Document, link.Index)] = end);
        return end;
    }

    /// <summary>Whether a reference leads to a value of the first file, or into it.</summary>
    public bool IsUsed(Value value) =>
        Referenced.BinarySearch(value.Index) is var found && (found >= 0 || (~found < Referenced.Count && Referenced[~found] < value.Document.After(value.Index)));

    private Value Step(Value reference)
    {
        try
        {
            return Documents.Resolve(Documents.Place(reference), reference["$ref"u8]).Value;
        }
        catch (PlumblineException)
        {
            // The rule invalid-ref reports it, where it is a reference and not an example's data.
            return default;
        }
    }

    private List<int> FindReferenced()
    {
        var (first, places) = (contract.Root.Document, new SortedSet<int>());
        var (seen, unread) = (new HashSet<Document> { first }, new Queue<Document>([first]));
        while (unread.TryDequeue(out var document))
        {
            var references = Enumerable.Range(0, document.After(0)).Select(index => new Value(document, index)).Where(IsReference);
            foreach (var target in references.Select(Step).Where(target => target.Exists))
            {
                if (target.Document == first)
                {
                    places.Add(target.Index);
                }
                else if (seen.Add(target.Document))
                {
                    unread.Enqueue(target.Document);
                }
            }
        }

        return [.. places];
    }
}
