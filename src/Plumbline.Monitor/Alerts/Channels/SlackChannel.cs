namespace Plumbline.Monitor;

/// <summary>Posts to a Slack incoming webhook, in plain-text blocks only, where nothing becomes a mention, a link or markup.</summary>
internal sealed class SlackChannel(Uri url) : HttpChannel(Kind, url, [])
{
    public const string Kind = "slack";

    private const int LongestHeader = 150;
    private const int LongestSection = 3000;

    // Slack takes 50 blocks, and has been seen to refuse a message at about 13,000 characters in all.
    private const int MostSections = 20;
    private const int MostCharacters = 9000;

    protected override string Body(Alert alert)
    {
        var (room, sections) = (MostCharacters, 0);
        var summary = AlertWording.Summary(alert);
        var blocks = AlertWording.Paragraphs(alert, alert.Count == 1 ? 5 : 2, text => ++sections <= MostSections && (room -= Escape(text, LongestSection).Length) >= 0)
            .Select(text => Block("section", Escape(text, LongestSection)))
            .Prepend(Block("header", Escape(summary, LongestHeader)));
        return $$"""
            {"text":{{JsonText.Quote(Escape(summary, LongestSection))}},"mrkdwn":false,"parse":"none","unfurl_links":false,"unfurl_media":false,"blocks":[{{string.Join(',', blocks)}}]}
            """;
    }

    private static string Block(string type, string text) => $$$"""{"type":"{{{type}}}","text":{"type":"plain_text","emoji":false,"text":{{{JsonText.Quote(text)}}}}}""";

    /// <summary>Escapes Slack's three control characters, and cuts between escapes, never inside one.</summary>
    private static string Escape(string text, int length)
    {
        var escaped = text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");
        var cut = Wording.Cut(escaped, length);
        return cut.LastIndexOf('&') is var last && last > cut.LastIndexOf(';') ? cut[..last] + "…" : cut;
    }
}
