namespace Plumbline.Pact;

/// <summary>How a <see cref="PactStub"/> chooses among interactions.</summary>
public sealed class PactStubOptions
{
    /// <summary>Serves only interactions with this provider state: its whole name, or else a regular expression for a part of it.</summary>
    public string? ProviderState { get; init; }

    /// <summary>The header in which a request gives its own <see cref="ProviderState"/>.</summary>
    public string ProviderStateHeader { get; init; } = "X-Provider-State";

    /// <summary>Whether interactions without a state are served too when a state is chosen.</summary>
    public bool IncludeStateless { get; init; }

    /// <summary>Gets a line for each request, from any thread.</summary>
    public Action<string>? OnRequest { get; init; }

    /// <summary>Fetches the pacts that are URLs.</summary>
    public HttpClient? HttpClient { get; init; }

    /// <summary>The clock of date and time generators.</summary>
    public TimeProvider TimeProvider { get; init; } = TimeProvider.System;
}
