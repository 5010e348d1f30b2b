namespace Plumbline.Contracts;

/// <summary>Writes parameters, bodies and responses, with what OpenAPI demands and CTR lets go without saying.</summary>
internal static class CtrMessages
{
    public static void WriteParameter(CtrOutput output, string? name, Value parameter)
    {
        if (parameter.Kind != ValueKind.Object || parameter["$ref"u8].Exists)
        {
            CtrSchemas.CopyPart(output, name, parameter);
            return;
        }

        var isBare = parameter["type"u8].Exists && !parameter["schema"u8].Exists && !parameter["content"u8].Exists;
        var members = parameter.Members.ToLookup(member => isBare && IsSchemaKeyword(member.Name));
        output.StartObject(name, parameter);
        members[false].ToList().ForEach(member => CtrSchemas.CopyMember(output, member));
        if (isBare)
        {
            CtrSchemas.CopyKeywords(output, parameter, members[true]);
        }

        if (parameter["in"u8].AsString() == "path" && !parameter["required"u8].Exists)
        {
            output.True("required", parameter);
        }

        output.End();
    }

    public static void WriteBody(CtrOutput output, string name, Value body) => Write(output, name, body, isResponse: false);

    public static void WriteResponse(CtrOutput output, string name, Value response)
    {
        if (response.Kind is ValueKind.String or ValueKind.Null && !name.StartsWith("x-", StringComparison.Ordinal))
        {
            output.StartObject(name, response).Text("description", response.AsString() ?? "", response).End();
        }
        else
        {
            Write(output, name, response, isResponse: true);
        }
    }

    private static bool IsSchemaKeyword(string name) => name is "type" or "format" or "enum" or "const" or "default" or "nullable" or "pattern" or "minLength" or "maxLength"
        or "minimum" or "maximum" or "exclusiveMinimum" or "exclusiveMaximum" or "multipleOf" or "items" or "minItems" or "maxItems" or "uniqueItems";

    // A schema with no content around it is JSON, unless content_type says otherwise.
    private static void Write(CtrOutput output, string name, Value message, bool isResponse)
    {
        if (message.Kind != ValueKind.Object || message["$ref"u8].Exists)
        {
            CtrSchemas.CopyPart(output, name, message);
            return;
        }

        var type = new CtrKeys(output, message, name).Take("content_type") is { Kind: ValueKind.String } named ? named : default;
        var isBare = (type.Exists || message["schema"u8].Exists) && !message["content"u8].Exists;
        var members = message.Members.Where(member => !(isBare && type.Exists && member.Value.Index == type.Index))
            .ToLookup(member => isBare && member.Name is "schema" or "example" or "examples");
        output.StartObject(name, message);
        members[false].ToList().ForEach(member => CtrSchemas.CopyMember(output, member));
        if (isResponse && !message["description"u8].Exists)
        {
            output.Text("description", "", message);
        }

        if (isBare)
        {
            var at = type.Exists ? type : message["schema"u8];
            output.StartObject("content", at).StartObject(type.AsString() ?? "application/json", at);
            members[true].ToList().ForEach(member => CtrSchemas.CopyMember(output, member));
            output.End().End();
        }

        output.End();
    }
}
