using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace Plumbline.Monitor;

/// <summary>What all pages share. The style and the script are inline, so a page is one request, and the policy lets no other run.</summary>
internal static class PageFrame
{
    private static readonly string Style = Resource("status.css");
    private static readonly string Script = Resource("status.js");

    public static string SecurityPolicy { get; } =
        $"default-src 'none'; style-src {Hash(Style)}; script-src {Hash(Script)}; img-src data:; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'self'";

    /// <param name="page">Tells the script which page it is on.</param>
    /// <param name="title">The state first, since a tab shows little.</param>
    /// <param name="main">The part that is refreshed.</param>
    /// <param name="now">When it was read.</param>
    public static Reply Around(string page, string title, Html main, DateTimeOffset now)
    {
        var top = Html.Of($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{title} · Plumbline</title>
            <link rel="icon" href="data:,">
            """);
        var body = Html.Of($"""
            </head>
            <body data-page="{page}">
            <header>
            <a class="brand" href="./">Plumbline monitor</a>
            <small id="updated">Updated {now.UtcDateTime:HH:mm:ss} UTC</small>
            <button id="pause" type="button" aria-pressed="false" aria-label="Pause updates" hidden>Pause</button>
            </header>
            <p id="notice" role="status"></p>
            <main>{main}</main>
            <footer><span>Times are UTC.</span><a href="api/checks">JSON</a><a href="metrics">Metrics</a><a href="health">Health</a></footer>
            """);
        return new(StatusCodes.Status200OK, "text/html", top.Source.Append("<style>").Append(Style).Append("</style>")
            .Append(body.Source).Append("<script>").Append(Script).Append("</script></body></html>\n"));
    }

    public static Reply Problem(int status, string message, DateTimeOffset now)
    {
        var banner = Banner(Standing.Warning, "This page cannot be shown", Html.Of($"""<p>The reason: {message}.</p><p><a href="./">All checks</a></p>"""));
        return Around("problem", "Cannot be shown", banner, now) with { Status = status };
    }

    public static Html Banner(Standing standing, string heading, Html details) =>
        Html.Of($"""<div id="banner" class="banner {standing.Tone}">{standing.Icon}<div><h1>{heading}</h1>{details}</div></div>""");

    /// <summary>One of a row of links, of which one is the present page.</summary>
    public static Html Choice(string id, string link, string text, bool isCurrent) =>
        Html.Of($"""<a id="{id}" href="{link}"{(isCurrent ? Html.Of($" aria-current=\"true\"") : null)}>{text}</a>""");

    /// <summary>A table that scrolls by itself on a narrow screen, by keyboard too.</summary>
    public static Html Table(string name, string[] columns, IEnumerable<Html> rows) => Html.Of($"""
        <div class="scrolls" role="region" aria-label="{name}" tabindex="0"><table>
        <thead><tr>{Html.Join(columns.Select(column => Html.Of($"""<th scope="col">{column}</th>""")))}</tr></thead><tbody>{Html.Join(rows)}</tbody></table></div>
        """);

    // Browsers hash the text after they have turned each line break into a line feed.
    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(PageFrame).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    private static string Hash(string source) => $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(source)))}'";
}
