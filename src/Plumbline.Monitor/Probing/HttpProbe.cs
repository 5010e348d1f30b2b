using Plumbline.Contracts;
using Plumbline.Testing;

namespace Plumbline.Monitor;

/// <summary>Sends a check's request, and judges the response.</summary>
internal sealed class HttpProbe(SharedClient clients, ApiRequest request, IContentJudge judge, ProbeContext context) : Probe(context)
{
    private const int MostRedirects = 5;

    public override string Target => clients.Current.Target.Prefix + request.Target;

    public override string Origin { get; } = clients.Current.Target.Origin;

    public required ExpectedStatuses Statuses { get; init; }

    public ResponseTimeLimit? TimeLimit { get; init; }

    public bool FollowsRedirects { get; init; }

    /// <summary>The operation that the response must conform to, and where the check names its contract.</summary>
    public (Contract Contract, Operation Operation, Value Source)? Described { get; init; }

    protected override async Task<Attempt> TryAsync(StoredBaseline? baseline, CancellationToken cancellation)
    {
        var client = clients.Current;
        var (response, elapsed, failure) = await SendAsync(client, request, cancellation).ConfigureAwait(false);
        var content = failure is null ? ContentOf(response) : null;
        var attempt = (failure ?? Statuses.Judge(response)) is { } only
            ? new Attempt(Context.Grading.Grade([only]))
            : await judge.JudgeAsync(
                new Fetched(content!, () => UrlOf(response.Request, client), url => FetchAsync(client, url, cancellation))
                {
                    Findings = FindingsOf(response, elapsed),
                    IsExpectedBody = Statuses.ExpectsBody(response.Status),
                },
                baseline,
                cancellation).ConfigureAwait(false);
        if (content is not null)
        {
            attempt = attempt with { Status = response.Status, Latency = elapsed, RetryAfter = response.IsSuccess ? null : Pacer.RetryAfter(response, Context.Clock) };
        }

        Reproduction? proof = null;
        return Finish(attempt, content, finding => client.Redactor.Mask(finding with { Reproduction = proof ??= Show(response, content, client) }), client.Mask);
    }

    private static Content ContentOf(ApiResponse response) => new(response.Bytes, response.Header("Content-Type"), response.Status) { IsTruncated = response.IsTruncated };

    private static Uri UrlOf(ApiRequest sent, ApiClient client) => new((sent.Prefix ?? client.Target.Prefix) + sent.Target);

    private List<Finding> FindingsOf(ApiResponse response, TimeSpan elapsed)
    {
        var found = new List<Finding>();
        if (Described is var (contract, operation, source))
        {
            StandingChecks.CheckContract(contract, operation, response, found);
            found = [.. found.Take(StepChecks.MostOfAKind).Select(finding => finding with { Location = source.Location })];
        }

        return TimeLimit?.Judge(elapsed) is { } slow ? [.. found, slow] : found;
    }

    private async Task<(ApiResponse Response, TimeSpan Elapsed, Finding? Failure)> SendAsync(ApiClient client, ApiRequest next, CancellationToken cancellation)
    {
        var (elapsed, limit) = (TimeSpan.Zero, client.Options.RequestTimeout);
        var (unsent, hasCredentials) = (new ApiResponse(next), false);
        try
        {
            for (var redirects = 0; ; redirects++)
            {
                // The limit is on the whole chain.
                var left = TimeSpan.FromTicks(Math.Max((limit - elapsed).Ticks, TimeSpan.TicksPerMillisecond));
                hasCredentials = false;
                var response = await client.SendAsync(next, Described?.Operation, CredentialMode.Valid, _ => hasCredentials = true, left, cancellation).ConfigureAwait(false);
                elapsed += response.Elapsed;
                if (response.Failure is { } cause)
                {
                    return (response, elapsed, Failure(CheckRules.NoResponse, response.TimedOut ? $"no whole response came within {Durations.Spell(limit)}" : cause));
                }

                if (redirects == MostRedirects || Redirected(response, next, client) is not { } onward)
                {
                    return (response, elapsed, null);
                }

                next = onward;
            }
        }
        catch (UnreachableException error) when (hasCredentials || error.Cause.StartsWith($"cannot reach {client.BaseUrl.GetLeftPart(UriPartial.Authority)}:", StringComparison.Ordinal))
        {
            return (unsent, elapsed, Failure(CheckRules.NoResponse, error.Cause.Replace("--request-timeout", "the timeout", StringComparison.Ordinal)));
        }
        catch (PlumblineException error)
        {
            return (unsent, elapsed, Failure(CheckRules.LoginFailed, error.Cause));
        }
    }

    /// <summary>Null unless a redirect is to be followed. One to another origin never is, since it would get the credentials.</summary>
    private ApiRequest? Redirected(ApiResponse response, ApiRequest sent, ApiClient client)
    {
        if (!FollowsRedirects || response.Status is not (301 or 302 or 303 or 307 or 308) || Statuses.Has(response.Status)
            || response.Header("Location") is not { } location || !Uri.TryCreate(UrlOf(sent, client), location, out var url) || !client.Target.Holds(url))
        {
            return null;
        }

        var becomesGet = response.Status == 303 ? sent.Method != "HEAD" : response.Status < 303 && sent.Method == "POST";
        return To(url, becomesGet ? "GET" : sent.Method, becomesGet ? null : sent.Body);
    }

    private ApiRequest To(Uri url, string method, ReadOnlyMemory<byte>? body)
    {
        var onward = new ApiRequest(method, url.AbsolutePath) { Query = url.Query.TrimStart('?'), Body = body, Prefix = Origin };
        foreach (var header in request.Headers.Where(header => body is not null || !header.Key.Equals("Content-Type", StringComparison.OrdinalIgnoreCase)))
        {
            onward.Headers.Add(header);
        }

        return onward;
    }

    private async Task<Content> FetchAsync(ApiClient client, Uri url, CancellationToken cancellation) =>
        await SendAsync(client, To(url, "GET", null), cancellation).ConfigureAwait(false) switch
        {
            (_, _, { } failure) => throw new PlumblineException($"{url.AbsolutePath}: {failure.Message}"),
            ({ IsSuccess: false } refusal, _, _) => throw new PlumblineException($"{url.AbsolutePath}: the status is {refusal.Status}"),
            var (response, _, _) => ContentOf(response),
        };

    // Masked before it is quoted for a shell, which would spell a secret in yet another way.
    private Reproduction Show(ApiResponse response, Content? content, ApiClient client)
    {
        var (masking, sent) = (Context.Secrets.With(content, client.Mask), response.Request.Copy());
        (sent.Path, sent.Query, sent.Generated) = (masking.Mask(sent.Path), masking.Mask(sent.Query), null);
        foreach (var (name, value) in response.Request.Headers)
        {
            sent.Headers[name] = masking.Mask(value);
        }

        if (sent.Body is { } body)
        {
            sent.Body = masking.MaskBytes(body.Span);
        }

        var isKept = Context.KeepsResponses && content is not null;
        var masked = new ApiResponse(sent) { Status = response.Status, Headers = response.Headers, Bytes = isKept ? masking.MaskBody(content!) : [] };
        var shown = ShownExchange.Of(masked, client, sent.Prefix ?? client.Target.Prefix);
        return isKept ? shown : shown with { Response = null };
    }
}
