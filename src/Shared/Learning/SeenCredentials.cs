using System.Buffers.Text;
using System.Text;
using Plumbline.Contracts;

namespace Plumbline;

/// <summary>A kind of credential that a request carried.</summary>
/// <param name="In">"header", "query" or "cookie" for a key; "http" for a scheme of the Authorization header.</param>
/// <param name="Name">The key's name, in lower case for a header; or the HTTP scheme.</param>
internal sealed record SeenScheme(string In, string Name)
{
    public DraftObject Write() => In == "http"
        ? new DraftObject { ["type"] = "http", ["scheme"] = Name }
        : new DraftObject { ["type"] = "apiKey", ["in"] = In, ["name"] = Name };
}

/// <summary>Finds the credentials in a recorded request.</summary>
internal static class SeenCredentials
{
    /// <summary>A name such as <c>pk_customer_id</c> starts like a key too, but has no digits.</summary>
    public static bool LooksLikeKey(string text) => Secrets.LooksLikeKey(text) && text.Count(char.IsAsciiDigit) > 1;

    public static IEnumerable<(SeenScheme Scheme, string Text)> In(RequestMessage request)
    {
        foreach (var (name, text) in request.Source["headers"].Items.Select(header => (header["name"].AsText()?.ToLowerInvariant() ?? "", header["value"].AsText() ?? "")))
        {
            if (name == "authorization" && text.Trim().Split(' ', 2) is [var word, var rest] && word.ToLowerInvariant() is ("basic" or "bearer" or "digest" or "negotiate") and var scheme)
            {
                yield return (new SeenScheme("http", scheme), rest);
            }
            else if (MediaType.IsToken(name) && name is not ("cookie" or "proxy-authorization" or ['s', 'e', 'c', '-', ..]) && IsCredential(name))
            {
                yield return (new SeenScheme("header", name), text);
            }
        }

        foreach (var field in Field.OfQuery(request.Target.Query).Where(field => IsCredential(field.Name) || (field.Name == "key" && Secrets.LooksLikeKey(field.Text))))
        {
            yield return (new SeenScheme("query", field.Name), Escaping.Query.Unescape(field.Text));
        }

        foreach (var cookie in request.Cookies.Where(cookie => IsCredentialCookie(cookie.Name)))
        {
            yield return (new SeenScheme("cookie", cookie.Name), cookie.Text);
        }
    }

    public static bool IsCredentialCookie(string name) => IsCredential(name) || Names.Plain(name) is "sid" or "connectsid" or "phpsessid" or "aspnetcorecookies";

    // A token that pages through a list, or a key that sorts one, lets nobody in.
    public static bool IsCredential(string name) => HeaderSecrecy.SuggestsSecret(name) && !LooksLikeKey(name)
        && !Array.Exists(Names.WordsOf(name), word => word is "page" or "next" or "continuation" or "pagination" or "sync" or "sort" or "idempotency" or "cache");

    public static IEnumerable<string> Spellings(SeenScheme scheme, string text) =>
        [text, .. text.Split(' '), .. scheme.Name == "basic" && Base64.IsValid(text) ? Encoding.UTF8.GetString(Convert.FromBase64String(text)).Split(':', 2)[1..] : []];
}
