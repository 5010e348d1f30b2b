namespace Plumbline.Diff;

/// <summary>All of an input as one value. JSON Lines, and YAML with several documents, are a list of their documents.</summary>
public sealed class DiffInput
{
    private const int MaxWarnings = 20;

    private readonly List<string> _warnings = [];
    private long _duplicates;
    private bool _isSequence;
    private bool _isJsonLines;
    private PlumblineException? _firstLoss;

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
            (read.Value, read._isSequence, read._isJsonLines) = (Value.ArrayOf(read.Roots(documents)), true, true);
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

    /// <summary>Writes a patched version of this input as JSON: laid out as it was, or a list of documents one by one again.</summary>
    /// <exception cref="PlumblineException">The input repeats a key, so writing it back would lose a value.</exception>
    public void WritePatched(TextWriter writer, Value patched)
    {
        ArgumentNullException.ThrowIfNull(writer);
        if (_firstLoss is not null)
        {
            throw _firstLoss;
        }

        if (!_isSequence || patched.Kind != ValueKind.Array)
        {
            Patches.Write(writer, patched, Value);
            return;
        }

        foreach (var document in patched.Items)
        {
            writer.Write(_isJsonLines ? $"{document}\n" : $"--- {document}\n");
        }
    }

    private IEnumerable<Value> Roots(DocumentSequence documents)
    {
        while (documents.MoveNext())
        {
            var document = documents.Error is { } error ? throw error : documents.Current;
            foreach (var duplicate in document.DuplicateKeys)
            {
                _firstLoss ??= new PlumblineException(duplicate.ToFinding(Severity.Error).Message, duplicate.Kept);
                if (++_duplicates <= MaxWarnings)
                {
                    _warnings.Add(VisibleText.Of($"{duplicate.Kept}: {duplicate.ToFinding(Severity.Warning).Message}"));
                }
            }

            yield return document.Root;
        }
    }
}
