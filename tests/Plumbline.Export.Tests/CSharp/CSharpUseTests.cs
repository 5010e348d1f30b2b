using System.Reflection;
using System.Text.Json;
using System.Text.RegularExpressions;
using LendingLibrary;
using Plumbline.Contracts;

namespace Plumbline.Export.Tests;

/// <summary>The programs in Scenarios are compiled with the code that they use, in one run of the compiler.</summary>
public sealed partial class CSharpUseTests
{
    private static readonly string Folder = Repository.PathOf("tests/Plumbline.Export.Tests/CSharp/Scenarios");
    private static readonly Input ZooContract = Input.From(Path.Combine(Folder, "zoo.yaml"));

    private static readonly Lazy<Dictionary<string, ExportedApi>> Apis = new(() =>
    {
        ExportedApi[] apis =
        [
            new(ZooContract, "Zoo"), new(TrialContracts.Styles(), "Styles"), new(TrialContracts.Naming(TrialContracts.AwkwardNames, TrialContracts.Breakout), "Acme.Task"),
            new(Input.From(Repository.PathOf("samples/LendingLibrary/openapi.yaml")), "Lending", CSharpPart.Client),
            new(Input.From(Repository.PathOf("samples/LendingLibrary/oauth.yaml")), "Tokens", CSharpPart.Client),
        ];
        var assembly = CSharpCompiler.Compile(
            [.. apis.Select(api => (api.Namespace, api.Text)), .. Directory.GetFiles(Folder, "*.cs.txt").Select(path => (Path.GetFileName(path), File.ReadAllText(path)))], CSharpCompiler.Web);
        Array.ForEach(apis, api => api.Assembly = assembly);
        return apis.ToDictionary(api => api.Namespace);
    });

    public static TheoryData<string, string> Scenarios => [.. ((string[])["Records", "Calls"]).SelectMany(file =>
        Scenario().Matches(File.ReadAllText(Path.Combine(Folder, file + ".cs.txt"))).Select(match => (file, match.Groups[1].Value)))];

    [Theory]
    [MemberData(nameof(Scenarios))]
    public Task A_program_uses_the_exported_code(string file, string scenario) => RunAsync(file, scenario);

    [Fact]
    public async Task The_client_runs_against_the_sample_api_and_keeps_to_its_contract()
    {
        await using var app = LibraryApi.Build(["--port=0"]);
        await app.StartAsync();

        // The first request has no token, on purpose.
        var checker = new ContractHandler(Apis.Value["Lending"].Contract) { Filter = request => request.Headers.Authorization is not null };
        using var http = new HttpClient(checker) { BaseAddress = new Uri(app.Urls.Single()) };
        await RunAsync("Library", "RunAsync", http);
        Assert.Empty(checker.Report.Findings);
    }

    [Theory]
    [InlineData("Styles", 4, 400)]
    [InlineData("Acme.Task", 1, 55)]
    public async Task Arguments_are_written_as_the_wire_layer_writes_them_and_reach_the_server(string api, int rounds, int leastCalls)
    {
        await using var trips = new CallTrips([Apis.Value[api]]);
        var calls = await trips.RunAsync(rounds);
        Assert.True(trips.Faults.Count == 0, string.Join('\n', trips.Faults.Take(20)));
        Assert.InRange(calls, leastCalls, int.MaxValue);
    }

    [Fact]
    public void Awkward_names_and_descriptions_stay_text()
    {
        var api = Apis.Value["Acme.Task"];
        var json = JsonSerializer.Serialize(TrialContracts.AwkwardNames.ToDictionary(name => name));
        var holder = JsonSerializer.Deserialize(json, api.Assembly.GetType("Acme.Task.Holder"), api.Json);
        Assert.Equal(TrialContracts.AwkwardNames, holder.GetType().GetProperties().Select(member => member.GetValue(holder)).OfType<string>());
        Assert.Equal(json, JsonSerializer.Serialize(holder, api.Json));
        Assert.Equal(TrialContracts.AwkwardNames, api.Assembly.GetType("Acme.Task.Choice").GetProperties(BindingFlags.Public | BindingFlags.Static).Select(member => $"{member.GetValue(null)}"));
        Assert.DoesNotContain(api.Assembly.GetTypes(), type => type.Name == "Injected");
    }

