namespace Plumbline.Contracts.Tests;

public sealed class EscapingTests
{
    [Theory]
    [InlineData("caf%C3%A9+%2B", "café++", "café +")]
    [InlineData("caf%E9", "café", "café")]
    [InlineData("é 100%+%zz", "é 100%+%zz", "é 100% %zz")]
    public void Escapes_are_UTF_8_or_else_Windows_1252(string wire, string inPath, string inQuery) =>
        Assert.Equal((inPath, inQuery), (Escaping.Percent.Unescape(wire), Escaping.Query.Unescape(wire)));
}
