using Plumbline.Contracts;
using Plumbline.Schema;
using Field = Plumbline.Contracts.Field;

namespace Plumbline;

/// <summary>The credentials that a recording's calls carried or were issued, which must stay out of what is learned from it.</summary>
internal sealed class RecordedSecrets
{
    // A shorter one may be an ordinary word of the API too, or part of one.
    private const int ShortestSecret = 6;
    private const int ShortestWithinText = 8;

    private readonly HashSet<string> _secrets = [];
    private readonly HashSet<string> _random = [];
    private readonly HashSet<int> _randomLengths = [];

    public void Add(HarRequest request, RequestTarget target, HarResponse? response, CancellationToken cancellation)
    {
        var message = HarMessages.Of(request, target);
        var sent = SeenCredentials.In(message).SelectMany(found => SeenCredentials.Spellings(found.Scheme, found.Text))
            .Concat(PasswordIn(request.Url)).Concat(In(request.Body, request.Headers, cancellation));

        // In a reply, a plain word is no credential: "password": "required", or session=deleted.
        var issued = response is null ? [] : response.Headers.SelectMany(In).Concat(In(response.Body, response.Headers, cancellation)).Where(LooksRandom);
        foreach (var text in sent.Concat(issued).Where(text => text.Length >= ShortestSecret && text.ToLowerInvariant() is not ("password" or "secret")))
        {
            _secrets.Add(text);
            if (text.Length >= ShortestWithinText && LooksRandom(text) && _random.Add(text))
            {
                _randomLengths.Add(text.Length);
            }
        }
    }

    /// <summary>Whether a text looks like a key, or holds a recorded credential: as a word, or anywhere if it is no word itself.</summary>
    public bool IsSecret(string text) => _secrets.Contains(text) || SeenCredentials.LooksLikeKey(text)
        || Array.Exists(text.Split([' ', ':', '=', ',', ';', '/', '.']), _secrets.Contains) || HoldsRandom(text);

    private bool HoldsRandom(string text)
    {
        var random = _random.GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (var length in _randomLengths)
        {
            for (var start = 0; start + length <= text.Length; start++)
            {
                if (random.Contains(text.AsSpan(start, length)))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private static bool LooksRandom(string text) =>
        text.Any(char.IsAsciiDigit) || (text.Any(char.IsAsciiLetterLower) && 4 * text.Count(char.IsAsciiLetterUpper) >= text.Length);

    private static IEnumerable<string> PasswordIn(string url) =>
        url.Split('/', 4) is [_, "", var authority, ..] && authority.LastIndexOf('@') is var at and > 0 ? authority[..at].Split(':', 2).Skip(1).Select(Uri.UnescapeDataString) : [];

    private static IEnumerable<string> In(HarField header) => !header.Name.Equals("Set-Cookie", StringComparison.OrdinalIgnoreCase)
        ? SeenCredentials.IsCredential(header.Name) ? header.Text.Split(' ') : []
        : header.Text.Split('\n').Select(line => line.Split(';')[0].Split('=', 2, StringSplitOptions.TrimEntries))
            .Where(cookie => cookie.Length == 2 && SeenCredentials.IsCredentialCookie(cookie[0])).Select(cookie => cookie[1].Trim('"'));

    private static List<string> In(HarBody body, IReadOnlyList<HarField> headers, CancellationToken cancellation)
    {
        List<string> found = [.. body.Params.Where(field => IsSecretField(field.Name)).Select(field => field.Text)];
        if (MediaType.Parse(body.MimeType)?.Syntax == BodySyntax.Form && body.Unpacked(headers) is { } form)
        {
            found.AddRange(Field.OfQuery(BodyText.Decode(form, null)).Where(field => IsSecretField(field.Name)).Select(field => Escaping.Query.Unescape(field.Text)));
        }

        using var documents = RecordedPayload.Of(body, headers)?.Open("body", cancellation);
        while (documents is { IsHtml: false } && documents.MoveNext() && documents.Error is null)
        {
            Collect(documents.Current.Root, null, found);
        }

        return found;
    }

    private static void Collect(Value value, string? name, List<string> found)
    {
        if (value.Kind == ValueKind.String && name is not null && IsSecretField(name))
        {
            found.Add(value.GetString());
        }

        foreach (var item in value.Items)
        {
            Collect(item, name, found);
        }

        foreach (var member in value.Members)
        {
            Collect(member.Value, member.Name, found);
        }
    }

    // In a body, a name such as project_key is mostly an id's.
    private static bool IsSecretField(string name) =>
        SeenCredentials.IsCredential(name) && (Secrets.LooksSecret(name) || !name.EndsWith("key", StringComparison.OrdinalIgnoreCase));
}
