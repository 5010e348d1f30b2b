using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Holds the paths of a reply's errors against its query and its nulls.</summary>
internal static class GraphErrorPaths
{
    public static IEnumerable<Finding> Check(Value reply, GraphCall call)
    {
        // For each null that errors lead into, whether one of them had to spread that far.
        var nulls = new OrderedDictionary<int, (Value Place, bool IsExplained)>();
        var hasPathlessError = false;
        foreach (var path in reply["errors"u8].Items.Select(error => error["path"u8]))
        {
            var (value, nodes, isExplained) = (reply["data"u8], (List<SchemaNode>)[call.Data], true);
            hasPathlessError |= path.Count == 0;
            foreach (var step in path.Items)
            {
                nodes = [.. nodes.SelectMany(node => Step(node, step)).Distinct()];
                isExplained &= value.Kind != ValueKind.Null || nodes.Exists(node => !Validator.IsValid(node, Value.Null));
                value = value.Kind == ValueKind.Null ? value : JsonPointer.Step(value, step.AsText()!);
            }

            if (nodes.Count == 0)
            {
                yield return GraphReplyCheck.At(reply, path, GraphRules.ErrorPath, Severity.Warning, $"{JsonText.Brief(path)} is no place in the reply to this query");
            }
            else if (path.Count > 0 && value.Kind == ValueKind.Null)
            {
                nulls[value.Index] = (value, isExplained || nulls.GetValueOrDefault(value.Index).IsExplained);
            }
            else if (path.Count > 0 && value.Exists)
            {
                yield return GraphReplyCheck.At(reply, value, GraphRules.ErrorPath, Severity.Warning, "an error was raised here, so this should be null");
            }
        }

        foreach (var (place, _) in nulls.Values.Where(entry => !entry.IsExplained && !hasPathlessError))
        {
            yield return GraphReplyCheck.At(reply, place, GraphRules.ErrorPath, Severity.Warning, "this is null, but the error within it should have stopped at a nullable field");
        }
    }

    private static IEnumerable<SchemaNode> Step(SchemaNode node, Value step) => new Shape(node).Variants.SelectMany(variant => step.Kind == ValueKind.String
        ? variant.Declares(step.GetString()) ? variant.Property(step.GetString()).Roots : []
        : variant.Item(0).Roots);
}
