using System.Text;
using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>Puts a key or a token where it belongs.</summary>
internal static class Placement
{
    public static string Basic(string userAndPassword) =>
        "Basic " + Convert.ToBase64String(Encoding.UTF8.GetBytes(userAndPassword.Contains(':') ? userAndPassword : userAndPassword + ":"));

    /// <summary>The setting decides the place, or else the scheme. With neither, it is a bearer token.</summary>
    public static Credential Of(string secret, SecurityScheme? scheme, AuthSetting? setting = null, TimeSpan? lifetime = null)
    {
        var place = setting?.Place
            ?? (scheme?.In is { } location ? new(location.ToString().ToLowerInvariant(), scheme.ParameterName!) : new AuthPlace("header", "Authorization"));
        var isToken = setting?.Kind is AuthKind.Bearer or AuthKind.Login or AuthKind.OAuth2 || (setting?.Place is null && scheme?.In is null);
        var prefix = setting?.Prefix ?? (!isToken || !HeaderSecrecy.IsAuthorization(place.Name) ? ""
            : scheme?.HttpScheme is [var initial, .. var rest] and not "basic" ? char.ToUpperInvariant(initial) + rest : "Bearer");
        var isBasic = setting?.Kind == AuthKind.Basic || (scheme?.HttpScheme == "basic" && setting is null or { Kind: AuthKind.Key, Place: null });
        var credential = new Credential { Lifetime = lifetime };
        var fields = place.In switch { "query" => credential.Query, "cookie" => credential.Cookies, _ => credential.Headers };
        fields[place.Name] = isBasic ? Basic(secret)
            : prefix == "" || secret.StartsWith(prefix + " ", StringComparison.OrdinalIgnoreCase) ? secret : $"{prefix} {secret}";
        return credential;
    }
}
