namespace Plumbline.Tests;

public sealed class NamesTests
{
    [Theory]
    [InlineData("users", "user")]
    [InlineData("issues", "issue")]
    [InlineData("orders", "order")]
    [InlineData("status", "status")]
    [InlineData("address", "address")]
    [InlineData("addresses", "address")]
    [InlineData("branches", "branch")]
    [InlineData("taxes", "tax")]
    [InlineData("Categories", "category")]
    public void A_plural_becomes_its_singular(string name, string expected) => Assert.Equal(expected, Names.Singular(name));
}
