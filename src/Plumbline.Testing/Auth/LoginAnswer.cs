using System.Buffers.Text;
using System.Globalization;
using System.Text;
using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>What a login or token endpoint said.</summary>
internal sealed class LoginAnswer(ApiResponse response)
{
    public ApiResponse Response => response;

    /// <summary>The JSON or the form; undefined for another body.</summary>
    public Value Body { get; } = response.Header("Content-Type")?.Contains("urlencoded", StringComparison.OrdinalIgnoreCase) == true
        ? Value.ObjectOf(Field.OfQuery(response.Text).DistinctBy(field => field.Name).Select(field => (field.Name, Value.Of(Escaping.Query.Unescape(field.Text)))))
        : Json(response.Text.TrimStart('\uFEFF'));

    /// <summary>OAuth2's error code, or whatever else is in its place.</summary>
    public string? Error => Body["error"].AsString();

    /// <summary>Why it is a refusal. Of the body, only a short error code is quoted, since the rest may echo a secret.</summary>
    public string Refusal => response.Failure ?? $"it answered {response.Status}" + response switch
    {
        { Status: >= 300 and < 400 } => ", a redirect that is not followed; give the final URL",
        { Status: 404 or 405 } => "; check the URL",
        _ => (Error is { Length: <= 40 } code && code.All(letter => char.IsAsciiLetterLower(letter) || letter == '_') ? $" ({code})" : "")
            + (response.Status < 500 ? "; check the credentials" : ""),
    };

    public static bool IsUsable(string? token) => !string.IsNullOrWhiteSpace(token) && !token.Any(char.IsControl);

    /// <summary>From <c>expires_in</c>, or else from a JWT's <c>exp</c>. A time that has passed says only that the clocks differ.</summary>
    public TimeSpan? Lifetime(string token, DateTimeOffset now)
    {
        var claims = token.Split('.') is [_, var payload, _] && Base64Url.IsValid(payload) ? Json(Encoding.UTF8.GetString(Base64Url.DecodeFromChars(payload))) : default;
        var seconds = Number(Body["expires_in"]) ?? Number(Body["expiresIn"]) ?? (Number(claims["exp"]) - (now.ToUnixTimeMilliseconds() / 1000.0));
        return seconds is > 0 and < int.MaxValue ? TimeSpan.FromSeconds(seconds.Value) : null;
    }

    public PlumblineException Failure(AuthSetting setting, string url, string? cause, Redactor redactor) =>
        new(redactor.Mask($"the login for {JsonText.Quote(setting.Name)} at {UrlMask.Apply(url)} failed: ") + redactor.Mask(cause ?? Refusal), setting.Location);

    private static double? Number(Value value) => double.TryParse(value.AsText(), CultureInfo.InvariantCulture, out var number) ? number : null;

    private static Value Json(string text)
    {
        try
        {
            return Value.Parse(text);
        }
        catch (PlumblineException)
        {
            return default;
        }
    }
}
