using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>The rules that ask the solver about a contract's schemas.</summary>
internal static class SchemaRules
{
    private const LintFormats WithSchemas = LintFormats.Oas | LintFormats.Ctr | LintFormats.Aas;

    public static IReadOnlyList<LintRule> All { get; } =
    [
        new("schema-unsatisfiable", Severity.Error, WithSchemas, context => Report(context, context.Defects.Unsatisfiable.Where(defect => defect.IsProved))),
        new("oneof-overlap", Severity.Warning, WithSchemas, context => Report(context, context.Defects.Overlapping.Where(defect => defect.IsProved),
            "Tell the branches apart with a required constant or a discriminator, or use anyOf.")),
        new("schema-undecided", Severity.Info, WithSchemas,
            context => Report(context, context.Defects.Unsatisfiable.Concat(context.Defects.Overlapping).Where(defect => !defect.IsProved))),
    ];

    /// <summary>Every schema that is not inside another, used or not.</summary>
    public static IEnumerable<SchemaNode> RootsOf(LintContext context)
    {
        var index = context.Index;
        var written = index[ObjectKind.Schema].Where(schema => schema.OwnerKind != ObjectKind.Schema).Select(schema => schema.Value)
            .Concat(context.Format == LintFormats.Oas2 ? SwaggerSchemas(index) : []);
        return context.Parts.Kind == ContractKind.AsyncApi
            ? context.Parts.Operations.SelectMany(operation => operation.Schemas).Union(context.Parts.Catalogue!.Messages.SelectMany(message => message.Schemas))
            : written.Select(schema => context.Parts.Source!.Schema(schema, null));
    }

    /// <summary>In Swagger 2.0, a header and a parameter outside the body are their own schemas.</summary>
    public static IEnumerable<Value> SwaggerSchemas(OpenApiIndex index) =>
        index[ObjectKind.Parameter].Concat(index[ObjectKind.Header]).Select(entry => entry.Value).Where(value => value["type"u8].Exists && !value["schema"u8].Exists);

    private static void Report(LintContext context, IEnumerable<SchemaDefect> defects, string? hint = null)
    {
        foreach (var defect in defects)
        {
            context.Report(defect.At, defect.Message, hint, defect.Witness.Exists ? new Witness(defect.Witness, VersionSide.Both) : null);
        }
    }
}
