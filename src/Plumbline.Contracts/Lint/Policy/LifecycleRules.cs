using System.Text.RegularExpressions;

namespace Plumbline.Contracts;

/// <summary>The rules that let clients tell when an API changes under them.</summary>
internal static partial class LifecycleRules
{
    public static IReadOnlyList<LintRule> All { get; } =
    [
        new("semantic-version", Severity.Warning, LintFormats.Oas | LintFormats.Ctr | LintFormats.Aas, Version),
        new("deprecation-sunset", Severity.Warning, LintFormats.Oas | LintFormats.Ctr, Sunsets),
    ];

    [GeneratedRegex(@"^(0|[1-9][0-9]*)(\.(0|[1-9][0-9]*)){2}(-(?!0[0-9]+(\.|\+|\z))[0-9A-Za-z-]+(\.(?!0[0-9]+(\.|\+|\z))[0-9A-Za-z-]+)*)?(\+[0-9A-Za-z-]+(\.[0-9A-Za-z-]+)*)?\z")]
    private static partial Regex Semantic { get; }

    // A version that is missing is a fault of structure.
    private static void Version(LintContext context)
    {
        if (context.Contract.Version is { Length: > 0 } version && !Semantic.IsMatch(version))
        {
            context.Report(context.Contract.VersionSource, $"the version {JsonText.Quote(version)} is not semantic", "Write it as MAJOR.MINOR.PATCH, such as 1.0.0.");
        }
    }

    private static void Sunsets(LintContext context)
    {
        var key = context.Format == LintFormats.Ctr ? "sunset" : "x-sunset";
        foreach (var operation in context.Parts.Operations.Concat(context.Parts.Webhooks))
        {
            var sendsDate = operation.Responses.Any(response => response.Headers.Any(header => header.Is("Sunset", ParameterLocation.Header)));
            if (operation.Deprecated && operation.Source["x-sunset"u8].Kind <= ValueKind.Null && !sendsDate)
            {
                context.Report(operation.Source["deprecated"u8], $"{operation.Name} is deprecated with no sunset date",
                    $"Say when it may go, as {key}: YYYY-MM-DD.", operation: operation.Name);
            }
        }
    }
}
