using System.Security;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Testing;

/// <summary>Learns the secrets that pass through one case, and shows its exchanges without them.</summary>
internal sealed class FlowSecrets
{
    // A shorter value under an ordinary name, such as a tenant's number, would garble all other text.
    private const int DistinctiveLength = 8;

    private readonly Redactor _own;
    private readonly HashSet<ApiClient> _clients = [];

    public FlowSecrets(FlowOptions options)
    {
        _own = new Redactor(options.Connection, null);
        foreach (var (name, text) in options.Variables)
        {
            LearnVariable(name, text);
        }
    }

    /// <summary>Finds the scalars under a name that suggests a secret, or whose schema has <c>format: password</c> or <c>writeOnly</c>.</summary>
    public static void Find(Value value, Shape? shape, Action<string> found, bool isSecret = false, bool isWithinSecret = false)
    {
        isSecret |= shape?.Variants.Any(variant => variant.Format == "password" || variant.Annotation("writeOnly").IsTrue) == true;
        if (value.Kind is ValueKind.String or ValueKind.Number && value.AsText() is { } text
            && (isSecret ? value.Kind == ValueKind.String || text.Length > 3 : isWithinSecret && text.Length >= DistinctiveLength))
        {
            found(text);
        }

        foreach (var (position, item) in value.Items.Index())
        {
            Find(item, shape?.VariantFor(value).Item(position), found, isSecret, isWithinSecret);
        }

        foreach (var (name, member) in value.Members)
        {
            Find(member, shape?.VariantFor(value).Property(name), found, IsSecretName(name), isSecret || isWithinSecret);
        }
    }

    public void Adopt(FlowSecrets other)
    {
        other._own.Teach(_own);
        _clients.UnionWith(other._clients);
    }

    public void Learn(Value inputs, Shape shape) => Find(inputs, shape, Learn);

    public void LearnVariable(string name, string? text) =>
        Learn(IsSecretName(name) || (text?.Length >= DistinctiveLength && !(UrlOrigin.IsUrl(text) && UrlMask.Apply(text) == text)) ? text : null);

    public void LearnOutput(string name, string? expression, Value value) =>
        Find(value, null, Learn, IsSecretName(name) || (expression is not null && IsSecretName(expression)));

    public void LearnHeads(FlowExchange exchange)
    {
        _clients.Add(exchange.Client);
        foreach (var (name, value) in exchange.Request.Headers.Concat(exchange.Response.Headers))
        {
            if (name.EndsWith("Cookie", StringComparison.OrdinalIgnoreCase))
            {
                var pairs = Pairs.InCookies(value).Take(HeaderSecrecy.IsCookie(name) ? int.MaxValue : 1);
                pairs.Where(pair => Pairs.Value(pair).Length >= DistinctiveLength || IsSecretName(Pairs.Name(pair))).ToList().ForEach(pair => Learn(Pairs.Value(pair)));
            }
            else if (exchange.Client.IsSecretHeader(name) && value.Split(' ')[^1] is { Length: >= DistinctiveLength } secret)
            {
                Learn(secret);
            }
        }

        foreach (var pair in Pairs.InQuery(exchange.Request).Where(pair => exchange.Client.Redactor.IsSecret(Pairs.Name(pair), ParameterLocation.Query)))
        {
            Learn(Escaping.Query.Unescape(Pairs.Value(pair)));
        }
    }

    public void LearnBodies(FlowExchange exchange)
    {
        var sent = Representation.BestFor(exchange.Call.Operation?.Body?.Content ?? [], MediaType.Parse(exchange.Sent.ContentType) ?? MediaType.Any);
        Find(exchange.Sent.Structure, sent?.Shape, Learn);
        Find(exchange.Received.Structure, null, Learn);
    }

    public Finding Mask(Finding finding) => _clients.Aggregate(_own.Mask(finding), (masked, client) => client.Redactor.Mask(masked));

    public Reproduction Show(FlowExchange exchange) => ShownExchange.Of(Masked(exchange), exchange.Client, exchange.Prefix);

    public RecordedExchange Record(FlowExchange exchange) => exchange.Client.Redactor.Record(Masked(exchange), exchange.Prefix);

    private static bool IsSecretName(string name) => HeaderSecrecy.SuggestsSecret(name) || Names.WordsOf(name) is [.., "pass" or "pwd" or "pin" or "otp" or "cvv" or "cvc"];

    private void Learn(string? secret)
    {
        _own.Learn(secret);
        _own.Learn(SecurityElement.Escape(secret));
    }

    /// <summary>Before a request is quoted for a shell, which would spell a secret in yet another way.</summary>
    private ApiResponse Masked(FlowExchange exchange)
    {
        var (request, response) = (exchange.Request.Copy(), exchange.Response);
        (request.Path, request.Query, request.Generated) = (_own.Mask(request.Path), _own.Mask(request.Query), null);
        foreach (var (name, value) in exchange.Request.Headers)
        {
            request.Headers[name] = _own.Mask(value);
        }

        if (request.Body is { } body)
        {
            request.Body = exchange.Client.Redactor.MaskBody(_own.MaskBody(body, isGenerated: false), isGenerated: false);
        }

        return new ApiResponse(request)
        {
            Status = response.Status,
            Headers = [.. response.Headers.Select(header => KeyValuePair.Create(header.Key, _own.Mask(header.Value)))],
            Bytes = _own.MaskBody(response.Bytes, isGenerated: false).ToArray(),
            Elapsed = response.Elapsed,
            Failure = response.Failure,
            IsTruncated = response.IsTruncated,
        };
    }
}
