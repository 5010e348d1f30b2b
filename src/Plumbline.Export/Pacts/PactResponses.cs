using System.Globalization;
using Plumbline.Contracts;
using Plumbline.Pact;
using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>Writes the response that a pact expects. The provider may give any documented success, so it asks only for what all of them have.</summary>
internal sealed class PactResponses(Samples samples)
{
    public PactResponse Of(SampleRequest request, Response usual)
    {
        var sample = samples.ResponseOf(request.Operation, usual);
        List<Response> successes = [.. request.Operation.Responses.Where(response => response.Status[0] == usual.Status[0])];
        var (rules, headers) = (new List<MatchingRule>(), new List<(string, string)>());
        if (StatusMatcher(successes) is { } statuses)
        {
            rules.Add(new MatchingRule(PactCategory.Status, "", [statuses]));
        }

        foreach (var header in sample.Headers)
        {
            var promised = successes.ConvertAll(response => response.Headers.FirstOrDefault(other => other.Required && other.Is(header.Parameter.Name, other.In)));
            if (!promised.Contains(null))
            {
                headers.Add((header.Parameter.Name, header.Text));
                rules.Add(new MatchingRule(PactCategory.Header, header.Parameter.Name, [new RegexMatcher(PactPatterns.ForHeader([.. promised.Select(each => each!.Shape)], header.Text))]));
            }
        }

        // The request's Accept header has picked the media type.
        var type = MediaType.Parse(request.Accept) ?? sample.Body?.MediaType;
        var entries = successes.ConvertAll(response => type is null || response.Status is "204" or "205" or "304" ? null : Representation.BestFor(response.Content, type));
        var hasBody = request.Operation.Method != "HEAD" && !entries.Contains(null);
        var body = hasBody && type!.Syntax == BodySyntax.Json ? BodyOf(entries!, type, rules) : null;
        if (hasBody && entries.TrueForAll(entry => !entry!.MediaType.IsRange && entry.Schema != SchemaNode.Anything))
        {
            headers.Add(("Content-Type", type!.Essence));
        }

        return new PactResponse(sample.Status) { Headers = NamedValues.OfHeaders(headers), Body = body, Rules = rules };
    }

    private static StatusCodeMatcher? StatusMatcher(List<Response> successes) =>
        successes.Exists(response => !response.Status.All(char.IsAsciiDigit)) ? new StatusCodeMatcher(successes[0].Status[0] == '3' ? "redirect" : "success", [])
        : successes.Count > 1 ? new StatusCodeMatcher(null, [.. successes.Select(response => int.Parse(response.Status, CultureInfo.InvariantCulture)).Order()])
        : null;

    private PactBody? BodyOf(List<Representation> entries, MediaType type, List<MatchingRule> rules)
    {
        var examples = entries.Exists(entry => entry.IsBinary) ? [] : entries.SelectMany(samples.Bodies.Of).Where(body => body.Syntax == BodySyntax.Json);
        var expected = examples.Take(1).Select(example => new BodyPromises(rules).Of([.. entries.Select(entry => entry.Shape)], example.Value, "$")).FirstOrDefault();
        return expected.Exists ? PactBody.OfJson(expected, type.Essence) : null;
    }
}
