using System.IO.Pipes;

namespace Plumbline.Tests;

public sealed class FileInputTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("absent.json", "absent.json: no such file")]
    [InlineData("absent/a.json", "absent/a.json: no such file")]
    [InlineData("C:\\absent.json", "C:\\absent.json: no such file")]
    [InlineData("specs", "specs: this is a directory, not a file")]
    [InlineData("specs/empty.yaml", "specs/empty.yaml:1:1: the input is empty")]
    public void A_failure_names_the_file_and_the_cause(string spec, string message)
    {
        _folder.Write("specs/empty.yaml", "");
        Assert.Equal(message, At(spec).Failure());
    }

    [Fact]
    public void A_file_past_the_limit_is_refused_unread()
    {
        using (var sparse = File.Create(Path.Combine(_folder.Root, "big.json")))
        {
            sparse.SetLength(Limits.DocumentBytes + 1L);
        }

        Assert.Equal("big.json:1:1: the document is larger than the limit of 512 MiB", At("big.json").Failure());
    }

    [Fact]
    public void References_are_named_as_the_referrer_was()
    {
        _folder.Write("specs/c# %41/é.yaml", "a: 1");
        var full = _folder.Write("specs/common.yaml", "b: 2");
        var input = At("specs/c# %41/é.yaml");
        var sibling = input.Follow("../common.yaml#/b");
        Assert.Equal((Path.Combine("specs", "common.yaml"), """{"b":2}"""), (sibling.Name, sibling.Json()));
        Assert.Equal("""{"a":1}""", input.Follow("%C3%A9.yaml").Json());
        Assert.Equal(input.Address, sibling.Follow("c%23%20%2541/é.yaml").Address);
        Assert.Equal(full, Input.From(full).Follow("common.yaml").Name);
        Assert.Equal(new Uri(full), sibling.Read(null, TestContext.Current.CancellationToken).Source.Address);
    }

    [Fact]
    public void References_from_standard_input_start_at_the_current_directory() => Assert.Equal("common.yaml", Input.From("-").Follow("common.yaml").Name);

    [Theory]
    [InlineData("file://127.0.0.1/share/a.json")]
    [InlineData("urn:example:a")]
    public void A_reference_to_a_share_or_an_unknown_scheme_is_refused(string reference) =>
        Assert.EndsWith("is not a local file or an http(s) URL", Assert.Throws<PlumblineException>(() => At("a.json").Follow(reference)).Message);

    [Fact]
    public async Task A_pipe_is_read_to_its_end_and_can_be_read_again()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no /dev/fd.");
        var json = $"\"{new string('x', 200_000)}\"";
        var pipe = new AnonymousPipeServerStream(PipeDirection.Out);
        using var readEnd = pipe.ClientSafePipeHandle;
        var input = Input.From($"/dev/fd/{pipe.GetClientHandleAsString()}");
        var reading = Task.Run(input.Json);
        await using (pipe)
        {
            await pipe.WriteAsync(Utf8Text.Encode(json), TestContext.Current.CancellationToken);
        }

        Assert.Equal(json, await reading);
        Assert.Equal(json, input.Json());
    }

    [Fact]
    public void A_caller_s_stream_is_read_from_its_position_and_left_open()
    {
        var stream = new MemoryStream("xx[1]"u8.ToArray()) { Position = 2 };
        Assert.Equal("[1]", Document.Read(stream, "f").Root.ToString());
        Assert.True(stream.CanRead);
    }

    [Fact]
    public void A_stream_that_fails_is_named() => Assert.Equal(
        "f: reading failed: unplugged",
        Input.FromStream(new ScriptedStream(Enumerable.Range(0, 1).Select<int, byte[]>(_ => throw new IOException("unplugged"))), "f").Failure());

    private Input At(string spec) => Input.InFolder(_folder.Root, spec);
}