    [Fact]
    public void Every_part_compiles_without_ASP_NET_Core_even_where_the_contract_has_every_name_that_the_file_uses()
    {
        var names = TrialContracts.IdentifiersIn(new ExportedApi(ZooContract, "Zoo").Text);
        var clashing = ContractExporter.Export(TrialContracts.Naming(names, "System"), ExportTarget.CSharp).Text;
        var parts = ((CSharpPart[])[CSharpPart.Records, CSharpPart.Server]).Select(part => ($"{part}", new ExportedApi(ZooContract, $"{part}", part).Text));
        var assembly = CSharpCompiler.Compile([("Clashing", clashing), .. parts], CSharpCompiler.Console);
        string[] wanted = ["SystemApi.TaskModel", "SystemApi.SystemApiClient", "Records.Lion", "Server.IZooServer"], unwanted = ["Records.IZooServer", "Records.ZooClient", "Server.ZooClient"];
        Assert.Equal([true, true, true, true, false, false, false], wanted.Concat(unwanted).Select(name => assembly.GetType(name) is not null));
    }

    [Theory]
    [InlineData("")]
    [InlineData("Acme.")]
    [InlineData("Acme.class")]
    [InlineData("1st")]
    [InlineData("A { } class B")]
    public void A_namespace_that_is_none_is_refused(string name) =>
        Assert.Contains("cannot be a C# namespace", Assert.Throws<PlumblineException>(() => new ExportedApi(ZooContract, name)).Message, StringComparison.Ordinal);

    [Fact]
    public void The_text_does_not_depend_on_the_folder()
    {
        using var folder = new TempFolder();
        var copy = folder.Write("elsewhere/other.yaml", File.ReadAllText(Path.Combine(Folder, "zoo.yaml")));
        Assert.Equal(new ExportedApi(ZooContract, "Zoo").Text, new ExportedApi(Input.From(copy), "Zoo").Text);
    }

    [Fact]
    public void What_is_left_out_is_named()
    {
        var unions = string.Join(", ", Enumerable.Range(0, 40).Select(i => $"{{oneOf: [{{properties: {{a{i}: {{type: string}}}}}}, {{properties: {{b{i}: {{type: string}}}}}}]}}"));
        var contract = """
            openapi: 3.1.0
            info: {title: T, version: '1'}
            webhooks: {ping: {post: {}}}
            paths:
              /a:
                post:
                  callbacks: {done: {'{$url}': {post: {}}}}
                  requestBody: {content: {application/json: {}, application/xml: {}}}
                  responses: {'200': {description: x, content: {text/csv: {schema: {type: array, items: {type: object}}}}}}
            """ + $"\ncomponents: {{schemas: {{Wide: {{allOf: [{unions}]}}}}}}";
        Assert.Equal(
            [
                "this schema combines too many alternatives for each to have a C# type, so it is a JsonElement",
                "the C# has no application/xml body where application/json is offered too",
                "the C# does not parse text/csv, so such a body is a string",
                "the C# has no methods for webhooks",
                "the C# has no methods for callbacks",
            ],
            ContractExporter.Export(Input.FromText(contract, "api.yaml"), ExportTarget.CSharp).Warnings.Select(warning => warning.Message));
    }

    private static Task RunAsync(string file, string method, params object[] arguments) =>
        Apis.Value["Zoo"].Assembly.GetType(file).GetMethod(method).Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null) as Task ?? Task.CompletedTask;

    [GeneratedRegex(@"^    public static (?:void|async Task) (\w+)\(\)", RegexOptions.Multiline)]
    private static partial Regex Scenario();
}
