namespace Plumbline.Schema;

/// <summary>One payload to learn from or to check.</summary>
/// <param name="Value">The payload.</param>
/// <param name="Operation">For a response in a recording, the key of its operation.</param>
/// <param name="IsXml">Whether it was read from XML, where every scalar is text and a list of one looks like its item.</param>
internal readonly record struct Sample(Value Value, string? Operation, bool IsXml)
{
    public static Sample Of(Value value) => new(value, null, value.Exists && value.Document.IsXml);
}
