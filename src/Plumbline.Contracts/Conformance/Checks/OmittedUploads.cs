using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Browsers record the name and type of an uploaded file, but not its content, which therefore cannot be judged.</summary>
internal static class OmittedUploads
{
    private static readonly string[] ContentRules = [.. new[] { "type", "minLength", "pattern", "format" }.Select(Violation.RuleOf)];

    /// <summary>The report without what is said of the content of such files.</summary>
    public static PartReport Excusing(PartReport report, MessageBody body)
    {
        var pointers = PartsOf(body).Where(part => part is { FileName.Length: > 0, Bytes: [] }).Select(part => JsonPointer.Append("", part.Name) + "/").ToList();
        return pointers.Count == 0 ? report : report with { Add = AddUnlessExcused };

        void AddUnlessExcused(Finding finding)
        {
            if (!ContentRules.Contains(finding.Rule) || !pointers.Exists(pointer => $"{finding.Pointer}/".StartsWith(pointer, StringComparison.Ordinal)))
            {
                report.Add(finding);
            }
        }
    }

    // Only a recording has fields in place of bytes, or bytes that were turned into text.
    private static IReadOnlyList<Field> PartsOf(MessageBody body) => body.Fields
        ?? (body is { IsUtf8: true, Bytes: { } bytes }
            && MultipartReader.Read(bytes, MediaType.Parse(body.ContentType)?["boundary"], out var parts) is null ? parts : []);
}
