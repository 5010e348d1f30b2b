namespace Plumbline.Diff;

/// <summary>All of an input as one value. JSON Lines, and YAML with several documents, are a list of their documents.</summary>
public sealed class DiffInput
{
    private const int MaxWarnings = 20;

    private readonly List<string> _warnings = [];
    private long _duplicates;
    private bool _isSequence;

    private DiffInput()
    {
    }

    /// <summary>The document, or the list of documents.</summary>
    public Value Value { get; private set; }

    /// <summary>A printable line for each of the first duplicate keys, of which only the last value is kept.</summary>
    public IReadOnlyList<string> Warnings =>
        _duplicates <= MaxWarnings ? _warnings : [.. _warnings, $"{Wording.Counted(_duplicates - MaxWarnings, "more repeated key")} not listed"];

    /// <summary>Reads JSON, JSON Lines, YAML or XML. JSON is strict.</summary>
    /// <exception cref="PlumblineException">The input cannot be opened, is not well-formed, or is past a limit.</exception>
    public static DiffInput Read(Input input, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        using var documents = DocumentSequence.Open(input, ReadOptions.Payload, cancellationToken);
        var read = new DiffInput();
        if (documents.IsJsonLines)
        {
            (read.Value, read._isSequence) = (Value.ArrayOf(read.Roots(documents)), true);
        }
        else
        {
            var roots = read.Roots(documents).ToList();
            (read.Value, read._isSequence) = roots is [var only] ? (only, false) : (Value.ArrayOf(roots), true);
        }

        return read;
    }

    /// <summary>The value to compare with another input. Beside a list of documents, a lone document is a list of one, unless it is a list already.</summary>
    public Value Beside(DiffInput other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return other._isSequence && Value.Kind != ValueKind.Array ? Value.ArrayOf([Value]) : Value;
    }

    private IEnumerable<Value> Roots(DocumentSequence documents)
    {
        while (documents.MoveNext())
        {
            var document = documents.Error is { } error ? throw error : documents.Current;
            foreach (var duplicate in document.DuplicateKeys)
            {
                if (++_duplicates <= MaxWarnings)
                {
                    _warnings.Add(VisibleText.Of($"{duplicate.Kept}: {duplicate.ToFinding(Severity.Warning).Message}"));
                }
            }

            yield return document.Root;
        }
    }
}
