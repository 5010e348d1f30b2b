using System.Security.Cryptography;
using System.Text;
using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>Writes a contract as one page that needs no other file. All of its text is in the HTML, and the script only adds to that.</summary>
internal sealed class ReferencePage
{
    private const int MostLinksInOpenMenu = 60;

    private readonly PageContext _page;
    private readonly Contract _contract;
    private readonly TryForms _forms;
    private readonly StringBuilder _main = new();
    private readonly StringBuilder _menu = new();

    private ReferencePage(ExportJob job)
    {
        (_page, _contract) = (new PageContext(job), job.Contract);
        _forms = new TryForms(_page);
    }

    public static string Write(ExportJob job) => new ReferencePage(job).Write();

    private static string Asset(string name)
    {
        using var reader = new StreamReader(typeof(ReferencePage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    private static string HashOf(string text) => $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}'";

    private string Write()
    {
        WriteSections();
        var style = Asset("page.css");
        var script = $"\"use strict\";\n{{\n{string.Join('\n', ((string[])["dom.js", "tabs.js", "search.js", "request.js", "response.js", "form.js", "page.js"]).Select(Asset))}}}\n";
        var title = PageText.Of(string.IsNullOrWhiteSpace(_contract.Title) ? "API" : _contract.Title);

        // The form may be pointed at any server, so connections are the one thing that is left open.
        var policy = $"default-src 'none'; style-src {HashOf(style)}; script-src {HashOf(script)}; img-src data:; connect-src http: https:; "
            + "base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'";
        return $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <meta http-equiv="x-dns-prefetch-control" content="off">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="referrer" content="no-referrer">
            <title>{title} · API reference</title>
            <link rel="icon" href="data:,">
            <style>{style}</style>
            <script>{script}</script>
            </head>
            <body>
            <a class="skip" href="#overview">Skip to the content</a>
            <div id="side">
            <div class="bar"><a class="brand" href="#overview">{title}</a><button id="menu-button" type="button" aria-controls="menu" aria-expanded="false">Menu</button></div>
            <search><input id="search" type="search" placeholder="Search" aria-label="Search operations and schemas" aria-keyshortcuts="/" autocomplete="off" spellcheck="false"></search>
            <p id="found" role="status"></p>
            <nav id="results" aria-label="Search results" hidden></nav>
            <nav id="menu" aria-label="Contents"><a href="#overview">Overview</a>
            {_menu}</nav>
            </div>
            <main>
            {new Overview(_page).Of(title)}
            {_main}</main>
            <script type="application/json" id="forms">{_forms.ToJson()}</script>
            </body>
            </html>

            """.ReplaceLineEndings("\n");
    }

    private void WriteSections()
    {
        var (guide, operations, schemas) = (new AuthGuide(_page), new OperationView(_page, _forms), new SchemaView(_page, null));
        var isOpen = _contract.Operations.Count + _contract.Webhooks.Count <= MostLinksInOpenMenu;
        WriteSection("authentication", "Authentication", "", isOpen, _contract.SecuritySchemes, scheme => (_page.IdOf(scheme), PageText.Of(scheme.Name), guide.Of(scheme)));
        var groups = OperationGroup.Of(_contract);
        foreach (var group in groups)
        {
            var title = group.Title ?? (groups.Count == 1 ? "Operations" : "Other operations");
            WriteSection(_page.IdOf(group), title, _page.Prose.About(group.Tag, headingLevel: 3), isOpen || groups.Count == 1, group.Operations, Entry);
        }

        WriteSection("webhooks", "Webhooks", _page.Prose.Of("The API sends these requests to you."), isOpen, _contract.Webhooks, Entry);

        // Last, since showing operations may name more types.
        WriteSection("schemas", "Schemas", "", isOpen: false, _page.Types.Types, type => (_page.IdOf(type), PageText.Of(type.Name), Schema(type, schemas)));

        (string, string, string) Entry(Operation operation) => (
            _page.IdOf(operation),
            $"{PageText.Method(operation.Method)} <span{(operation.Deprecated ? " class=\"gone\"" : "")}>"
                + $"{PageText.Of(OperationGroup.TitleOf(operation) is var title && title == operation.Name ? operation.Path : title)}</span>",
            operations.Of(operation));
    }

    private void WriteSection<T>(string id, string title, string about, bool isOpen, IReadOnlyList<T> parts, Func<T, (string Id, string Label, string Html)> show)
    {
        if (parts.Count == 0)
        {
            return;
        }

        _menu.Append("<details").Append(isOpen ? " open" : "").Append("><summary>").Append(PageText.Of(title)).Append("</summary>\n");
        _main.Append("<section id=\"").Append(id).Append("\"><h2>").Append(PageText.Of(title)).Append("</h2>").Append(about).Append('\n');
        foreach (var part in parts)
        {
            _page.Job.Cancellation.ThrowIfCancellationRequested();
            var entry = show(part);
            _menu.Append("<a href=\"#").Append(entry.Id).Append("\">").Append(entry.Label).Append("</a>\n");
            _main.Append(entry.Html);
        }

        _menu.Append("</details>\n");
        _main.Append("</section>\n");
    }

    private string Schema(NamedType type, SchemaView view)
    {
        var (id, shape) = (_page.IdOf(type), new Plumbline.Schema.Shape(type.Schema));
        var examples = Example.In(shape).Where(example => example.Kind >= ValueKind.Array && shape.Accepts(example)).Take(1).Select(example => ("json", SampleBody.Indented(example)));
        return $"""
            <article class="schema" id="{id}">
            <header><h3><a href="#{id}">{PageText.Of(type.Name)}</a>{(type.IsDeprecated ? PageText.Badge("deprecated", "deprecated") : "")}</h3></header>
            <div class="about">{view.Definition(type)}</div>
            <div class="examples">{ExampleView.Tabs("Example", examples)}</div>
            </article>

            """;
    }
}
