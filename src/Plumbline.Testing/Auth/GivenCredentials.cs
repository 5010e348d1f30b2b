using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>What the user gave for every request: headers, Basic credentials, and whatever their own client adds.</summary>
internal sealed class GivenCredentials
{
    private readonly Credential _added = new();
    private readonly ApiRequest _all = new("GET", "/");
    private readonly Redactor _redactor;
    private readonly bool _isEmpty;
    private readonly bool _mayHaveCertificate;

    public GivenCredentials(ConnectionOptions options, Target target, HttpClient? client, Redactor redactor)
    {
        (_redactor, _mayHaveCertificate) = (redactor, client is not null || options.Tls.CertificateFile is not null);
        foreach (var (name, value) in options.Headers)
        {
            Add(name, value);
        }

        foreach (var basic in new[] { options.BasicAuth, target.UserInfo }.OfType<string>().Select(Placement.Basic))
        {
            redactor.LearnGiven("Authorization", basic);
            _added.Headers.TryAdd("Authorization", basic);
        }

        foreach (var (name, values) in client?.DefaultRequestHeaders.NonValidated ?? default)
        {
            _all.Headers[name] = values.ToString();
            redactor.LearnGiven(name, values.ToString());
        }

        _added.AddTo(_all);
        _isEmpty = _added.Headers.Count + _added.Cookies.Count == 0;
    }

    public bool HasAny => _all.Headers.Keys.Any(name => _redactor.IsSecret(name, ParameterLocation.Header));

    public bool HasAuthorization => _all.Headers.ContainsKey("Authorization");

    public void AddTo(ApiRequest request)
    {
        if (!_isEmpty)
        {
            _added.AddTo(request);
        }
    }

    public bool Meets(SecurityScheme scheme) => scheme switch
    {
        { Type: SecurityType.MutualTls } => _mayHaveCertificate,
        { In: ParameterLocation.Header } => _all.Headers.ContainsKey(scheme.ParameterName!),
        { In: ParameterLocation.Cookie } => Pairs.InCookies(_all).Any(pair => Pairs.Name(pair) == scheme.ParameterName),
        { In: not null } => false,
        _ => _all.Headers.TryGetValue("Authorization", out var value)
            && value.StartsWith("Basic ", StringComparison.OrdinalIgnoreCase) == (scheme.HttpScheme == "basic"),
    };

    private void Add(string name, string value)
    {
        if (!Outgoing.IsToken(name) || value.AsSpan().ContainsAny('\r', '\n', '\0'))
        {
            throw new PlumblineException(
                Outgoing.IsToken(name) ? $"the header {name} has a line break or NUL in its value" : "a header's name is not valid; write Name: value");
        }

        _redactor.LearnGiven(name, value);
        if (HeaderSecrecy.IsCookie(name))
        {
            Array.ForEach(Pairs.InCookies(value), pair => _added.Cookies[pair.Split('=')[0]] = Pairs.Value(pair));
        }
        else
        {
            _added.Headers[name] = _added.Headers.TryGetValue(name, out var earlier) && !HeaderSecrecy.IsAuthorization(name) ? $"{earlier}, {value}" : value;
        }
    }
}
