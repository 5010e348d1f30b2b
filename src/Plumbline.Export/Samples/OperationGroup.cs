using System.Net;
using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>The operations whose first tag is the same.</summary>
/// <param name="Name">Null for those that have no tag.</param>
/// <param name="Tag">Its entry under <c>tags</c>; undefined where there is none.</param>
/// <param name="Operations">At least one, in the order written.</param>
internal sealed record OperationGroup(string? Name, Value Tag, IReadOnlyList<Operation> Operations)
{
    private const int LongestTitle = 120;

    public string? Title => Tag["x-displayName"].AsString() ?? Tag["summary"].AsString() ?? Name;

    /// <summary>The declared tags in their order, then the others as they are met, then the operations without one.</summary>
    public static IReadOnlyList<OperationGroup> Of(Contract contract)
    {
        var declared = contract.Document.Root["tags"].Items.Select((tag, position) => (Name: tag["name"].AsText(), Tag: tag, Position: position))
            .Where(entry => entry.Name is not null).DistinctBy(entry => entry.Name).ToDictionary(entry => entry.Name!);
        return
        [
            .. contract.Operations.GroupBy(operation => operation.Source["tags"].Items.Select(tag => tag.AsText()).FirstOrDefault(tag => !string.IsNullOrWhiteSpace(tag)))
                .OrderBy(group => group.Key is null ? int.MaxValue : declared.TryGetValue(group.Key, out var entry) ? entry.Position : int.MaxValue - 1)
                .Select(group => new OperationGroup(group.Key, declared.GetValueOrDefault(group.Key ?? "").Tag, [.. group])),
        ];
    }

    /// <summary>What people call an operation.</summary>
    public static string TitleOf(Operation operation) =>
        operation.Source["summary"].AsText()?.Trim() is { Length: > 0 and <= LongestTitle } summary ? summary.ReplaceLineEndings(" ")
        : string.Join(' ', Names.WordsOf(operation.OperationId ?? "")) is [var initial, .. var rest] ? char.ToUpperInvariant(initial) + rest
        : operation.Name;

    /// <summary>The description, after a summary that is too long for a title.</summary>
    public static string DescriptionOf(Operation operation) =>
        $"{(operation.Source["summary"].AsText()?.Trim() is { Length: > LongestTitle } summary ? summary + "\n\n" : "")}{operation.Source["description"].AsText()}";

    /// <summary>What people call a status, such as "Not Found".</summary>
    public static string TitleOf(int status)
    {
        using var message = new HttpResponseMessage((HttpStatusCode)Math.Min(status, 999));
        return message.ReasonPhrase ?? "";
    }
}
