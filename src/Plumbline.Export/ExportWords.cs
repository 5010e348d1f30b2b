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

    /// <summary>The values of <c>--part</c>.</summary>
    public static Vocabulary<CSharpPart> CSharpParts { get; } = new(
        [("all", CSharpPart.All), ("records", CSharpPart.Records), ("client", CSharpPart.Client), ("server", CSharpPart.Server)],
        [("models", CSharpPart.Records)]);
}
