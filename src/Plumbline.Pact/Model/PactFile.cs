namespace Plumbline.Pact;

/// <summary>What one consumer expects of one provider. In all of the model, <c>Source</c> is undefined for what was built in code.</summary>
internal sealed record PactFile(string Consumer, string Provider, PactSpecification Specification, IReadOnlyList<Interaction> Interactions)
{
    /// <summary>The file's <c>metadata</c> object, as written.</summary>
    public Value Metadata { get; init; }

    /// <summary>The whole document, with any keys that the model leaves out, such as a broker's <c>_links</c>.</summary>
    public Value Source { get; init; }
}
