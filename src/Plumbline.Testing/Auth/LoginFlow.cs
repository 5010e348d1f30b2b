using System.Text;
using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>Logs in with the request that plumb.yaml describes, and takes a token or cookies from the answer.</summary>
internal sealed class LoginFlow(AuthSetting setting, SecurityScheme? scheme, LoginClient client, Redactor redactor)
{
    private static readonly string[] UsualPointers = ["/access_token", "/accessToken", "/token"];

    private LoginAnswer? _used;

    /// <summary>A request with the setting's headers, and with the form or else the setting's body.</summary>
    public static ApiRequest Request(AuthSetting setting, IReadOnlyList<KeyValuePair<string, string>> form)
    {
        var request = new ApiRequest(setting.Method, "/") { Headers = { ["Accept"] = "application/json, */*" } };
        if ((form.Count > 0 ? string.Join('&', form.Select(field => Pairs.Encode(field.Key, field.Value))) : setting.Body) is { } body)
        {
            request.Body = Encoding.UTF8.GetBytes(body);
            request.Headers["Content-Type"] = body.TrimStart() is ['{' or '[', ..] ? "application/json" : "application/x-www-form-urlencoded";
        }

        foreach (var (name, value) in setting.Headers)
        {
            request.Headers[name] = value;
        }

        return request;
    }

    public async ValueTask<Grant> FetchAsync(IReadOnlyList<string> scopes, Grant? earlier, CancellationToken cancellation)
    {
        var login = client.LoginFor(setting);
        await login.Turn.WaitAsync(cancellation).ConfigureAwait(false);
        try
        {
            // Asking again means that the answer which this scheme used has expired, or was refused.
            var now = client.Now;
            if (login.Latest is var (answer, time) && answer != _used && Read(answer) is { } shared && !(now - time > shared.Lifetime * 0.9))
            {
                _used = answer;
                return new Grant(shared) { Issued = time };
            }

            (_used, var credential) = await LogInAsync(cancellation).ConfigureAwait(false);
            login.Latest = (_used, now);
            return new Grant(credential);
        }
        finally
        {
            login.Turn.Release();
        }
    }

    private async ValueTask<(LoginAnswer Answer, Credential Credential)> LogInAsync(CancellationToken cancellation)
    {
        var answer = new LoginAnswer(await client.SendAsync(setting.Url!, Request(setting, setting.Form), cancellation).ConfigureAwait(false));

        // A login form commonly answers with its cookie and a redirect.
        var isAccepted = answer.Response.IsSuccess || answer.Response.Status is 302 or 303;
        if (isAccepted && Read(answer) is { } credential)
        {
            return (answer, credential);
        }

        var lack = setting switch
        {
            { TokenPointer: { } pointer } => $"its answer has no token at {pointer}",
            { TokenHeader: { } header } => $"its answer has no {header} header",
            { UsesCookies: true } => "its answer sets no cookie",
            _ => "its answer has no token or cookie; say where the token is, with token or token-header",
        };
        throw answer.Failure(setting, setting.Url!, answer.Response.IsSuccess ? lack : null, redactor);
    }

    private Credential? Read(LoginAnswer answer)
    {
        var session = new Credential { Lifetime = setting.Lifetime };
        foreach (var header in answer.Response.Headers.Where(header => header.Key.Equals("Set-Cookie", StringComparison.OrdinalIgnoreCase)))
        {
            if (header.Value.Split(';')[0].Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, { Length: > 0 } value])
            {
                session.Cookies[name] = value;
            }
        }

        var isTold = setting.TokenPointer is not null || setting.TokenHeader is not null;
        var token = setting switch
        {
            { TokenHeader: { } name } => answer.Response.Header(name),
            { TokenPointer: { } pointer } => JsonPointer.Resolve(answer.Body, pointer) is { Kind: ValueKind.String or ValueKind.Number } found ? found.AsText() : null,
            _ when setting.UsesCookies || (scheme?.In == ParameterLocation.Cookie && session.Cookies.ContainsKey(scheme.ParameterName!)) => null,
            _ => UsualPointers.Select(pointer => JsonPointer.Resolve(answer.Body, pointer).AsString()).FirstOrDefault(LoginAnswer.IsUsable),
        };
        if (!LoginAnswer.IsUsable(token))
        {
            return isTold || session.Cookies.Count == 0 ? null : session;
        }

        redactor.Learn(token![(token!.IndexOf(' ') + 1)..]);
        var credential = Placement.Of(token, scheme, setting, setting.Lifetime ?? answer.Lifetime(token, client.Now));
        foreach (var (name, value) in session.Cookies.Where(_ => setting.UsesCookies))
        {
            credential.Cookies.TryAdd(name, value);
        }

        return credential;
    }
}
