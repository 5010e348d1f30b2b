namespace Plumbline.Contracts.Tests;

public sealed class AmbiguousPathTests
{
    [Theory]
    [InlineData("/{entity}/me", "/books/{id}", "{}", "GET /books/me")]
    [InlineData("/a/{x}/c/{z}", "/a/b/{id}/{z}", "{type: string}", "GET /a/b/c/{z}")]
    [InlineData("/{entity}/me.json", "/books/{id}.json", "{}", "GET /books/me.json")]
    [InlineData("/{entity}/7", "/books/{id}", "{type: integer}", "GET /books/7")]
    [InlineData("/{entity}/me", "/books/{id}", "{type: integer}", null)]
    [InlineData("/{entity}/me", "/books/{id}", "{type: string, format: uuid}", null)]
    [InlineData("/{entity}/me", "/books/{id}.json", "{}", null)]
    [InlineData("/books/mine", "/books/{id}", "{}", null)]
    [InlineData("/{a}/x/y", "/{a}/x/{id}", "{}", null)]
    [InlineData("/{entity}/me/a", "/books/{id}/b", "{}", null)]
    public void Two_paths_are_ambiguous_where_a_valid_request_fits_both_and_neither_is_the_more_concrete(string first, string second, string id, string? request)
    {
        var findings = OneRule.Run("ambiguous-paths", OneRule.With($$"""
            paths:
              '{{first}}': {get: {} }
              '{{second}}': {get: {parameters: [{name: id, in: path, required: true, schema: {{id}} }]} }
            """));
        Assert.Equal(request is null ? [] : [$"{request} fits both {second} and {first}"], findings.Select(finding => finding.Message));
    }

    [Fact]
    public void Other_methods_do_not_clash() => Assert.Empty(OneRule.Run("ambiguous-paths", OneRule.With("paths: {'/{entity}/me': {get: {}}, '/books/{id}': {put: {}}}")));
}
