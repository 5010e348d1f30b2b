using System.Globalization;
using System.Runtime.CompilerServices;
using Markdig;
using Markdig.Extensions.Tables;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Plumbline.Export;

/// <summary>Renders CommonMark. Markdig only parses: each tag is written here, so nothing that is not listed can reach the page.</summary>
internal sealed class Prose
{
    private readonly MarkdownPipeline _pipeline = new MarkdownPipelineBuilder().UsePipeTables().UseAutoLinks()
        .UseEmphasisExtras(Markdig.Extensions.EmphasisExtras.EmphasisExtraOptions.Strikethrough).DisableHtml().Build();

    private readonly Dictionary<(string, int), string> _rendered = [];

    /// <summary>An object's description, and the link to its <c>externalDocs</c>.</summary>
    public string About(Value owner, int headingLevel = 5, string? description = null)
    {
        var docs = owner["externalDocs"];
        var link = docs["url"].AsString() is { } url ? $"<p class=\"more\">{PageText.Link(url, PageText.Of(docs["description"].AsString() ?? url))}</p>" : "";
        return Of(description ?? owner["description"].AsText(), headingLevel) + link;
    }

    /// <param name="markdown">Null or blank for nothing.</param>
    /// <param name="headingLevel">What a heading of the first level becomes.</param>
    public string Of(string? markdown, int headingLevel = 5) => string.IsNullOrWhiteSpace(markdown) ? ""
        : _rendered.TryGetValue((markdown, headingLevel), out var html) ? html
        : _rendered[(markdown, headingLevel)] = $"<div class=\"prose\">{Render(markdown, headingLevel)}</div>";

    private static string Blocks(ContainerBlock blocks, int level) => string.Concat(blocks.Select(block => Of(block, level)));

    private static string Of(Block block, int level) => block switch
    {
        HeadingBlock heading => Tag($"h{Math.Min(level + heading.Level - 1, 6)}", Inlines(heading.Inline)),
        CodeBlock code => PageText.Block(code.Lines.ToString()),
        ThematicBreakBlock => "<hr>",
        LinkReferenceDefinitionGroup => "",
        QuoteBlock quote => Tag("blockquote", Blocks(quote, level)),
        ListBlock { IsOrdered: true } list when int.TryParse(list.OrderedStart, CultureInfo.InvariantCulture, out var start) => $"<ol start=\"{start}\">{Blocks(list, level)}</ol>",
        ListBlock list => Tag("ul", Blocks(list, level)),
        ListItemBlock item => Tag("li", Blocks(item, level)),
        Table table => Tag("table", Blocks(table, level)),
        TableRow row => Tag("tr", Blocks(row, level)),
        TableCell cell => Tag(cell.Parent is TableRow { IsHeader: true } ? "th" : "td", Blocks(cell, level)),
        ContainerBlock other => Blocks(other, level),
        LeafBlock leaf => Tag("p", Inlines(leaf.Inline)),
        _ => "",
    };

    private static string Inlines(ContainerInline? inlines)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return inlines is null ? "" : string.Concat(inlines.Select(Of));
    }

    private static string Of(Inline inline) => inline switch
    {
        LiteralInline literal => PageText.Of(literal.Content.ToString()),
        HtmlEntityInline entity => PageText.Of(entity.Transcoded.ToString()),
        HtmlInline html => PageText.Of(html.Tag),
        CodeInline code => PageText.Code(code.Content),
        LineBreakInline line => line.IsHard ? "<br>" : "\n",
        AutolinkInline link => PageText.Link(link.IsEmail ? $"mailto:{link.Url}" : link.Url, PageText.Of(link.Url)),
        EmphasisInline emphasis => Tag(emphasis.DelimiterChar == '~' ? "del" : emphasis.DelimiterCount > 1 ? "strong" : "em", Inlines(emphasis)),

        // An image would be fetched, so it becomes a link. Links do not nest.
        LinkInline link => (Inlines(link) is { Length: > 0 } text ? text : link.IsImage ? "image" : PageText.Of(link.Url)) is var label
            && link.Parent?.ContainsParentOfType<LinkInline>() == true ? label : PageText.Link(link.Url, label),
        DelimiterInline delimiter => PageText.Of(delimiter.ToLiteral()) + Inlines(delimiter),
        ContainerInline other => Inlines(other),
        _ => "",
    };

    private static string Tag(string name, string html) => $"<{name}>{html}</{name}>";

    private string Render(string markdown, int headingLevel)
    {
        try
        {
            return Blocks(Markdown.Parse(markdown, _pipeline), headingLevel);
        }
        catch (Exception refusal) when (refusal is ArgumentException or InsufficientExecutionStackException)
        {
            // It is nested deeper than the parser allows.
            return PageText.Block(markdown);
        }
    }
}
