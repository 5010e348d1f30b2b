using System.Text.Json.Nodes;
using Plumbline.Testing.Tests.Http;
using static Plumbline.Testing.Tests.Http.WireServer;
using static Plumbline.Testing.Tests.Reported.Runs;

namespace Plumbline.Testing.Tests.Reported;

public sealed class GeneratedValueTests
{
    private static readonly TestOptions Valid = Usual with { Mode = TestMode.Positive };

    [Fact]
    public async Task Validity_is_judged_on_the_encoded_request()
    {
        using var server = Serving("GET");

        var report = await server.TestAsync(Getting("""
            { name: text, in: query, schema: { type: string } }, { name: X-Text, in: header, schema: { type: string } },
            { name: list, in: query, schema: { type: array, items: { type: string } } }, { name: count, in: query, schema: { type: integer } }
            """));

        Assert.Equal(["query parameter count"], report.Of("negative_data_rejection").Select(finding => finding.Part).Distinct());
        Assert.All(report.Of("negative_data_rejection"), finding => Assert.DoesNotMatch(@"count=-?\d+(\.0+)?(&|$)", finding.Reproduction.Requests[^1].Url));
    }

    [Fact]
    public async Task Ignoring_unknown_query_parameters_and_headers_is_no_finding()
    {
        using var server = Serving("GET", arrival => Reply(arrival.Query["kind"] is "a" or "b" ? 200 : 400));

        var report = await server.TestAsync(Getting("{ name: kind, in: query, required: true, schema: { type: string, enum: [a, b] } }"));

        Assert.Empty(report.Alarms);
        Assert.Contains(server.Arrivals, arrival => arrival.Query["kind"] is not (null or "a" or "b"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Length_is_counted_in_code_points_and_a_refusal_that_counts_otherwise_is_explained(bool countsUnits)
    {
        using var server = Serving("GET",
            arrival => Reply(arrival.Query["name"] is { } name && (countsUnits ? name.Length : name.EnumerateRunes().Count()) <= 4 ? 200 : 400));

        var report = await server.TestAsync(Getting("{ name: name, in: query, required: true, schema: { type: string, maxLength: 4 } }"));

        Assert.Empty(report.Of("negative_data_rejection"));
        Assert.Equal(countsUnits ? [true] : [], report.Of("positive_data_acceptance").Select(finding => finding.Hint?.Contains("UTF-16") == true));
    }

    [Fact]
    public async Task Valid_values_meet_both_the_pattern_and_the_lengths()
    {
        using var server = Serving("GET");

        await server.TestAsync(
            Getting("{ name: code, in: query, required: true, schema: { type: string, pattern: '^([a-z]{2}-)+[0-9]+$', minLength: 7, maxLength: 9 } }"), Valid);

        var codes = server.Arrivals.Select(arrival => arrival.Query["code"]).ToList();
        Assert.All(codes, code => Assert.Matches(@"^([a-z]{2}-)+[0-9]+\z", code));
        Assert.Equal([7, 8, 9], codes.Select(code => code.Length).Distinct().Order());
    }

    [Theory]
    [InlineData(Phases.Examples)]
    [InlineData(Phases.Coverage)]
    [InlineData(Phases.Random)]
    public async Task Every_phase_writes_parameters_in_their_styles(Phases phase)
    {
        using var server = Serving("GET");

        await server.TestAsync(Getting("""
            { name: id, in: path, required: true, style: matrix, example: 7, schema: { type: integer, minimum: 1, maximum: 9 } },
            { name: f, in: query, required: true, style: deepObject, explode: true, example: { a: 1 },
              schema: { type: object, required: [a], additionalProperties: false, properties: { a: { type: integer, minimum: 1, maximum: 9 } } } },
            { name: p, in: query, required: true, style: pipeDelimited, explode: false, example: [x, z],
              schema: { type: array, minItems: 2, maxItems: 2, items: { type: string, enum: [x, z] } } }
            """, "/a/{id}"), Valid with { Phases = phase });

        Assert.NotEmpty(server.Arrivals);
        Assert.All(server.Arrivals, arrival => Assert.Matches(@"^/a/;id=\d\?f\[a\]=\d&p=[xz]\|[xz]$", Uri.UnescapeDataString(arrival.Target)));
    }

    [Fact]
    public async Task Path_values_are_percent_encoded_and_never_leave_the_route()
    {
        using var server = Serving("GET");

        await server.TestAsync(Getting("""
            { name: name, in: path, required: true, schema: { type: string },
              examples: { space: { value: a b }, up: { value: .. }, here: { value: . }, empty: { value: '' }, slash: { value: a/b }, query: { value: 'a?b#c' } } }
            """, "/files/{name}/meta"), Usual with { MaxExamples = 300 });

        Assert.Contains(server.Arrivals, arrival => arrival.Target == "/files/a%20b/meta");
        Assert.All(server.Arrivals, arrival => Assert.Matches(@"^/files/(?!(\.|%2[eE]){1,2}/)[^/?#]+/meta$", arrival.Target));
    }

    [Theory]
    [InlineData("3.0.3", "type: string, nullable: true", true)]
    [InlineData("3.0.3", "type: string", false)]
    [InlineData("3.1.0", "type: [string, 'null']", true)]
    [InlineData("3.1.0", "type: string, nullable: true", false)]
    public async Task Null_is_read_by_the_version_of_the_document(string version, string keywords, bool isAllowed)
    {
        using var server = Serving("POST", _ => Json(200, """{"note":null}"""));
        var content = $$"""content: { application/json: { schema: { type: object, required: [note], properties: { note: { {{keywords}} } } } } }""";

        var report = await server.TestAsync(
            Api($"/a: {{ post: {{ requestBody: {{ {content} }}, responses: {{ 200: {{ description: d, {content} }} }} }} }}", version: version));

        Assert.Contains(server.Arrivals, arrival => arrival.Text == """{"note":null}""");
        Assert.Equal(isAllowed, report.Of("response_schema_conformance").Count == 0);
        Assert.Equal(isAllowed, !report.Of("negative_data_rejection").Exists(finding => finding.Reproduction.Requests[^1].Body == """{"note":null}"""));
    }

    [Fact]
    public async Task An_optional_recursive_property_is_generated_within_a_depth_budget()
    {
        using var server = Serving("POST");
        const string Node = "{ $ref: '#/components/schemas/Node' }";

        var report = await server.TestAsync(
            Posting(Node, rest: $"components: {{ schemas: {{ Node: {{ type: object, required: [id], properties: {{ id: {{ type: integer }}, next: {Node} }} }} }} }}"),
                Valid);

        static int DepthOf(JsonNode node) => node is null ? 0 : node["id"] is null ? throw new InvalidDataException("A node has no id.") : 1 + DepthOf(node["next"]);
        Assert.Empty(report.Alarms);
        Assert.InRange(server.Arrivals.Max(arrival => DepthOf(arrival.Node)), 3, 2000);
    }

    [Fact]
    public async Task File_names_are_on_file_parts_only()
    {
        using var server = Serving("POST");

        await server.TestAsync(Posting("""
            { type: object, required: [title, scan, pages], additionalProperties: false, properties: { title: { type: string }, scan: { type: string, format: binary },
              pages: { type: array, minItems: 1, items: { type: string, format: binary } } } }
            """, "multipart/form-data"), Valid);

        var parts = server.Arrivals.SelectMany(arrival => arrival.Text.Split("\r\n")).Where(line => line.StartsWith("Content-Disposition:", StringComparison.Ordinal));
        Assert.Equal([("pages", true), ("scan", true), ("title", false)], parts.Select(line => (line.Split('"')[1], line.Contains("; filename=\""))).Distinct().Order());
    }

    [Fact]
    public async Task A_value_is_generated_where_an_example_is_missing()
    {
        using var server = Serving("GET");

        var report = await server.TestAsync(Getting("""
            { name: id, in: path, required: true, schema: { type: integer, minimum: 70, maximum: 79 } }, { name: q, in: query, example: shown, schema: { type: string } }
            """, "/a/{id}"), Usual with { Phases = Phases.Examples });

        Assert.Empty(report.Alarms);
        Assert.Matches(@"^/a/7\d\?q=shown$", Assert.Single(server.Arrivals).Target);
    }

    [Theory]
    [InlineData("type: number, format: double")]
    [InlineData("type: number, format: float")]
    [InlineData("type: integer, minimum: -1e30, maximum: 1e30")]
    [InlineData("type: integer, minimum: -9e18, maximum: 9e18")]
    [InlineData("type: string, maxLength: 9223372036854775807")]
    [InlineData("type: array, items: { type: integer }, maxItems: 2147483647")]
    public async Task Bounds_at_the_ends_of_a_number_type_are_covered(string keywords)
    {
        using var server = Serving("POST");

        var report = await server.TestAsync(Posting($"{{ {keywords} }}"), Valid with { Phases = Phases.Coverage });

        Assert.Empty(report.Alarms);
        Assert.InRange(server.Arrivals.Count, 4, int.MaxValue);
    }

    [Fact]
    public async Task Ordinary_values_have_a_period_that_ends_after_it_starts_and_a_map_that_is_not_empty()
    {
        using var server = Serving("POST");

        await server.TestAsync(Posting("""
            { type: object, required: [startsAt, endsAt, labels], properties: { startsAt: { type: string, format: date }, endsAt: { type: string, format: date },
              labels: { type: object, additionalProperties: { type: string } } } }
            """), Valid with { Phases = Phases.Coverage });

        Assert.Contains(server.Arrivals,
            arrival => arrival.Node["labels"].AsObject().Count > 0 && (DateTime)arrival.Node["startsAt"] < (DateTime)arrival.Node["endsAt"]);
    }
}
