using System.Text;

namespace Plumbline.Consumers.Tests;

/// <summary>Follows source that a test gives as text, and describes the calls in a line each.</summary>
internal static class Followed
{
    /// <summary>Reads one file. Within its text, a line <c>=== name</c> starts another.</summary>
    public static Consumer Source(string name, string text, IReadOnlyList<Library> libraries = null)
    {
        var files = $"{name}\n{text}".Split("\n=== ").Select(part => part.Split('\n', 2))
            .Select(part => new SourceFile(part[0], SourceFile.LanguageOf(part[0]).Value, Encoding.UTF8.GetBytes(part[1]))).ToList();
        var consumer = new Consumer("client");
        SourceAnalysis.Read(consumer, files, libraries ?? ClientLibraries.All(), CancellationToken.None);
        return consumer;
    }

    /// <summary>The calls that speak for themselves, sorted, as <see cref="Describe"/> writes them, with <c> | </c> between.</summary>
    public static string Calls(string name, string text, IReadOnlyList<Library> libraries = null)
    {
        var consumer = Source(name, text, libraries);
        Assert.Empty(consumer.SkippedFiles);
        return string.Join(" | ", consumer.Calls.Where(call => !call.IsSpokenFor || call.Url.Any(piece => piece.Text?.Trim('/').Length > 0 && !piece.Text.Contains("://")))
            .GroupBy(Request).Select(same => Describe([.. same])).Order(StringComparer.Ordinal));
    }

    /// <summary>
    /// <c>POST {}/users ?a,b? +name,... -> id, tags[].x?</c>: the query, the body and the reads. A field that is conditional or can be done
    /// without has <c>?</c>, one that is only declared <c>:</c>, one read from a failure <c>!</c>; <c>...</c> means that there may be more.
    /// </summary>
    public static string Describe(params ApiCall[] same)
    {
        var reads = same.SelectMany(call => call.Reads).GroupBy(read => read.Path.ToString()).OrderBy(path => path.Key, StringComparer.Ordinal).Select(path => path.Key
            + (path.All(read => read.Name.Form == NameForm.Declared) ? ":" : path.Where(read => read.Name.Form != NameForm.Declared).All(read => read.Need <= Need.Tested) ? "?" : "")
            + (path.All(read => read.Outcome.Succeeded == false) ? "!" : "")).ToList();
        return Request(same[0]) + (reads.Count == 0 ? "" : $" -> {string.Join(", ", reads)}");
    }

    private static string Request(ApiCall call) => $"{call.Method ?? "?"} {string.Concat(call.Url.Select(piece => piece.Text ?? "{}"))}"
        + (call.Query is { IsComplete: true, Fields: [] } ? "" : $" ?{Fields(call.Query)}") + (call.Body is null ? "" : $" +{Fields(call.Body)}");

    private static string Fields(SentValue value) =>
        string.Join(",", value.Fields.Select(field => field.Name.Text + (field.IsConditional ? "?" : "")).Concat(value.IsComplete ? [] : ["..."]));
}
