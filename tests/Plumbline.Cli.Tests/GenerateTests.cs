namespace Plumbline.Cli.Tests;

public sealed class GenerateTests
{
    private const string Order = "samples/bookshop/v2.yaml#/components/schemas/Order";

    [Theory]
    [InlineData(null, 0)]
    [InlineData("--boundary", 0)]
    [InlineData("--invalid", 4)]
    public void Generated_lines_repeat_for_a_seed_and_get_the_promised_verdict(string? mode, int errors)
    {
        string[] arguments = ["generate", Order, "--count", "4", "--seed", "4", .. mode is null ? [] : (string[])[mode]];

        var lines = Plumb.Run(arguments).Stdout;
        var summary = Value.Parse(Plumb.Run(["validate", Order, "-", "-f", "json"], stdin: lines).Stdout)["summary"];

        Assert.Equal(lines, Plumb.Run(arguments).Stdout);
        Assert.Equal(("4", $"{errors}"), (summary["documents"].ToString(), summary["error"].ToString()));
    }

    [Theory]
    [InlineData("-", "<stdin>:1:1: the schema is unsatisfiable")]
    [InlineData("samples/bookshop/v2.yaml", "is a contract; pick one of its schemas")]
    [InlineData("- --count many", "--count takes a whole number")]
    public void What_cannot_be_generated_exits_2_with_its_cause(string arguments, string cause)
    {
        var result = Plumb.Run(["generate", .. arguments.Split(' ')], stdin: """{"type": "integer", "minimum": 2, "maximum": 1}""");

        Assert.Equal((2, ""), (result.ExitCode, result.Stdout));
        Assert.Contains(cause, result.Stderr);
    }
}
