using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>Shows types as nested lists of fields. Below the top, a named type is only a link, so recursion and sharing cost nothing.</summary>
/// <param name="page">What the page's parts share.</param>
/// <param name="direction">The way that the value travels, which hides some fields; null to show them all.</param>
internal sealed class SchemaView(PageContext page, Direction? direction)
{
    private const int MostRepeatedFields = 40;
    private const int MostInheritedFields = 300;
    private const int MostNamedBranches = 4;

    /// <summary>A body. A named type's fields are repeated here if they are few.</summary>
    public string Body(ApiType type, bool isOpened)
    {
        var inner = type is ArrayType list ? list.Item : type;
        var merged = TypeMerger.Merge(inner);
        var fields = isOpened && inner is ReferenceType or IntersectionType && merged is ObjectType or UnionType && Weight(merged) <= MostRepeatedFields ? Inside(merged)
            : Inside(type);
        return $"<p class=\"type{(fields.Length == 0 ? " closed" : "")}\">{Label(type)}</p>{Description(type)}{SchemaFacts.Of(type)}{fields}";
    }

    /// <summary>A named type in full, with the fields that it inherits.</summary>
    public string Definition(NamedType named)
    {
        var type = named.Type;
        var shown = type is IntersectionType && TypeMerger.Merge(type) is ObjectType merged && Weight(merged) <= MostInheritedFields ? merged : type;
        var label = $"<p class=\"type{(type is ReferenceType or ArrayType ? " closed" : "")}\">{Label(type)}</p>";
        return $"{label}{page.Prose.About(named.Schema.Source)}<div class=\"definition\">{SchemaFacts.Of(type)}{Inside(shown)}</div>";
    }

    /// <summary>A row for a property, a parameter or a header.</summary>
    /// <param name="name">HTML.</param>
    /// <param name="type">Its type.</param>
    /// <param name="badges">HTML.</param>
    /// <param name="description">CommonMark; by default the type's.</param>
    /// <param name="kind">A class for the row.</param>
    public string Field(string name, ApiType type, string badges = "", string? description = null, string? kind = null)
    {
        var inside = Inside(type) is { Length: > 0 } fields ? $"<details><summary>{(type is UnionType ? "Alternatives" : "Fields")}</summary>{fields}</details>" : "";
        var about = description is null ? Description(type) : page.Prose.Of(description);
        return $"<li{(kind is null ? "" : $" class=\"{kind}\"")}>{name} <span class=\"type{(inside.Length == 0 && HasFields(type) ? " closed" : "")}\">{Label(type)}</span>"
            + $"{badges}{about}{SchemaFacts.Of(type)}{inside}</li>";
    }

    public static string Name(string name) => $"<code class=\"name\">{PageText.Of(name)}</code>";

    public static string List(IEnumerable<string> rows) => string.Concat(rows) is { Length: > 0 } html ? $"<ul class=\"fields\">{html}</ul>" : "";

    private static bool HasFields(ApiType type) =>
        ((type as ArrayType)?.Item ?? (type as MapType)?.Values ?? type).Resolved is ObjectType or UnionType or IntersectionType or ArrayType or TupleType;

    private static int Weight(ApiType type) => type switch
    {
        ObjectType shape => shape.Properties.Sum(property => 1 + Weight(property.Type)),
        UnionType union => union.Branches.Sum(branch => 1 + Weight(branch.Type)),
        IntersectionType all => all.Parts.Sum(part => 1 + Weight(part)),
        TupleType tuple => tuple.Items.Sum(item => 1 + Weight(item)),
        ArrayType list => Weight(list.Item),
        MapType map => Weight(map.Values),
        EnumType listed => listed.Values.Count / 10,
        _ => 0,
    };

    private static bool IsPlain(ApiType type) => type is PrimitiveType or ReferenceType { Resolved: PrimitiveType } && SchemaFacts.Of(type).Length == 0;

    private static string KindOf(Value value) => value.IsInteger ? "integer" : value.Kind.ToString().ToLowerInvariant();

    private string Description(ApiType type) =>
        type is ReferenceType { Resolved: not (PrimitiveType or EnumType) } ? "" : page.Prose.Of(type.Schema.Source["description"].AsString());

    private string Label(ApiType type) => type switch
    {
        ReferenceType { Resolved: PrimitiveType or EnumType } reference => $"{page.LinkTo(reference.Target)} · {Label(reference.Resolved)}",
        ReferenceType reference => page.LinkTo(reference.Target),
        PrimitiveType { Kind: Primitive.Binary } => "file",
        PrimitiveType primitive => primitive.Kind.ToString().ToLowerInvariant() + (primitive.Format is { } format ? $" ({PageText.Of(format)})" : ""),
        EnumType listed => string.Join(" or ", listed.Values.Select(KindOf).Distinct()),
        ArrayType list => $"array of {Label(list.Item)}",
        MapType { Values: UnknownType } or ObjectType => "object",
        MapType map => $"map of {Label(map.Values)}",
        TupleType => "array",
        UnionType union => union.Branches.Count <= MostNamedBranches ? string.Join(" or ", union.Branches.Select(branch => Label(branch.Type)).Distinct())
            : $"{union.Branches.Count} alternatives",
        IntersectionType all => string.Join(" and ", all.Parts.Select(Label).Distinct()),
        NeverType => "no value",
        _ => "any",
    } + (type.IsNullable && type is not ReferenceType { Resolved.IsNullable: true } ? " or null" : "");

    private string Inside(ApiType type) => type switch
    {
        ObjectType shape => List(shape.Properties.Where(IsShown).Select(Property).Concat(shape.Others is { } others ? [Field("<i>any other name</i>", others)] : [])),
        ArrayType list => Inside(list.Item),
        MapType map => Inside(map.Values),
        TupleType tuple => List(tuple.Items.Select((item, position) => Field($"<i>item {position + 1}</i>", item, position < tuple.RequiredCount ? PageText.Badge("required", "required") : ""))
            .Concat(tuple.Rest is { } rest ? [Field("<i>later items</i>", rest)] : [])),
        UnionType union when union.Branches.Count > MostNamedBranches || !union.Branches.All(branch => IsPlain(branch.Type)) =>
            List(union.Branches.Select((branch, position) => Field(BranchName(union, branch, position), branch.Type))),
        IntersectionType all => string.Concat(all.Parts.Select(part => part is ReferenceType ? List([Field("<i>all of</i>", part)]) : Inside(part))),
        _ => "",
    };

    private static string BranchName(UnionType union, UnionBranch branch, int position) => branch.Tags.Count > 0
        ? $"<i>when</i> {PageText.Code(union.Tag)} <i>is</i> {string.Join(" <i>or</i> ", branch.Tags.Select(tag => PageText.Code(tag.ToString())))}"
        : $"<i>{(position == 0 ? "either" : "or")}</i>" + (branch.Type is not ReferenceType && branch.Type.Schema.Source["title"].AsString() is { } title ? $" {PageText.Of(title)}" : "");

    private bool IsShown(TypeProperty property) => direction switch
    {
        Direction.Request => !property.IsReadOnly,
        Direction.Response => !property.IsWriteOnly,
        _ => true,
    };

    private string Property(TypeProperty property)
    {
        var oneWay = property.IsReadOnly ? "read-only" : property.IsWriteOnly ? "write-only" : null;
        var badges = (property.IsRequired ? PageText.Badge("required", "required") : "") + (oneWay is null ? "" : PageText.Badge("plain", oneWay))
            + (property.IsDeprecated ? PageText.Badge("deprecated", "deprecated") : "");
        return Field(Name(property.Name), property.Type, badges, property.Description, oneWay);
    }
}
