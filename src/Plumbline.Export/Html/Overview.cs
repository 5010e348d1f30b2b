namespace Plumbline.Export;

/// <summary>The top of the page: what the API is, whose it is, and where it is served.</summary>
internal sealed class Overview(PageContext page)
{
    /// <param name="title">HTML.</param>
    public string Of(string title)
    {
        var (contract, root) = (page.Job.Contract, page.Job.Contract.Document.Root);
        var (info, contact) = (root["info"], root["info"]["contact"]);
        string[] contacts = [Link(contact["name"].AsText(), contact["url"].AsString()), contact["email"].AsString() is { } email ? Link(email, $"mailto:{email}") : ""];
        (string Term, string Html)[] terms =
        [
            ("Contact", string.Join(", ", contacts.Where(html => html.Length > 0))),
            ("Licence", Link(info["license"]["name"].AsText(), info["license"]["url"].AsString())),
            ("Terms of service", Link(null, info["termsOfService"].AsString())),
            ("More", Link(root["externalDocs"]["description"].AsString(), root["externalDocs"]["url"].AsString())),
        ];
        var rows = string.Concat(terms.Where(term => term.Html.Length > 0).Select(term => $"<dt>{term.Term}</dt><dd>{term.Html}</dd>"));
        var servers = SchemaView.List(page.Urls.Of(contract.Servers).Where(url => url.Url.Length > 0).Select(Server));
        return $"<section id=\"overview\"><h1>{title}{(contract.Version is { Length: > 0 } version ? PageText.Badge("plain", version) : "")}</h1>"
            + page.Prose.Of(info["summary"].AsString()) + page.Prose.Of(info["description"].AsString(), headingLevel: 2)
            + (rows.Length == 0 ? "" : $"<dl class=\"terms\">{rows}</dl>") + (servers.Length == 0 ? "" : $"<h2 class=\"minor\">Servers</h2>{servers}") + "</section>";
    }

    private static string Link(string? label, string? url) => PageText.Link(url, PageText.Of(label ?? url));

    private string Server(BaseUrl url)
    {
        var variables = url.Server["variables"].Members.Select(variable =>
            $"<li>{SchemaView.Name(variable.Name)}{page.Prose.Of(variable.Value["description"].AsString())}<ul class=\"facts\">"
            + $"<li>default {PageText.Code(variable.Value["default"].AsText())}</li>"
            + (variable.Value["enum"].Count == 0 ? "" : $"<li>one of {string.Join(' ', variable.Value["enum"].Items.Select(value => PageText.Code(value.AsText())))}</li>")
            + "</ul></li>");
        var template = url.Server["variables"].Count == 0 ? ""
            : $"<details><summary>Variables of {PageText.Code(UrlMask.Apply(url.Server["url"].AsString() ?? ""))}</summary>{SchemaView.List(variables)}</details>";
        return $"<li>{SchemaView.Name(url.Url)}{page.Prose.Of(url.Server["description"].AsString())}{template}</li>";
    }
}
