namespace Plumbline;

/// <summary>A name that one object holds twice.</summary>
/// <param name="Name">The name.</param>
/// <param name="Pointer">The member's place in the document.</param>
/// <param name="Dropped">The earlier member, whose value is lost.</param>
/// <param name="Kept">The member that wins.</param>
internal sealed record DuplicateKey(string Name, string Pointer, SourceLocation Dropped, SourceLocation Kept)
{
    public Finding ToFinding(Severity severity) => new("duplicate-key", severity, $"the key {JsonText.Quote(Name)} is repeated; its value on line {Dropped.Line} is lost")
    {
        Pointer = Pointer,
        Location = Kept,
        Identity = Name,
        Hint = "Keep one of the two: parsers disagree on which value counts.",
    };
}
