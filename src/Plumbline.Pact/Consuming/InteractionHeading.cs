using System.Diagnostics.CodeAnalysis;

namespace Plumbline.Pact;

/// <summary>The description and the provider states, which together name an interaction.</summary>
[RequiresUnreferencedCode(TemplateConverter.UsesReflection)]
[RequiresDynamicCode(TemplateConverter.UsesReflection)]
internal sealed class InteractionHeading(string description, PactOptions options)
{
    public string Description => description;

    public IReadOnlyList<ProviderState> States { get; private set; } = [];

    public void Add(string state, object? parameters)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(state);
        var values = parameters is null ? default : new RuleCollector(options).Collect(parameters);
        if (values.Kind is not (ValueKind.Undefined or ValueKind.Object))
        {
            throw new PlumblineException($"the parameters of {JsonText.Quote(state)} are an object or a dictionary, not {JsonText.Brief(values)}");
        }

        if (options.Specification == PactSpecification.V2 && (States.Count > 0 || values.Count > 0))
        {
            throw new PlumblineException($"{(States.Count > 0 ? "a second provider state" : "a provider state with parameters")} needs Pact specification V3, and this pact is V2");
        }

        States = [.. States, new ProviderState(state, values)];
    }
}
