using System.Globalization;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>Shows an operation or a webhook: what it takes and gives, with its examples beside that.</summary>
internal sealed class OperationView(PageContext page, TryForms forms)
{
    private const int DeepestCallback = 2;

    private readonly ExampleView _examples = new(page);

    public string Of(Operation operation)
    {
        var (id, sample) = (page.IdOf(operation), page.Samples.RequestOf(operation));
        if (!operation.ProviderIsCaller)
        {
            forms.Add(id, sample);
        }

        return $"""
            <article class="operation{(operation.ProviderIsCaller ? "" : " callable")}" id="{id}">
            <header><h3><a href="#{id}">{PageText.Of(OperationGroup.TitleOf(operation))}</a>{(operation.Deprecated ? PageText.Badge("deprecated", "deprecated") : "")}</h3>{Route(operation)}</header>
            <div class="about">{Messages(operation, depth: 0)}</div>
            <div class="examples">{_examples.Of(sample)}</div>
            </article>

            """;
    }

    private static string Route(Operation operation) => $"<p class=\"route\">{PageText.Method(operation.Method)} {PageText.Code(operation.Path)}</p>";

    private static string Section(string title, string html) => html.Length == 0 ? "" : $"<h4>{title}</h4>{html}";

    private static string Row(string term, string? html) => string.IsNullOrEmpty(html) ? "" : $"<dt>{term}</dt><dd>{html}</dd>";

    private static string? RateLimit(Value limit)
    {
        var known = limit["requests"].AsText() is { } requests && limit["window"].AsText() is { } window
            ? $"{requests} {(requests == "1" ? "request" : "requests")} per {window}{(window.All(char.IsAsciiDigit) ? " seconds" : "")}"
            : null;
        var rest = limit.Members.Where(member => known is null || member.Name is not ("requests" or "window"))
            .Select(member => $"{member.Name}: {member.Value.AsText() ?? member.Value.ToString()}");
        return PageText.Of(limit.AsText() ?? string.Join(", ", known is null ? rest : rest.Prepend(known)));
    }

    private static string Layout(Parameter parameter) => parameter switch
    {
        { Content: { } content } => PageText.Badge("plain", content.MediaType.ToString()),
        _ when parameter.Shape.AsksFor(Kinds.Array | Kinds.Object) || parameter.Style is Style.Label or Style.Matrix => PageText.Badge("plain", parameter.Style switch
        {
            Style.Form when parameter.Explode => parameter.Shape.AsksFor(Kinds.Array) ? "repeated" : "one parameter for each field",
            Style.Form or Style.Simple => "comma-separated",
            var style => string.Join(' ', Names.WordsOf(style.ToString())),
        }),
        _ => "",
    };

    private string Messages(Operation operation, int depth)
    {
        var (requests, responses) = (new SchemaView(page, operation.RequestDirection), new SchemaView(page, operation.ResponseDirection));
        var parameters = operation.Parameters.GroupBy(parameter => parameter.In).OrderBy(group => group.Key).Select(group =>
            Section(group.Key == ParameterLocation.QueryString ? "Query string" : $"{group.Key} parameters", Parameters(group, requests)));
        var body = operation.Body is { } described
            ? $"<h4>{(operation.ProviderIsCaller ? "Payload" : "Request body")}{(described.Required ? PageText.Badge("required", "required") : "")}</h4>"
                + (described.Source["in"].AsString() == "formData" ? "" : page.Prose.Of(described.Source["description"].AsString())) + Content(described.Content, requests, isOpened: true)
            : "";
        var success = Samples.SuccessOf(operation);
        var replies = operation.Responses.DistinctBy(response => response.Status).Select(response => Reply(response, responses, isUsual: ReferenceEquals(response, success)));
        var callbacks = operation.Callbacks.Where(_ => depth < DeepestCallback).Select(callback =>
            $"<details class=\"reply\"><summary>{PageText.Of(callback.Name)}</summary>{Route(callback.Operation)}{Messages(callback.Operation, depth + 1)}</details>");
        return page.Prose.About(operation.Source, description: OperationGroup.DescriptionOf(operation)) + Terms(operation) + string.Concat(parameters) + Directed(operation.RequestDirection, body)
            + Directed(operation.ResponseDirection, Section("Responses", string.Concat(replies))) + Section("Callbacks", string.Concat(callbacks));
    }

