namespace Plumbline.Pact;

/// <summary>One way in which what was sent differs from what a pact expects.</summary>
/// <param name="Category">The part.</param>
/// <param name="Path">A JSON pointer into a body; the name of a header, a parameter or a metadata key; otherwise empty.</param>
/// <param name="Expected">A value as JSON, or what a matcher asks for. Long values are cut short.</param>
/// <param name="Actual">A value as JSON, or "nothing".</param>
/// <param name="Message">The whole difference with its place, such as <c>body /id: expected an integer, got "7"</c>.</param>
internal sealed record PactMismatch(PactCategory Category, string Path, string Expected, string Actual, string Message)
{
    /// <summary>The rule or the example in the pact file.</summary>
    public Value Source { get; init; }

    /// <summary>Null for a pact that was built in code.</summary>
    public SourceLocation? Location => Source.Exists && Source.Document.Name is not ("<value>" or "<json>" or "<body>") ? Source.Location : null;

    /// <summary>What the value is called: an item of a list and the text of an element go by the name of what holds them.</summary>
    public string Name => Path.Split('/').LastOrDefault(step => step != "#text" && !step.All(char.IsAsciiDigit)) ?? "";
}
