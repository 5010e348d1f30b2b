using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>Gets OAuth2 tokens by the client credentials, password and refresh token grants. Its cache lets one call run at a time.</summary>
internal sealed class TokenFlow(AuthSetting setting, SecurityScheme? scheme, LoginClient client, Redactor redactor)
{
    private bool? _clientInBody = setting.ClientSecret is null ? true : setting.ClientInBody;

    // An issuer may replace it at each use.
    private string? _givenRefreshToken = setting.RefreshToken;

    private string Url => field ??= setting.Url ?? UrlInContract();

    public async ValueTask<Grant> FetchAsync(IReadOnlyList<string> scopes, Grant? earlier, CancellationToken cancellation)
    {
        scopes = scopes.Count > 0 ? scopes : setting.Scopes;
        if (_givenRefreshToken is null && earlier?.RefreshToken is { } refreshToken
            && Read(await AskAsync([new("grant_type", "refresh_token"), new("refresh_token", refreshToken)], cancellation).ConfigureAwait(false)) is { } renewed)
        {
            return earlier with
            {
                Credential = renewed.Credential,
                RefreshToken = renewed.RefreshToken ?? refreshToken,
                Reported = renewed.Reported ?? earlier.Reported,
            };
        }

        var answer = await AskAsync(Form(scopes), cancellation).ConfigureAwait(false);

        // One operation that is beyond this client must not end the run: it gets the usual token, and a 403.
        var isSubstitute = answer.Error == "invalid_scope" && !scopes.SequenceEqual(setting.Scopes);
        answer = isSubstitute ? await AskAsync(Form(setting.Scopes), cancellation).ConfigureAwait(false) : answer;
        var grant = Read(answer) ?? throw answer.Failure(setting, Url, answer.Response.IsSuccess ? "its answer has no access_token" : null, redactor);
        _givenRefreshToken = _givenRefreshToken is null ? null : grant.RefreshToken ?? _givenRefreshToken;
        return grant with { IsSubstitute = isSubstitute };
    }

    /// <summary>A contract must not be able to send the user's secrets to a host of its choosing.</summary>
    private string UrlInContract()
    {
        var kind = setting.Username is null ? "clientCredentials" : "password";
        var url = scheme?.Flows.OrderBy(flow => flow.Kind != kind).Select(flow => flow.TokenUrl).FirstOrDefault(text => !string.IsNullOrEmpty(text));
        var reason = url is null ? "the contract gives none" : $"the contract's own, {UrlMask.Apply(url)}, is not on the API's origin";
        return url is not null && client.IsLocal(url) ? url
            : throw new PlumblineException($"{JsonText.Quote(setting.Name)} needs a token-url, since {reason}", setting.Location);
    }

    private List<KeyValuePair<string, string>> Form(IReadOnlyList<string> scopes)
    {
        List<KeyValuePair<string, string>> form = (_givenRefreshToken, setting.Username) switch
        {
            ({ } token, _) => [new("grant_type", "refresh_token"), new("refresh_token", token)],
            (_, { } user) => [new("grant_type", "password"), new("username", user), new("password", setting.Password ?? "")],
            _ => [new("grant_type", "client_credentials")],
        };
        return scopes.Count > 0 ? [.. form, new("scope", string.Join(' ', scopes)), .. setting.Form] : [.. form, .. setting.Form];
    }

    private async ValueTask<LoginAnswer> AskAsync(List<KeyValuePair<string, string>> form, CancellationToken cancellation)
    {
        var answer = await SendAsync(form, _clientInBody ?? false, cancellation).ConfigureAwait(false);
        if (_clientInBody is null && answer.Response.Status is 400 or 401 or 403 or 422 && answer.Error is not ("invalid_scope" or "invalid_grant"))
        {
            answer = await SendAsync(form, clientInBody: true, cancellation).ConfigureAwait(false);
            _clientInBody = answer.Response.IsSuccess ? true : null;
        }

        _clientInBody ??= answer.Response.IsSuccess ? false : null;
        return answer;
    }

    private async ValueTask<LoginAnswer> SendAsync(List<KeyValuePair<string, string>> form, bool clientInBody, CancellationToken cancellation)
    {
        KeyValuePair<string, string>[] identity = [new("client_id", setting.ClientId ?? ""), new("client_secret", setting.ClientSecret ?? "")];
        var request = LoginFlow.Request(setting, clientInBody ? [.. form, .. identity.Where(field => field.Value != "")] : form);
        if (!clientInBody)
        {
            // RFC 6749 has both parts form-encoded first.
            request.Headers["Authorization"] = Placement.Basic(string.Join(':', identity.Select(field => Uri.EscapeDataString(field.Value))));
            redactor.Learn(request.Headers["Authorization"]["Basic ".Length..]);
        }

        return new LoginAnswer(await client.SendAsync(Url, request, cancellation).ConfigureAwait(false));
    }

    private Grant? Read(LoginAnswer answer) => answer.Response.IsSuccess && answer.Body["access_token"].AsString() is { } token && LoginAnswer.IsUsable(token)
        ? new Grant(Placement.Of(token, scheme, setting, setting.Lifetime ?? answer.Lifetime(token, client.Now)))
        {
            RefreshToken = answer.Body["refresh_token"].AsString(),
            Reported = answer.Body["scope"] is { Kind: ValueKind.Array } list
                ? [.. list.Items.Select(item => item.AsString()).OfType<string>()]
                : answer.Body["scope"].AsString()?.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries),
        }
        : null;
}
