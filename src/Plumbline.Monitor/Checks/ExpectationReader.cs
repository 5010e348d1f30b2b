using Plumbline.Contracts;
using Plumbline.Drift;
using Plumbline.Rules;
using Plumbline.Schema;
using Plumbline.Testing;
using static Plumbline.SettingValues;

namespace Plumbline.Monitor;

/// <summary>Reads what an entry expects of a body.</summary>
internal sealed class ExpectationReader(FileScope scope)
{
    public BodyJudge Content(CheckKeys entry, RuleTarget target, ProbeContext context)
    {
        var (required, types) = (entry["required_fields"], entry["field_types"]);
        var fields = new FieldExpectations(
            scope.Once("required", required, () => Array.ConvertAll(FlowKeys.OneOrMany(required), FieldPath.Read)) ?? [],
            scope.Once("types", types, () => Mapping(types).Select(member => (FieldPath.Read(member.Key), FieldType.Read(member.Value))).ToArray()) ?? []);
        return new BodyJudge(fields, context)
        {
            Schema = scope.Once("schema", entry["schema"], () => SchemaOf(entry["schema"])) is { } schema ? (schema, entry["schema"]) : null,
            Expected = ExpectedOf(entry, context.Secrets),
            Rules = Rules(entry) is { } rules ? (rules, target, entry["rules"]) : null,
            Drift = scope.Flag(entry["drift"], true) ? new DriftJudge([.. entry.Both("ignore").SelectMany(FlowKeys.OneOrMany).Select(IgnoredPath)], fields, context) : null,
        };
    }

    public RuleSet? Rules(CheckKeys entry) => entry["rules"] is var rules && rules.Kind == ValueKind.String
        ? scope.Once("rules", rules, () => RuleSet.Load(scope.Referred(rules).Input))
        : scope.Once("rules", rules, () => RuleSet.Of(rules));

    private string IgnoredPath(Value value) => scope.Once("ignore", value, () =>
    {
        var path = FlowKeys.Text(value);
        _ = new IgnoredPaths([path]);
        return path;
    }) ?? throw Expected("a path", value);

    private JsonSchema SchemaOf(Value value)
    {
        var reading = scope.Reading with { Direction = Direction.Response };
        var schema = value.Kind != ValueKind.String ? JsonSchema.Compile(value, scope.Origin, "", reading, default)
            : scope.Referred(value) is var (input, fragment) && Definition.Load(input, fragment, reading).Schema is { } loaded ? loaded
            : throw new PlumblineException("this is a whole contract; give it as contract, or point at one schema, as in api.yaml#/components/schemas/Item", value.Location);
        scope.NoteRead(schema.Files);
        return schema;
    }

    private ExpectedBody? ExpectedOf(CheckKeys entry, CheckSecrets secrets)
    {
        var ofFile = entry.File!.OneOf("expected_body", "expected_body_file");
        if ((entry.OneOf("expected_body", "expected_body_file") ?? ofFile) is not { } key || !IsGiven(entry[key]))
        {
            entry.Refuse("a check without expected_body or expected_body_file", "diff");
            return null;
        }

        var source = key == "expected_body" ? entry[key] : FlowKeys.At(entry[key], () => scope.Referred(entry[key]).Input.Read(ReadOptions.Definition).Root);
        var expected = key == "expected_body" ? scope.Expand(source) : source;
        secrets.LearnFields(expected);
        return new ExpectedBody(expected, source, scope.Once("diff", entry["diff"], () => DiffOptionsReader.Read(entry["diff"])) ?? new());
    }
}
