using System.Text;
using CsCheck;

namespace Plumbline.Tests;

public class DocumentSequenceTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("f.NDJSON", "{\"a\":1}\n\n \t\r\n{bad\r[2]", "1 {\"a\":1}|4 error|5 [2]")]
    [InlineData("f.jsonl", "\uFEFF1\n\uFEFF2\n", "1 1|2 2")]
    [InlineData("f.jsonl", "\n\n", "1 error")]
    [InlineData("f.jsonl", "\0\0\0\0\0\n\0\n", "1 error")]
    [InlineData("f.json", "{}\n{}", "2 error")]
    [InlineData("f.json", "", "1 error")]
    [InlineData("f.xml", "<a/>", "1 {\"a\":\"\"}")]
    [InlineData("f.yaml", "a: 1\n---\n---\nb: 2\n", "1 {\"a\":1}|4 {\"b\":2}")]
    [InlineData("f.yaml", "é: *x\n---\nb: c: d\n---\n- 1\n---\n@\n--- 2", "1 error|3 error|5 [1]|7 error|8 2")]
    [InlineData("f", "\n{}\n\n[1]\n", "2 {}|4 [1]")]
    [InlineData("f", "1\n\"a\"", "1 1|2 \"a\"")]
    [InlineData("f", "{\"a\":\n{}\n{}\nx", "1 error|2 {}|3 {}|4 error")]
    [InlineData("f", "{\"a\":\n{}\n", "1 error|2 {}")]
    [InlineData("f", "[\n{}\n]\n", "1 [{}]")]
    [InlineData("f", "{\"a\":\n{}\n}", "1 {\"a\":{}}")]
    [InlineData("f", "---\n{}\n", "2 {}")]
    [InlineData("f", "a: 1\n---\nb: 2", "1 {\"a\":1}|3 {\"b\":2}")]
    public void Each_document_comes_with_its_line(string name, string text, string expected) =>
        Assert.Equal(expected.Split('|'), ReadAll(Input.FromText(text, name)));

    [Fact]
    public void Lines_are_the_same_however_the_stream_is_cut_and_encoded()
    {
        var line = Gen.OneOf("{\"é\":\"😀\"}", "[1]", "", " ", "{bad", $"\"{new string('x', 300)}\"");
        Gen.Select(line.Array[0, 12], Gen.OneOf("\n", "\r\n", "\r"), Gen.OneOf("utf-8", "utf-16", "utf-16BE", "utf-32"), Gen.Bool, Gen.Int[1, 40], Gen.OneOf("f", "f.jsonl"))
            .ForAll(sample =>
            {
                var (rest, lineBreak, encoding, hasMark, blockBytes, name) = sample;
                string[] lines = ["{}", "{}", .. rest];
                var bytes = Encoding.GetEncoding(encoding).GetBytes((hasMark ? "\uFEFF" : "") + string.Join(lineBreak, lines));
                var expected = lines.Index().Where(each => each.Item.Trim() != "").Select(each => $"{each.Index + 1} {(each.Item == "{bad" ? "error" : each.Item)}");
                Assert.Equal(expected, ReadAll(Input.FromStream(new ScriptedStream(bytes.Chunk(blockBytes)), name)));
            });
    }

    [Fact]
    public void A_Windows_1252_line_does_not_garble_its_neighbours() =>
        Assert.Equal(["1 \"é\"", "2 \"é\"", "3 \"é\""], ReadAll(Input.FromBytes([.. "\"é\"\n\""u8, 0xE9, .. "\"\n\"é\""u8], "f.jsonl")));

    [Theory]
    [InlineData("")]
    [InlineData("\n1")]
    public void A_line_may_be_longer_than_the_buffer(string after)
    {
        var line = $"\"{new string('é', 400_000)}\"";
        Assert.Equal("1 " + line, ReadAll(Input.FromText(line + after, "f"))[0]);
    }

    [Fact]
    public void A_line_past_a_limit_is_an_error_and_the_next_is_read()
    {
        var megabyte = Encoding.ASCII.GetBytes(new string('x', 1 << 20));
        byte[][] blocks = [Encoding.ASCII.GetBytes(new string('[', 2000) + "\n"), .. Enumerable.Repeat(megabyte, (Limits.DocumentBytes >> 20) + 1), "\r\n3"u8.ToArray()];
        Assert.Equal(["1 error", "2 error", "3 3"], ReadAll(Input.FromStream(new ScriptedStream(blocks), "f.jsonl")));
    }

    [Fact]
    public void Nothing_of_one_line_is_left_in_the_next()
    {
        var wide = string.Concat(Enumerable.Range(0, 40).Select(i => $"\"k{i}\":0,"));
        using var lines = DocumentSequence.Open(Input.FromText($"{{{wide}\"a\":0,\"a\":1}}\n{{\"a\":2,{wide}\"b\":0}}", "f.jsonl"), null, Token);
        Assert.True(lines.MoveNext());
        Assert.Equal(("1", 1), (lines.Current.Root["a"].ToString(), lines.Current.DuplicateKeys.Count));
        Assert.True(lines.MoveNext());
        Assert.Equal(("2", 0), (lines.Current.Root["a"].ToString(), lines.Current.DuplicateKeys.Count));
    }

    [Theory]
    [InlineData("f.jsonl")]
    [InlineData("<stdin>")]
    public void An_endless_stream_is_read_without_allocating(string name)
    {
        var wide = string.Concat(Enumerable.Range(0, 80).Select(i => $"\"k{i}\":0,"));
        var block = Encoding.UTF8.GetBytes($"{{{wide}\"a\":[1.5,\"é\\n\"]}}\r\n\n[true]\n");
        using var lines = DocumentSequence.Open(Input.FromStream(new ScriptedStream(Enumerable.Repeat(block, int.MaxValue)), name), null, Token);
        long AllocatedBy(int count)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            while (count > 0 && lines.MoveNext() && lines.Error is null)
            {
                count--;
            }

            return GC.GetAllocatedBytesForCurrentThread() - before + count;
        }

        AllocatedBy(100);
        Assert.Equal(0, AllocatedBy(2000));
    }

    [Fact]
    public void Cancelling_stops_an_endless_stream()
    {
        using var stop = new CancellationTokenSource();
        using var lines = DocumentSequence.Open(Input.FromStream(new ScriptedStream(Enumerable.Repeat("[10]\n"u8.ToArray(), int.MaxValue)), "f.jsonl"), null, stop.Token);
        Assert.True(lines.MoveNext());
        stop.Cancel();
        Assert.Throws<OperationCanceledException>(() => lines.MoveNext());
    }

    private static List<string> ReadAll(Input input)
    {
        using var documents = DocumentSequence.Open(input, null, Token);
        var seen = new List<string>();
        while (documents.MoveNext())
        {
            seen.Add(documents.Error is { } error ? $"{error.Location.Line} error" : $"{documents.Current.Root.Location.Line} {documents.Current.Root}");
        }

        return seen;
    }
}
