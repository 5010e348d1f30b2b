using System.Text;

namespace Plumbline.Consumers.Tests;

public class StoredBytesTests
{
    private const string Before = "# café\nimport requests\nr = requests.get(BASE + '/products/1')  # é\nprint('é', r.json()['unit_price'])";
    private const string After = "# café\nimport requests\nr = requests.get(BASE + '/products/1')  # é\nr.raise_for_status()\nprint('é', r.json()['unitPrice'])";

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("utf-32", true, "\n")]
    [InlineData("latin1", false, "\n")]
    public void Encoding_mark_and_line_ends_stay(string name, bool hasMark, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] Stored(string text) => [.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes(text.ReplaceLineEndings(lineEnd))];

        Assert.Equal(Stored(After), Fixed.Bytes("a.py", Stored(Before)));
    }

    [Fact]
    public void A_stray_byte_stays()
    {
        static byte[] Stored(string text) => [.. "# 😀 "u8, 0xE9, .. Encoding.UTF8.GetBytes("\n" + text)];

        Assert.Equal(Stored(After), Fixed.Bytes("a.py", Stored(Before)));
    }

    [Fact]
    public void A_file_that_changed_meanwhile_is_not_written()
    {
        using var folder = new TempFolder();
        var fixes = ConsumerFixer.Fix(Input.From(Fixed.Shop), [folder.Write("a.py", Before)], cancellationToken: TestContext.Current.CancellationToken);
        var path = folder.Write("a.py", "pass");

        Assert.Contains("it changed while", Assert.Throws<PlumblineException>(() => fixes.Save(File.WriteAllBytes)).Message, StringComparison.Ordinal);
        Assert.Equal("pass", File.ReadAllText(path));
    }
}
