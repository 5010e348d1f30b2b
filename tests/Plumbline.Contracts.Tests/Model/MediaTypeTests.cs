using Plumbline.Schema;

namespace Plumbline.Contracts.Tests;

public sealed class MediaTypeTests
{
    [Theory]
    [InlineData(" Application/JSON ;Charset=\"UTF-8\"", "application/json; charset=utf-8")]
    [InlineData("a/b;z=1;y=\"x; \\\"q\\\"\";", "a/b; y=\"x; \\\"q\\\"\"; z=1")]
    [InlineData("*", "*/*")]
    [InlineData("json", null)]
    [InlineData("a/b/c", null)]
    [InlineData("", null)]
    public void Text_is_normalised_or_refused(string text, string? expected) => Assert.Equal(expected, MediaType.Parse(text)?.ToString());

    [Theory]
    [InlineData("*/*", "text/*", true)]
    [InlineData("text/*", "*/*", false)]
    [InlineData("application/*+json", "application/problem+json", true)]
    [InlineData("application/*+json", "application/json", false)]
    [InlineData("application/json; charset=utf-8", "application/json; charset=utf-16", true)]
    [InlineData("application/json; version=2", "application/json", true)]
    [InlineData("application/json; version=2", "application/json; version=1", false)]
    public void A_range_covers_what_is_in_it(string range, string other, bool covers) => Assert.Equal(covers, MediaType.Parse(range).Covers(MediaType.Parse(other)));

    [Theory]
    [InlineData("text/plain; charset=utf-8", "text/plain")]
    [InlineData("text/plain", "text/plain")]
    [InlineData("text/plain; v=2", "text/plain; v=2")]
    [InlineData("text/csv", "text/*")]
    [InlineData("image/png", "*/*")]
    public void The_most_specific_entry_wins(string actual, string expected)
    {
        var content = "*/*,text/*,text/plain; v=2,text/plain".Split(',').Select(type => new Representation(MediaType.Parse(type), SchemaNode.Anything));

        Assert.Equal(expected, Representation.BestFor(content, MediaType.Parse(actual)).ToString());
    }
}
