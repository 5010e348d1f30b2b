namespace Plumbline.Export;

/// <summary>An exported file.</summary>
public sealed class ExportResult
{
    internal ExportResult(string text, IReadOnlyList<Finding> warnings) => (Text, Warnings) = (text, warnings);

    /// <summary>The content, with LF line ends. The same input and options always give the same text.</summary>
    public string Text { get; }

    /// <summary>The parts of the contract that could not be read, or that the target cannot express.</summary>
    public IReadOnlyList<Finding> Warnings { get; }
}
