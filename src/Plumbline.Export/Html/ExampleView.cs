using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>Shows an operation's code samples and example bodies, as figures that the script turns into tabs.</summary>
internal sealed class ExampleView(PageContext page)
{
    private const int MostBodies = 8;

    public string Of(SampleRequest sample)
    {
        var operation = sample.Operation;
        var requests = Bodies(operation.Body?.Content ?? [], "").ToList();
        var responses = operation.Responses.DistinctBy(response => response.Status).Where(_ => operation.Method != "HEAD")
            .SelectMany(response => Bodies(response.Content, response.Status));
        return operation.ProviderIsCaller ? Tabs("Example payload", requests) + Tabs("Example reply", responses)
            : Tabs("Request", Code(sample)) + Tabs("Example bodies", requests.Count > 1 ? requests : []) + Tabs("Example response", responses);
    }

    public static string Tabs(string title, IEnumerable<(string Label, string Text)> figures) =>
        string.Concat(figures.Select(figure => $"<figure><figcaption>{PageText.Of(figure.Label)}</figcaption>{PageText.Block(figure.Text)}</figure>")) is { Length: > 0 } html
            ? $"<div class=\"tabs\"><h4>{title}</h4>{html}</div>"
            : "";

    private (string, string)[] Code(SampleRequest sample)
    {
        var request = new CodeRequest(sample, page.Urls.Of(sample.Operation.Servers)[0].Absolute, page.Samples);
        return [("curl", CurlSample.Of(request)), ("C#", CSharpSample.Of(request)), ("TypeScript", TypeScriptSample.Of(request)), ("Python", PythonSample.Of(request))];
    }

    private IEnumerable<(string, string)> Bodies(IReadOnlyList<Representation> content, string status)
    {
        var bodies = content.OrderBy(media => media.MediaType.Syntax != BodySyntax.Json).SelectMany(page.Samples.Bodies.Of)
            .Where(body => body.Syntax != BodySyntax.Binary).Select(body => (Body: body, body.Text)).Where(entry => entry.Text is not null)
            .DistinctBy(entry => entry.Text).Take(MostBodies).ToList();
        return bodies.Select(entry =>
        {
            var hasSiblings = bodies.Count(other => other.Body.Media == entry.Body.Media) > 1;
            var type = bodies.Exists(other => other.Body.Media != entry.Body.Media) || (status.Length == 0 && !hasSiblings) ? entry.Body.MediaType.Subtype : "";
            return (string.Join(' ', new[] { status, type, hasSiblings ? entry.Body.Name : "" }.Where(word => word.Length > 0).DefaultIfEmpty("example")), entry.Text!);
        });
    }
}
