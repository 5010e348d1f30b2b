namespace Plumbline.Export;

/// <summary>The words that the command line uses for exports.</summary>
public static class ExportWords
{
    /// <summary>The values of <c>--to</c>.</summary>
    public static Vocabulary<ExportTarget> Targets { get; } = new(
        [
            ("openapi", ExportTarget.OpenApi), ("typescript", ExportTarget.TypeScript), ("csharp", ExportTarget.CSharp),
            ("postman", ExportTarget.Postman), ("pact", ExportTarget.Pact), ("html", ExportTarget.Html),
        ],
        [("ts", ExportTarget.TypeScript), ("cs", ExportTarget.CSharp)]);
}
