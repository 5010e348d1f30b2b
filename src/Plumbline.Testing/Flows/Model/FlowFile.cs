using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>One Arazzo document.</summary>
internal sealed class FlowFile(Document document, Input origin)
{
    public Value Root => document.Root;

    public string Name => origin.Name;

    public Input Origin => origin;

    public OrderedDictionary<string, FlowSource> Sources { get; } = [];

    public OrderedDictionary<string, Workflow> Workflows { get; } = [];

    /// <summary>What is untidy in it, but leaves no doubt about what to do.</summary>
    public List<Finding> Warnings { get; } = [];

    public void Warn(string message, SourceLocation? location)
    {
        if (!Warnings.Exists(known => known.Location == location && known.Message == message))
        {
            Warnings.Add(new Finding(FlowRules.Flaw, Severity.Warning, message) { Location = location });
        }
    }
}

/// <summary>An entry of <c>sourceDescriptions</c>: a contract, or else another flow.</summary>
internal sealed record FlowSource(string Name, Value Entry, Contract? Contract, FlowFile? Flow)
{
    /// <summary>The address that <c>x-serverUrl</c> gives.</summary>
    public Uri? Server { get; init; }
}
