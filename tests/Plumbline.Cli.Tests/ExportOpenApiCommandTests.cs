namespace Plumbline.Cli.Tests;

public sealed class ExportOpenApiCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Swagger_in_two_files_becomes_one_document_that_breaks_nothing()
    {
        _folder.Write("api/pot.yaml", "{type: object, properties: {glaze: {type: string, x-nullable: true}}}");
        _folder.Write("api/kiln.yaml", "{swagger: '2.0', info: {title: Kiln, version: 1.0.0}, paths: {/pot: {get: {responses: {200: {description: A pot, schema: {$ref: pot.yaml}}}}}}}");

        var export = Run("export", "api/kiln.yaml", "--to", "openapi", "-o", "out.yaml");

        Assert.Equal((0, ""), (export.ExitCode, export.Stderr));
        Assert.StartsWith("openapi: '3.1.0'\n", File.ReadAllText(Path.Combine(_folder.Root, "out.yaml")));
        Assert.Equal(0, Run("breaking", "api/kiln.yaml", "out.yaml", "--fail-on", "info").ExitCode);
        Assert.Equal(0, Plumb.Run(["export", "kiln.yaml", "--to", "openapi", "-o", "../out.yaml", "--check"], Path.Combine(_folder.Root, "api")).ExitCode);
    }

    [Fact]
    public void A_recording_and_its_store_each_give_a_contract_that_the_recording_passes()
    {
        _folder.Write("calls.har", Recording.Of(Recording.Get("/pots/1", """{"id": 1}"""), Recording.Get("/pots/2", """{"id": 2, "glaze": "ash"}""")));
        Assert.Equal(0, Run("drift", "snapshot", "-d", "calls.har").ExitCode);

        foreach (var source in (string[])["calls.har", "schemas"])
        {
            Assert.Equal(0, Run("export", source, "--to", "openapi", "-o", "learned.json").ExitCode);
            Assert.Contains("\"glaze\"", File.ReadAllText(Path.Combine(_folder.Root, "learned.json")));
            Assert.Equal(0, Run("validate", "learned.json", "calls.har", "--fail-on", "info").ExitCode);
        }
    }

    [Fact]
    public void A_pact_needs_a_consumer()
    {
        _folder.Write("kiln.yaml", "{openapi: 3.1.0, info: {title: Kiln, version: 1.0.0}, paths: {/pot: {get: {responses: {200: {description: A pot}}}}}}");

        var (without, with) = (Run("export", "kiln.yaml", "--to", "pact"), Run("export", "kiln.yaml", "--to", "pact", "--consumer", "web"));

        Assert.Equal((2, 0), (without.ExitCode, with.ExitCode));
        Assert.Contains("--consumer NAME", without.Stderr);
        Assert.Contains("\"description\": \"GET /pot\"", with.Stdout);
    }

    private PlumbResult Run(params string[] arguments) => Plumb.Run(arguments, _folder.Root);
}
