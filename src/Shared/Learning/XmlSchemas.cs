namespace Plumbline;

/// <summary>Restates a schema that was inferred from XML, with its root element and <c>@attributes</c> as properties, in OpenAPI's terms.</summary>
internal static class XmlSchemas
{
    public static Value OfInferred(Value document)
    {
        var roots = document["properties"].Members.Select(root => With(Element(root.Value), new DraftObject { ["name"] = root.Name })).ToList();
        return (roots switch { [] => new DraftObject(), [var only] => only, _ => DraftObject.With("anyOf", roots) }).Build();
    }

    private static DraftObject With(DraftObject schema, DraftObject xml)
    {
        schema["xml"] = xml;
        return schema;
    }

    private static List<string> TypesOf(Value schema) => [.. schema["type"].Items.DefaultIfEmpty(schema["type"]).Select(type => type.AsString()).OfType<string>()];

    /// <summary>An element that was ever repeated is a list, also where it stood alone.</summary>
    private static DraftObject Child(Value schema)
    {
        if (!schema["items"].Exists)
        {
            return Element(schema);
        }

        var (repeated, alone) = (Element(schema["items"]), Element(schema));
        var isAlike = TypesOf(schema) is ["array"] || repeated.Build() == alone.Build();
        return new DraftObject { ["type"] = "array", ["items"] = isAlike ? repeated : DraftObject.With("anyOf", repeated, alone) };
    }

    private static DraftObject Element(Value schema)
    {
        // OpenAPI 3.1 has no name for the text of an element that has attributes or children too.
        var properties = schema["properties"].Members.Where(property => property.Name is not ['#', ..]).DistinctBy(property => property.Name.TrimStart('@')).ToList();
        var (types, kept) = (TypesOf(schema).FindAll(type => type != "array"), properties.Select(property => property.Name).ToHashSet());
        return new DraftObject
        {
            ["type"] = types is [var only] ? (Draft)only : DraftArray.OfTexts(types).UnlessEmpty(),
            ["format"] = Draft.Of(schema["format"]),
            ["properties"] = DraftObject.Of(properties.Select(property => property.Name is ['@', .. var attribute]
                ? (attribute, With(Element(property.Value), new DraftObject { ["attribute"] = true }))
                : (property.Name, (Draft?)Child(property.Value)))).UnlessEmpty(),
            ["required"] = DraftArray.OfTexts(schema["required"].Items.Select(name => name.GetString()).Where(kept.Contains).Select(name => name.TrimStart('@'))).UnlessEmpty(),
        };
    }
}
