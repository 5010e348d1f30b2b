namespace Plumbline.Cli.Tests;

public sealed class ProcessTests
{
    [Fact]
    public void The_version_is_printed_alone()
    {
        var result = Plumb.Run(["--version"]);

        Assert.Matches(@"\A\d+\.\d+\.\d+\S*\r?\n\z", result.Stdout);
        Assert.Equal(("", 0), (result.Stderr, result.ExitCode));
    }

    [Theory]
    [InlineData("", "no command was given")]
    [InlineData("frobnicate", "unknown command 'frobnicate'")]
    [InlineData("--frobnicate", "unknown option '--frobnicate'")]
    public void A_usage_error_goes_to_stderr_and_exits_2(string args, string message)
    {
        var result = Plumb.Run(args.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        Assert.StartsWith($"error: {message}", result.Stderr);
        Assert.Equal(("", 2), (result.Stdout, result.ExitCode));
    }
}
