namespace Plumbline.Cli.Tests;

public sealed class PatchSequenceTests
{
    [Theory]
    [InlineData("jsonl", "{\"a\":1}\n{\"a\":2}\n", "{\"a\":2}\n{\"a\":3}\n{\"a\":1}\n")]
    [InlineData("yaml", "--- {\"a\":1}\n--- {\"a\":2}\n", "--- {\"a\":2}\n--- {\"a\":3}\n")]
    public void A_delta_between_lists_of_documents_applies_both_ways(string extension, string old, string @new)
    {
        using var folder = new TempFolder();
        var (before, after) = (folder.Write($"old.{extension}", old), folder.Write($"new.{extension}", @new));
        var delta = folder.Write("delta.json", Plumb.Run(["diff", before, after, "-f", "delta"]).Stdout);

        Assert.Equal((@new, old), (Plumb.Run(["patch", before, delta]).Stdout, Plumb.Run(["patch", after, delta, "--reverse"]).Stdout));
    }

    [Fact]
    public void A_line_that_repeats_a_key_is_not_written_back_without_it()
    {
        using var folder = new TempFolder();

        var result = Plumb.Run(["patch", folder.Write("a.jsonl", "1\n{\"a\":1,\"a\":2}\n"), folder.Write("patch.json", "[]")]);

        Assert.Equal((2, ""), (result.ExitCode, result.Stdout));
        Assert.Contains("a.jsonl:2:8", result.Stderr);
    }
}
