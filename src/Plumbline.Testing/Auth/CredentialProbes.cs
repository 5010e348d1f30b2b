using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>Takes the credentials out of a request, and puts wrong ones in. What might be a credential goes, lest a sound API seem to ignore auth.</summary>
internal sealed class CredentialProbes(Redactor redactor, HttpClient? client)
{
    private const string WrongKey = "plumb0invalid0credential";

    // {"alg":"HS256"}, {"sub":"plumb"} and a signature of zeros.
    private const string WrongJwt = "eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiJwbHVtYiJ9.AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA";

    private static readonly string WrongBasic = Placement.Basic($"plumb:{WrongKey}");

    /// <summary>Whether a value is one of our wrong credentials, which a reader needs to see.</summary>
    public static bool IsForged(string value) => value == WrongBasic || value[(value.IndexOf(' ') + 1)..] is WrongKey or WrongJwt;

    public static void Forge(ApiRequest request, Operation? operation)
    {
        var requirements = operation?.Security.FirstOrDefault(alternative => alternative.Requirements.Count > 0)?.Requirements;
        foreach (var scheme in requirements?.Select(requirement => requirement.Scheme) ?? [null!])
        {
            var isJwt = string.Equals(scheme?.Source["bearerFormat"].AsString(), "JWT", StringComparison.OrdinalIgnoreCase);
            if (scheme?.Type != SecurityType.MutualTls)
            {
                Placement.Of(scheme?.HttpScheme == "basic" ? $"plumb:{WrongKey}" : isJwt ? WrongJwt : WrongKey, scheme).AddTo(request);
            }
        }
    }

    public bool CanStrip(Operation operation) =>
        !operation.Security.Any(way => way.Requirements.Count > 0 && way.Requirements.All(requirement => requirement.Scheme.Type == SecurityType.MutualTls))
        && (client is null || client.DefaultRequestHeaders.NonValidated.All(header => IsInnocent(header.Key, ParameterLocation.Header, operation)));

    public void Strip(ApiRequest sent, ApiRequest generated, Operation? operation)
    {
        var cookies = Kept(Pairs.InCookies(sent), Pairs.InCookies(generated), ParameterLocation.Cookie, operation);
        sent.Query = string.Join('&', Kept(Pairs.InQuery(sent), Pairs.InQuery(generated), ParameterLocation.Query, operation));
        foreach (var name in sent.Headers.Keys.Where(name => !IsInnocent(name, ParameterLocation.Header, operation)).ToList())
        {
            if (generated.Headers.TryGetValue(name, out var ours) && !redactor.IsCredentialPlace(name, ParameterLocation.Header))
            {
                sent.Headers[name] = ours;
            }
            else
            {
                sent.Headers.Remove(name);
            }
        }

        Pairs.SetCookies(sent, cookies);
    }

    private List<string> Kept(string[] pairs, string[] generated, ParameterLocation location, Operation? operation) =>
    [
        .. pairs.Where(pair => generated.Contains(pair)
            ? !redactor.IsCredentialPlace(Pairs.Name(pair), location)
            : location == ParameterLocation.Query && IsInnocent(Pairs.Name(pair), location, operation)),
    ];

    private bool IsInnocent(string name, ParameterLocation location, Operation? operation) => !redactor.IsSecret(name, location)
        && ((location == ParameterLocation.Header && HeaderSecrecy.IsHarmless(name)) || operation?.Parameters.Any(parameter => parameter.Is(name, location)) == true);
}
