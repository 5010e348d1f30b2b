namespace Plumbline.Contracts;

/// <summary>What the specifications demand of an object's fields together, which the tables cannot say.</summary>
internal static class FieldConstraints
{
    private static readonly (ObjectKind Kind, Editions In, Action<ObjectCheck> Check)[] Checks =
    [
        (ObjectKind.Document, Editions.Since31, document => document.RequireAny("paths", "components", "webhooks")),
        (ObjectKind.Document, Editions.V32, TagParents),
        (ObjectKind.License, Editions.Since31, license => license.Exclude("url", "identifier")),
        (ObjectKind.Parameter, Editions.V2, ParameterConstraints.Swagger),
        (ObjectKind.Parameter, Editions.V3, ParameterConstraints.Parameter),
        (ObjectKind.Header, Editions.V3, ParameterConstraints.SchemaOrContent),
        (ObjectKind.PathItem, Editions.V32, ParameterConstraints.QueryStrings),
        (ObjectKind.Operation, Editions.V32, ParameterConstraints.QueryStrings),
        (ObjectKind.MediaType, Editions.V3, media => media.Exclude("example", "examples")),
        (ObjectKind.MediaType, Editions.V32, Encodings),
        (ObjectKind.Encoding, Editions.V32, Encodings),
        (ObjectKind.Responses, Editions.Every, Responses),
        (ObjectKind.Example, Editions.V3, Example),
        (ObjectKind.Link, Editions.V3, Link),
        (ObjectKind.Xml, Editions.V32, xml => xml.Exclude("nodeType", "attribute", "wrapped")),
        (ObjectKind.Schema, Editions.V2, SwaggerSchema),
        (ObjectKind.Schema, Editions.V30, OneWaySchema),
        (ObjectKind.SecurityScheme, Editions.Every, SecurityConstraints.Scheme),
        (ObjectKind.OAuthFlow, Editions.V3, flow => SecurityConstraints.Flow(flow, flow.Found.Key.GetString())),
        .. AsyncApiConstraints.Checks,
    ];

    public static void Check(OpenApiIndex index, Editions version)
    {
        foreach (var (kind, editions, check) in Checks)
        {
            var type = ObjectForm.Of(kind, version);
            foreach (var found in (editions & version) != 0 ? index[kind] : [])
            {
                check(new ObjectCheck(index, type, found));
            }
        }
    }

    private static void Encodings(ObjectCheck owner) => owner.Exclude("encoding", "prefixEncoding", "itemEncoding");

    private static void Responses(ObjectCheck responses)
    {
        if (responses.Value.Members.All(ContractSource.IsExtension))
        {
            responses.Fault(responses.Value, "\"responses\" must have at least one response");
        }
    }

    private static void Example(ObjectCheck example)
    {
        example.Exclude("value", "externalValue", "dataValue", "serializedValue");
        example.Exclude("serializedValue", "externalValue");
    }

    private static void Link(ObjectCheck link)
    {
        link.RequireAny("operationId", "operationRef");
        link.Exclude("operationId", "operationRef");
    }

    private static void SwaggerSchema(ObjectCheck schema)
    {
        // A definition may be what a response refers to.
        if (schema.Value["type"u8] is { Kind: ValueKind.String } type && type.Utf8.SequenceEqual("file"u8) && schema.Found.OwnerKind is ObjectKind.Schema or ObjectKind.Parameter)
        {
            schema.Fault(type, "the type file is only for a response's whole schema, or a parameter in formData");
        }
    }

    private static void OneWaySchema(ObjectCheck schema)
    {
        if (schema.Value["readOnly"u8].IsTrue && schema.Value["writeOnly"u8].IsTrue)
        {
            schema.Fault(schema.Value.KeyOf("writeOnly"), "a schema cannot be both readOnly and writeOnly");
        }
    }

    private static void TagParents(ObjectCheck document)
    {
        var parents = new Dictionary<Value, Value>();
        foreach (var tag in document.Index[ObjectKind.Tag].Where(tag => tag.Value["name"u8].Exists))
        {
            parents.TryAdd(tag.Value["name"u8], tag.Value["parent"u8]);
        }

        // Each tag is stamped by the first climb that passes it, so a climb that meets its own stamp has gone round.
        var (climbs, climb) = (new Dictionary<Value, int>(), 0);
        foreach (var (name, parent) in parents)
        {
            if (parent.Kind == ValueKind.String && !parents.ContainsKey(parent))
            {
                document.Fault(parent, $"there is no tag {JsonText.Brief(parent)} to be the parent");
            }

            var tag = name;
            for (climb++; tag.Exists && climbs.TryAdd(tag, climb);)
            {
                tag = parents.GetValueOrDefault(tag);
            }

            if (tag.Exists && climbs[tag] == climb)
            {
                document.Fault(tag, $"the tag {JsonText.Brief(tag)} is its own ancestor");
            }
        }
    }
}
