using Plumbline.Export;

namespace Plumbline.Cli.Tests;

public sealed class ExportCSharpTests
{
    private static readonly string Library = Repository.PathOf("samples/LendingLibrary/openapi.yaml");

    [Fact]
    public void The_command_writes_what_the_library_does_for_its_flags()
    {
        var options = new ExportOptions { Namespace = "Acme.Books", CSharpPart = CSharpPart.Client, Url = new Uri("http://127.0.0.1:1/v2") };

        var result = Plumb.Run(["export", Library, "--to", "csharp", "--namespace", "Acme.Books", "--part", "client", "--url", "http://127.0.0.1:1/v2"]);

        Assert.Equal((0, ContractExporter.Export(Input.From(Library), ExportTarget.CSharp, options).Text), (result.ExitCode, result.Stdout));
        Assert.Contains("new(http, \"http://127.0.0.1:1/v2\"", result.Stdout);
        Assert.DoesNotContain("AspNetCore", result.Stdout);
    }

    [Fact]
    public void A_namespace_that_would_not_compile_is_an_error()
    {
        var result = Plumb.Run(["export", Library, "--to", "csharp", "--namespace", "my-api"]);

        Assert.Equal((2, ""), (result.ExitCode, result.Stdout));
        Assert.Contains("\"my-api\" cannot be a C# namespace", result.Stderr);
    }
}
