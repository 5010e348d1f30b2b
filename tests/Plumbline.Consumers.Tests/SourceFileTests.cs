using System.Text;

namespace Plumbline.Consumers.Tests;

public class SourceFileTests
{
    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void A_place_is_counted_in_characters_whatever_the_encoding(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        var file = new SourceFile("a.ts", Language.JavaScript, [.. encoding.Preamble, .. encoding.GetBytes("// é\r\nlet é = x")]);

        Assert.Equal("a.ts:2:9", file.Locate(file.Text.IndexOf('x')).ToString());
    }
}
