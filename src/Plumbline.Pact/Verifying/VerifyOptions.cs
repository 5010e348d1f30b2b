using Plumbline.Testing;

namespace Plumbline.Pact;

/// <summary>Which pacts to verify, and how to reach their provider.</summary>
public sealed record VerifyOptions
{
    /// <summary>Files, folders of them, patterns such as <c>pacts/web-*.json</c>, or URLs.</summary>
    public IReadOnlyList<string> Pacts { get; init; } = [];

    /// <summary>The provider's name. Pacts with other providers are left out. Asking a broker needs it.</summary>
    public string? Provider { get; init; }

    /// <summary>The broker that has the pacts, or takes the results.</summary>
    public BrokerSource? Broker { get; init; }

    /// <summary>Where the provider is, and the credentials, which replace those that a pact has.</summary>
    public ConnectionOptions Connection { get; init; } = new();

    /// <summary>Where to post the provider states that no callback handles.</summary>
    public StateChangeOptions? StateChange { get; init; }

    /// <summary>Where to ask for the messages that no callback produces. A relative URL is under the provider's.</summary>
    public Uri? MessageUrl { get; init; }

    /// <summary>The consumers whose pacts to verify; empty for all.</summary>
    public IReadOnlyList<string> Consumers { get; init; } = [];

    /// <summary>A regular expression that an interaction's description must contain a match of.</summary>
    public string? DescriptionPattern { get; init; }

    /// <summary>One for any of its states. An interaction without states counts as having one with an empty name.</summary>
    public string? StatePattern { get; init; }

    /// <summary>Whether it is fine to find nothing to verify, as for a provider that has no consumer yet.</summary>
    public bool AllowNoPacts { get; init; }

    /// <summary>How findings are graded and listed.</summary>
    public ReportOptions Report { get; init; } = new();

    internal bool IsFiltered => Consumers.Count > 0 || DescriptionPattern is not null || StatePattern is not null;
}

/// <summary>A provider's endpoint that sets up its states.</summary>
/// <param name="Url">Its address. A relative one is under the provider's URL.</param>
public sealed record StateChangeOptions(Uri Url)
{
    /// <summary>Whether the state goes in the query, not in a JSON body.</summary>
    public bool AsQuery { get; init; }

    /// <summary>Whether it is also called after each interaction, with the action <c>teardown</c>.</summary>
    public bool TearDown { get; init; }
}

/// <summary>What a verification asks of a broker. It is asked for pacts when there are selectors, or no other pacts are given.</summary>
/// <param name="Broker">The broker. A pact's URL on its origin is fetched with its credentials.</param>
public sealed record BrokerSource(PactBroker Broker)
{
    /// <summary>The consumers' versions to verify; empty for the broker's default.</summary>
    public IReadOnlyList<ConsumerVersionSelector> Selectors { get; init; } = [];

    /// <summary>Whether a pact that this branch of the provider has never passed may fail without failing the run.</summary>
    public bool EnablePending { get; init; }

    /// <summary>Also verifies, as pending, the pacts from this time on that no version has passed yet.</summary>
    public DateTimeOffset? IncludeWipSince { get; init; }

    /// <summary>The provider's version. Its branch and tags decide what is pending.</summary>
    public ApplicationVersion? ProviderVersion { get; init; }

    /// <summary>Whether to publish each pact's result. A filtered or interrupted run never does.</summary>
    public bool PublishResults { get; init; }
}
