using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>A schema as a TypeScript type: by the name that the file already has for it, or else written in place.</summary>
internal sealed class TypeWriter(Code code)
{
    private const int MaxDepth = 3;
    private const int MaxProperties = 24;

    private readonly HashSet<string?> _declared = [.. code.Tree.Body.Select(node => node switch
    {
        ClassSyntax { TypeParameters: [], IsInterface: true } type => type.Name,
        AliasSyntax { TypeParameters: [] } alias => alias.Name,
        ImportSyntax { Member: not null } import => import.Name,
        _ => null,
    })];

    public string Of(Shape shape, int depth = 0)
    {
        var kinds = shape.Expected();
        var type = shape.Name is { } name && _declared.Contains(name) ? name : (kinds & ~Kinds.Null) switch
        {
            Kinds.String => "string",
            Kinds.Boolean => "boolean",
            Kinds.Integer or Kinds.Fraction or (Kinds.Integer | Kinds.Fraction) => "number",
            Kinds.Array when depth < MaxDepth => Of(shape.Item(shape.TupleLength), depth + 1) is var item && item.EndsWith("| null", StringComparison.Ordinal) ? $"({item})[]" : $"{item}[]",
            Kinds.Object when depth < MaxDepth && shape.Variants.Count == 1 && shape.PropertyNames.Count() is > 0 and <= MaxProperties =>
                Members(shape.PropertyNames.Select(property => (property, shape.Required.Contains(property), Of(shape.Property(property), depth + 1)))),
            Kinds.Object => "Record<string, unknown>",
            _ => "unknown",
        };
        return type != "unknown" && kinds.HasFlag(Kinds.Null) ? $"{type} | null" : type;
    }

    public string Members(IEnumerable<(string Name, bool IsRequired, string Type)> members) =>
        $"{{ {string.Join("; ", members.Select(member => $"{Spelling.Key(member.Name, code.Layout.Quote)}{(member.IsRequired ? "" : "?")}: {member.Type}"))} }}";
}
