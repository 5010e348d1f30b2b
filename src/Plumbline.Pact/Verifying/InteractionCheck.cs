using System.Buffers.Text;
using Plumbline.Contracts;
using Plumbline.Testing;

namespace Plumbline.Pact;

/// <summary>Verifies one interaction: sets up its states, gets the response or the message, compares it, and tears down.</summary>
internal sealed class InteractionCheck(VerifyOptions options, ProviderCallbacks callbacks, ProviderConnection provider)
{
    private static readonly Uri ProviderItself = new("", UriKind.Relative);

    /// <exception cref="PlumblineException">The provider cannot be reached, or a login failed.</exception>
    public async Task RunAsync(Verdict verdict, CancellationToken cancellation)
    {
        if (verdict.Interaction is UnsupportedInteraction unsupported)
        {
            verdict.Add(new Finding(VerifyRules.Unverifiable, Severity.Error, $"it cannot be verified: {unsupported.Reason}"));
            return;
        }

        var states = new StateScope(callbacks, options.StateChange, provider, verdict);
        try
        {
            if (await states.SetUpAsync(verdict.Interaction.States, cancellation).ConfigureAwait(false))
            {
                await (verdict.Interaction is HttpInteraction http ? CheckAsync(http, states, verdict, cancellation)
                    : CheckAsync((MessageInteraction)verdict.Interaction, verdict, cancellation)).ConfigureAwait(false);
            }
        }
        finally
        {
            await states.TearDownAsync().ConfigureAwait(false);
        }
    }

    private static Finding Lost(string what, string why, Exchange? exchange) =>
        new(VerifyRules.NoResponse, Severity.Error, $"{what}: {why}") { Reproduction = exchange?.Show(), Identity = what };

    private static PactRequest? Prepare(HttpInteraction interaction, StateScope states, TimeProvider clock, Verdict verdict)
    {
        try
        {
            var context = new GenerationContext(Random.Shared, clock) { StateValues = states.Values };
            var request = PactGeneration.Apply(interaction.Request, context);
            foreach (var name in context.MissingStateValues)
            {
                var message = $"no provider state gave a value for {JsonText.Quote(name)}, so the pact's example was sent";
                verdict.Add(new Finding(VerifyRules.StateUnhandled, Severity.Warning, message));
            }

            return WireRequest.FlawOf(request) is { } flaw ? throw new PlumblineException(flaw) : request;
        }
        catch (PlumblineException error)
        {
            verdict.Add(new Finding(VerifyRules.Unverifiable, Severity.Error, $"its request cannot be made: {error.Cause}") { Location = error.Location });
            return null;
        }
    }

    private async Task CheckAsync(HttpInteraction interaction, StateScope states, Verdict verdict, CancellationToken cancellation)
    {
        var expected = interaction.Response;
        if (Prepare(interaction, states, options.Connection.TimeProvider, verdict) is not { } request)
        {
            return;
        }

        var (api, written) = (provider.Api, WireRequest.Of(request));
        written.AwaitedStatuses = [expected.Status];
        var beforeSend = expected.Status != 401 ? callbacks.RequestFilter
            : (sent => WireRequest.RestoreCredentials(sent, written, name => HeaderSecrecy.SuggestsSecret(name))) + callbacks.RequestFilter;
        var response = await api.SendAsync(written, null, CredentialMode.Valid, beforeSend, null, cancellation).ConfigureAwait(false);
        if ((response.Failure ?? (response.IsTruncated && expected.Body is not null ? "its body is too large, or never ends" : null)) is { } failure)
        {
            verdict.Add(Lost("there is no response to compare", failure, new Exchange(response, api)));
            return;
        }

        var actual = new PactResponse(response.Status)
        {
            Headers = NamedValues.OfHeaders(response.Headers.Select(header => (header.Key, header.Value))),
            Body = PactBody.OfBytes(response.Bytes, response.Header("Content-Type")),
        };
        var mismatches = PactMatching.Compare(expected, actual);

        // How an error page differs from the expected body is of no interest.
        var status = mismatches.FirstOrDefault(mismatch => mismatch.Category == PactCategory.Status);
        mismatches = status is not null && response.Status / 100 != expected.Status / 100 ? [status] : mismatches;
        verdict.Add(mismatches, new Exchange(response, api), status is null ? null : HintFor(expected, response));
    }

    private string? HintFor(PactResponse expected, ApiResponse response) => (expected.Status, response.Status) switch
    {
        (_, 401) => "if the pact's credentials are stale, give fresh ones with -H, --auth, plumb.yaml or a request filter",
        (_, 415) when !response.Request.Headers.ContainsKey("Content-Type") => "the pact's request has no Content-Type header, so none was sent",
        ( >= 300 and < 400, _) when provider.UsesCallersClient => "the HttpClient may have followed the redirect; turn its AllowAutoRedirect off",
        _ => null,
    };

    private async Task CheckAsync(MessageInteraction interaction, Verdict verdict, CancellationToken cancellation)
    {
        var url = options.MessageUrl ?? (callbacks.Messages.Count == 0 && provider.HasUrl ? ProviderItself : null);
        if (callbacks.Messages.GetValueOrDefault(interaction.Description) is { } produce)
        {
            PactMessage message;
            try
            {
                message = (await produce(cancellation).ConfigureAwait(false) ?? throw new PlumblineException("its callback gave null")).ToPart();
            }
            catch (Exception error) when (!cancellation.IsCancellationRequested)
            {
                verdict.Add(Lost("producing the message failed", Verdict.Describe(error), null));
                return;
            }

            verdict.Add(PactMatching.Compare(interaction.Message, message), null);
        }
        else if (url is not null)
        {
            await FetchAsync(interaction, url, verdict, cancellation).ConfigureAwait(false);
        }
        else
        {
            verdict.Add(new Finding(VerifyRules.Unverifiable, Severity.Error, $"nothing produces the message {JsonText.Quote(interaction.Description)}")
            {
                Hint = callbacks.Messages.Count == 0 ? "give the provider's URL (--url or --message-url) or, from code, a callback"
                    : $"there is no callback of that description{Suggestion.For(interaction.Description, callbacks.Messages.Keys)}",
            });
        }
    }

    private async Task FetchAsync(MessageInteraction interaction, Uri url, Verdict verdict, CancellationToken cancellation)
    {
        var states = interaction.States
            .Select(state => WireJson.Object(("name", Value.Of(state.Name)), ("params", state.Parameters.Count > 0 ? state.Parameters : default)));
        var question = WireJson.Object(("description", Value.Of(interaction.Description)), ("providerStates", WireJson.List(states)));
        var exchange = await provider.PostAsync(url, request => request.WithJson(question), cancellation).ConfigureAwait(false);
        var (response, header) = (exchange.Response, exchange.Response.Header("Pact-Message-Metadata"));
        var metadata = header is not null && Base64.IsValid(header) ? WireJson.Read(Convert.FromBase64String(header)) : default;
        var fault = exchange.Fault ?? (response.IsTruncated ? "it is too large"
            : header is not null && metadata.Kind != ValueKind.Object ? "Pact-Message-Metadata is not a JSON object in base64" : null);
        if (fault is not null)
        {
            verdict.Add(Lost("asking for the message failed", fault, exchange));
            return;
        }

        verdict.Add(PactMatching.Compare(interaction.Message, ProducedMessage.PartOf(response.Bytes, response.Header("Content-Type"), metadata)), exchange);
    }
}
