namespace Plumbline.Export.Tests;

public sealed class PageTests
{
    [Theory]
    [InlineData("**a** _b_ ~~c~~ `<d>`", "<p><strong>a</strong> <em>b</em> <del>c</del> <code>&lt;d&gt;</code></p>")]
    [InlineData("<b onclick=x>a</b> &lt;", "<p>&lt;b onclick=x&gt;a&lt;/b&gt; &lt;</p>")]
    [InlineData("[a](JAVASCRIPT:x) [b](data:text/html,x) [c](//example.com) [d", "<p>a b c [d</p>")]
    [InlineData("![a](https://example.com/\"x)", "<p><a href=\"https://example.com/&quot;x\" rel=\"noopener noreferrer\">a</a></p>")]
    [InlineData("[![a](https://example.com/a)](https://example.com/b)", "<p><a href=\"https://example.com/b\" rel=\"noopener noreferrer\">a</a></p>")]
    [InlineData("# a\n3. b\n\n```\"><x\n<c>\n```", "<h5>a</h5><ol start=\"3\"><li><p>b</p></li></ol><pre><code>&lt;c&gt;</code></pre>")]
    [InlineData("a|b\n-|-\nc|d", "<table><tr><th><p>a</p></th><th><p>b</p></th></tr><tr><td><p>c</p></td><td><p>d</p></td></tr></table>")]
    [InlineData("a\u202Eb", @"<p>a\u202eb</p>")]
    public void Descriptions_are_a_safe_part_of_CommonMark(string markdown, string html) => Assert.Equal($"<div class=\"prose\">{html}</div>", new Prose().Of(markdown));

    [Theory]
    [InlineData(">")]
    [InlineData("*a ")]
    [InlineData("[")]
    public void A_description_that_nests_without_end_is_still_shown(string opener) =>
        Assert.Contains("last", new Prose().Of(string.Concat(Enumerable.Repeat(opener, 5000)) + "last" + string.Concat(Enumerable.Repeat(" a*", 5000))));

    [Theory]
    [InlineData("<dt>Rate limit</dt><dd>100 requests per 60s</dd>")]
    [InlineData("May be removed after 2031-01-01")]
    [InlineData("<section id=\"webhooks\">")]
    [InlineData("<li>at most 30 characters</li>")]
    [InlineData("Send the key in the <code>X-Key</code> header.")]
    [InlineData("<code class=\"name\">http://127.0.0.1:1</code>")]
    public void The_page_says(string html) => Assert.Contains(html, Awkward);

    [Fact]
    public void A_password_in_a_server_url_is_left_out() => Assert.DoesNotContain("hunter2", Awkward);

    [Fact]
    public void A_ctr_contract_shows_its_rate_limit() => Assert.Contains("5 requests per 1m", Export(Input.FromText("""
        contract_id: CTR-A-V1
        version: 1.0.0
        service_name: a
        endpoints: [{operation_id: a, method: GET, path: /a, responses: {204: {description: Done}}, rate_limit: {requests: 5, window: 1m}}]
        """, "a.yaml"), ExportTarget.Html));

    [Theory]
    [InlineData(ExportTarget.Html)]
    [InlineData(ExportTarget.Postman)]
    public void Output_is_the_same_in_any_folder(ExportTarget target)
    {
        using var folder = new TempFolder();
        var copy = folder.Write("other.yaml", File.ReadAllText(SampleJobs.Library).ReplaceLineEndings("\r\n"));

        Assert.Equal(Export(Input.From(SampleJobs.Library), target), Export(Input.From(copy), target));
    }

    private static string Awkward => field ??= Export(Input.From(SampleJobs.Awkward), ExportTarget.Html);

    private static string Export(Input input, ExportTarget target) => ContractExporter.Export(input, target, null, TestContext.Current.CancellationToken).Text;
}
