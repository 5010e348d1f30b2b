namespace Plumbline.Export.Tests;

/// <summary>
/// Every exported file ends in the same support code, and compiling that once for each contract of a corpus takes over a minute.
/// So one copy goes into a namespace around the contracts' own, after a check that each file's copy is the same text.
/// </summary>
internal static class FixedCode
{
    public const string Namespace = "Corpus";

    public static string Once { get; } = new ExportedApi(Input.FromText("{openapi: 3.1.0, info: {title: Empty, version: '1'}, paths: {}}", "empty.yaml"), Namespace).Text;

    /// <summary>What is left of a file whose namespace is within <see cref="Namespace"/>.</summary>
    public static string Without(ExportedApi api)
    {
        var (own, shared) = Split(api.Text, api.Namespace);
        Assert.Equal(Split(Once, Namespace).Shared, shared.Replace(api.Namespace, Namespace, StringComparison.Ordinal));
        return own.Replace($"{api.Namespace}.ApiSupport", $"{Namespace}.ApiSupport", StringComparison.Ordinal);
    }

    private static (string Own, string Shared) Split(string text, string space)
    {
        var support = text.IndexOf("\n    /// <summary>A member that may be absent, null or a value.", StringComparison.Ordinal);
        var routes = text.LastIndexOf($"\nnamespace {space}\n", StringComparison.Ordinal);
        var standIns = text.LastIndexOf($"\nnamespace {space}.ApiSupport.", StringComparison.Ordinal);
        return (text[..support] + "}" + text[routes..standIns], text[support..routes] + text[standIns..]);
    }
}
