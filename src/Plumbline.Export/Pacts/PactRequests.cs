using System.Text;
using Plumbline.Contracts;
using Plumbline.Pact;
using Plumbline.Testing;

namespace Plumbline.Export;

/// <summary>Turns example requests into a pact's. Their rules let a stub take other ids and real credentials.</summary>
internal sealed class PactRequests(ExportJob job)
{
    private readonly BaseUrls _urls = new(job);

    public PactRequest Of(SampleRequest sample)
    {
        var (wire, rules) = (sample.ToWire(), new List<MatchingRule>());
        foreach (var credential in sample.Credentials)
        {
            AddCredential(wire, credential, rules);
        }

        var basePath = RequestTarget.Parse(_urls.Of(sample.Operation.Servers)[0].Absolute)?.Path.TrimEnd('/') ?? "";
        if (TypeModel.PathVariable().Replace(RequestWriter.TargetOf(sample.Operation).Path, "\0").Split('\0') is { Length: > 1 } literals
            && Uri.UnescapeDataString(wire.Path).Count(letter => letter == '/') == wire.Path.Count(letter => letter == '/') && !(basePath + string.Concat(literals)).Contains('%'))
        {
            rules.Add(new MatchingRule(PactCategory.Path, "", [new RegexMatcher($"^{PactPatterns.Literal(basePath)}{string.Join("[^/]+", literals.Select(PactPatterns.Literal))}$")]));
        }

        return new PactRequest(wire.Method, basePath + wire.Path)
        {
            Query = NamedValues.ParseQuery(wire.Query),
            Headers = NamedValues.OfHeaders(wire.Headers.Select(header => (header.Key, header.Value))),
            Body = sample.Body switch
            {
                null => null,
                { Syntax: BodySyntax.Json, MediaType.Syntax: BodySyntax.Json } json => PactBody.OfJson(json.Value, json.MediaType.ToString()),
                var other => PactBody.OfBytes(other.Bytes, other.MediaType.ToString()),
            },
            Rules = rules,
        };
    }

    private static void AddCredential(ApiRequest wire, SampleCredential credential, List<MatchingRule> rules)
    {
        var text = credential.IsBasic ? Convert.ToBase64String(Encoding.ASCII.GetBytes("USER:PASSWORD")) : credential.Placeholder;
        switch (credential.In)
        {
            case ParameterLocation.Query:
                wire.Query = $"{wire.Query}&{Uri.EscapeDataString(credential.Name)}={text}".TrimStart('&');
                rules.Add(new MatchingRule(PactCategory.Query, credential.Name, [new RegexMatcher("^.+$")]));
                break;
            case ParameterLocation.Cookie:
                wire.Headers["Cookie"] = $"{(wire.Headers.TryGetValue("Cookie", out var others) ? others + "; " : "")}{credential.Name}={text}";
                rules.RemoveAll(rule => rule.Key == "Cookie");
                rules.Add(new MatchingRule(PactCategory.Header, "Cookie", [new IncludeMatcher(credential.Name + "=")]));
                break;
            default:
                wire.Headers[credential.Name] = credential.Prefix + text;
                rules.Add(new MatchingRule(PactCategory.Header, credential.Name, [new RegexMatcher($"^{PactPatterns.Literal(credential.Prefix)}.+$")]));
                break;
        }
    }
}