    // The style sheet hides one-way fields in what the script unfolds here.
    private static string Directed(Direction direction, string html) =>
        html.Length == 0 ? "" : $"<div class=\"{(direction == Direction.Request ? "inward" : "outward")}\">{html}</div>";

    private string Terms(Operation operation)
    {
        var own = operation.ProviderIsCaller ? [] : page.Urls.Of(operation.Servers).Select(url => url.Url).ToList();
        var servers = own.SequenceEqual(page.Urls.Of(page.Job.Contract.Servers).Select(url => url.Url)) ? null : string.Join(", ", own.Select(PageText.Code));
        var sunset = operation.Sunset?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        var tags = operation.Source["tags"].Count > 1 ? string.Join(", ", operation.Source["tags"].Items.Select(tag => PageText.Of(tag.AsText()))) : null;
        var rows = Row("Authentication", Security(operation)) + Row("Rate limit", RateLimit(operation.Source[CtrEndpoints.RateLimitKey]))
            + Row("Sunset", sunset is null ? null : $"May be removed after {sunset}") + Row("Server", servers) + Row("Tags", tags)
            + Row("Operation id", operation.OperationId is { } id ? PageText.Code(id) : null);
        return rows.Length == 0 ? "" : $"<dl class=\"terms\">{rows}</dl>";
    }

    private string? Security(Operation operation) => operation.Security.Count == 0
        ? page.Job.Contract.SecuritySchemes.Count > 0 && !operation.ProviderIsCaller && !operation.Lost.HasFlag(LostParts.Security) ? "None" : null
        : string.Join(", or ", operation.Security.Select(alternative =>
            alternative.Requirements.Count == 0 ? "none" : string.Join(" and ", alternative.Requirements.Select(Requirement))));

    private string Requirement(SecurityRequirement requirement) =>
        (page.Job.Contract.SecuritySchemes.Contains(requirement.Scheme)
            ? $"<a href=\"#{page.IdOf(requirement.Scheme)}\">{PageText.Of(requirement.Scheme.Name)}</a>"
            : PageText.Of(requirement.Scheme.Name))
        + (requirement.Scopes.Count == 0 ? "" : $" with {string.Join(' ', requirement.Scopes.Select(PageText.Code))}");

    private string Parameters(IEnumerable<Parameter> parameters, SchemaView view) => SchemaView.List(parameters.Select(parameter => view.Field(
        SchemaView.Name(parameter.Name),
        page.Types.TypeOf(parameter.Schema),
        (parameter.Required ? PageText.Badge("required", "required") : "") + Layout(parameter) + (parameter.Deprecated ? PageText.Badge("deprecated", "deprecated") : ""),
        parameter.Source["description"].AsString())));

    // Media types that share a schema are shown once.
    private string Content(IEnumerable<Representation> content, SchemaView view, bool isOpened) => string.Concat(page.Types.Typed(content)
        .GroupBy(entry => (entry.Media.Schema.Source, entry.Media.ItemSchema)).Select(same =>
            $"<div class=\"content\"><p class=\"media\">{PageText.Of(string.Join(", ", same.Select(entry => entry.Media.MediaType)))}</p>{view.Body(same.First().Type, isOpened)}</div>"));

    private string Reply(Response response, SchemaView view, bool isUsual)
    {
        var description = response.Source["description"].AsString()?.Trim() ?? "";
        var isBrief = description.Length <= 140 && !description.AsSpan().ContainsAny("\n`[*");
        var title = isBrief && description.Length > 0 ? description : int.TryParse(response.Status, CultureInfo.InvariantCulture, out var code) ? OperationGroup.TitleOf(code) : "";
        var summary = $"<span class=\"status s{response.Status[0]}\">{response.Status}</span> {PageText.Of(title)}";
        var inside = (isBrief ? "" : page.Prose.Of(description)) + (response.Headers.Count == 0 ? "" : $"<p class=\"media\">Headers</p>{Parameters(response.Headers, view)}")
            + Content(response.Content, view, isOpened: response.IsSuccess || isUsual);
        return inside.Length == 0 ? $"<p class=\"reply\">{summary}</p>" : $"<details class=\"reply\"{(isUsual ? " open" : "")}><summary>{summary}</summary>{inside}</details>";
    }
}
