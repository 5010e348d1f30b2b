using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Plumbline.Contracts;

namespace Plumbline.Mock;

/// <summary>Masks the secrets of one exchange by their places, and then wherever else in it their values turn up.</summary>
internal sealed partial class TrafficMask(Contract contract, SecretValues configured)
{
    // A shorter value, such as a cookie of "en", would garble other text.
    private const int ShortestEcho = 8;
    private const int MostEchoes = 64;

    private readonly HashSet<string> _found = [];

    public RecordedExchange Mask(RecordedExchange exchange)
    {
        var (url, request, response) = (MaskUrl(exchange.Url), MaskPlaces(exchange.Request), MaskPlaces(exchange.Response));
        var echoes = new SecretValues(_found);
        return exchange with { Url = MaskValues(url), Request = MaskEchoes(request), Response = MaskEchoes(response) };

        string MaskValues(string text) => configured.Mask(echoes.Mask(text));

        RecordedMessage MaskEchoes(RecordedMessage message) => Edit(message, (_, value) => MaskValues(value), MaskValues);
    }

    private static RecordedMessage Edit(RecordedMessage message, Func<string, string, string> header, Func<string, string> content)
    {
        message = message with { Headers = [.. message.Headers.Select(line => KeyValuePair.Create(line.Key, header(line.Key, line.Value)))] };
        if (message.Body is not { } body)
        {
            return message;
        }

        // Latin-1 maps every byte to a character and back, so a binary body keeps its other bytes.
        var encoding = Utf8.IsValid(body.Span) ? Encoding.UTF8 : Encoding.Latin1;
        return message with { Body = encoding.GetBytes(content(encoding.GetString(body.Span))) };
    }

    [GeneratedRegex("""(?<head>; *name="?(?<name>[^"\r\n;]*)[^\r\n]*\r\n(?:[^\r\n]+\r\n)*\r\n)""", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex PartHead();

    [GeneratedRegex(@"^(?:[a-z][a-z0-9+.-]*:/)?/\S*$", RegexOptions.IgnoreCase)]
    private static partial Regex Link();

    private RecordedMessage MaskPlaces(RecordedMessage message) => Edit(message, MaskHeader, text => MaskBody(text, MediaType.Parse(message.Header("Content-Type"))));

    private string Hide(string secret)
    {
        if (secret.Length >= ShortestEcho && _found.Count < MostEchoes)
        {
            _found.Add(secret);
        }

        return Secrets.Mask;
    }

    private bool IsSecret(string name, ParameterLocation location) => Credentials.IsSecret(contract, name, location) || HeaderSecrecy.SuggestsSecret(name)
        || (location == ParameterLocation.Query && name.ToLowerInvariant() is "key" or "sig" or "signature" or "x-amz-signature");

    private string MaskHeader(string name, string value) => name.ToLowerInvariant() switch
    {
        "cookie" => MaskPairs(value, ';', ParameterLocation.Cookie),
        "set-cookie" => value.Split(';', 2) is [var pair, var attributes]
            ? $"{MaskPairs(pair, ';', ParameterLocation.Cookie)};{attributes}"
            : MaskPairs(value, ';', ParameterLocation.Cookie),
        "location" or "content-location" or "referer" => MaskUrl(value),
        "link" => string.Join('>', value.Split('>').Select(MaskUrl)),
        _ when HeaderSecrecy.IsAuthorization(name) && value.Split(' ', 2) is [var scheme, var credentials] => $"{scheme} {Hide(credentials)}",
        _ => IsSecret(name, ParameterLocation.Header) ? Hide(value) : value,
    };

    // OAuth also returns tokens in a fragment.
    private string MaskUrl(string url) => url.IndexOfAny(['?', '#']) + 1 is var start and > 0
        ? url[..start] + string.Join('#', url[start..].Split('#').Select(pairs => MaskPairs(pairs, '&', ParameterLocation.Query)))
        : url;

    private string MaskPairs(string text, char separator, ParameterLocation location) => string.Join(separator, text.Split(separator).Select(pair =>
        pair.Split('=', 2) is [var name, var value] ? IsSecret(Uri.UnescapeDataString(name), location) ? $"{name}={Hide(Uri.UnescapeDataString(value))}" : pair
        : location == ParameterLocation.Cookie && pair.Trim().Length > 0 ? Hide(pair.Trim())
        : pair));

    private string MaskBody(string text, MediaType? type) => type switch
    {
        _ when text.AsSpan().TrimStart() is ['{' or '[', ..] && MaskJson(text) is { } json => json,
        { Syntax: BodySyntax.Form } when !text.StartsWith('{') => MaskPairs(text, '&', ParameterLocation.Query),
        { Syntax: BodySyntax.Multipart } when type["boundary"] is { Length: > 0 } boundary =>
            string.Join($"\r\n--{boundary}", text.Split($"\r\n--{boundary}").Select(MaskPart)),
        _ when text.Contains('\0') => text,
        _ => string.Join('\n', text.Split('\n').Select(SecretLiterals.Mask)),
    };

    private string MaskPart(string part)
    {
        var head = PartHead().Match(part);
        var start = head.Index + head.Length;
        return part[..start] + (head.Success && Secrets.LooksSecret(head.Groups["name"].Value) ? Hide(part[start..]) : MaskBody(part[start..], null));
    }

    /// <summary>Null for text that is not JSON. Text without a secret keeps its spelling.</summary>
    private string? MaskJson(string text)
    {
        var hasSecret = false;
        try
        {
            var masked = new ValueRewriter(MaskMember, MaskLink).Rewrite(Value.Parse(text));
            return hasSecret ? masked.ToString() : text;
        }
        catch (PlumblineException)
        {
            return null;
        }

        Value MaskLink(Value scalar)
        {
            var link = scalar.Kind == ValueKind.String ? scalar.GetString() : "";
            if (!Link().IsMatch(link))
            {
                return scalar;
            }

            var hidden = MaskUrl(link);
            hasSecret |= hidden != link;
            return Value.Of(hidden);
        }

        (string, Value) MaskMember(string name, Value value)
        {
            var isSecret = value.Kind is not (ValueKind.Null or ValueKind.Boolean) && Secrets.LooksSecret(name);
            hasSecret |= isSecret;
            return (name, isSecret ? new ValueRewriter((key, member) => (key, member), MaskScalar).Rewrite(value) : value);
        }
    }

    private Value MaskScalar(Value value) => value.Kind is ValueKind.Null or ValueKind.Boolean ? value : Value.Of(Hide(value.AsText() ?? ""));
}
