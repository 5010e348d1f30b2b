using Plumbline.Contracts;

namespace Plumbline.Export;

/// <summary>Converts Swagger 2.0's path items and operations, and the parts that they share.</summary>
internal sealed class SwaggerOperations(Bundle bundle)
{
    private readonly SwaggerParameters _parameters = new(bundle);
    private readonly SwaggerBodies _bodies = new(bundle);

    /// <summary>Null for a part that is the same in OpenAPI 3.</summary>
    public DraftObject? Define(OpenApiPart part, Value value) => part switch
    {
        OpenApiPart.Parameter or OpenApiPart.Header => _parameters.Define(value, isHeader: part == OpenApiPart.Header),
        OpenApiPart.RequestBody => _bodies.DefineBody(value, operation: default),
        OpenApiPart.Response => _bodies.DefineResponse(value, operation: default),
        OpenApiPart.SecurityScheme => SwaggerSchemes.Convert(bundle.Parts.Fields(part, value.Members)),
        _ => null,
    };

    public DraftObject PathItem(List<Member> fields)
    {
        var shared = fields.Where(field => field.Name == "parameters").Select(field => bundle.Opened(field.Value)).FirstOrDefault();
        return DraftObject.Of(fields.Select(field => (field.Name,
            field.Name == "parameters" ? Parameters(shared)
            : OpenApiNames.IsMethod(field.Name) && bundle.Opened(field.Value) is { Kind: ValueKind.Object } operation ? Operation(operation, shared)
            : bundle.Parts.CopyField(OpenApiPart.PathItem, field.Name, field.Value))));
    }

    private bool IsInBody(Value parameter) => bundle.Opened(parameter)["in"].AsString() is "body" or "formData";

    private DraftArray? Parameters(Value list) =>
        new DraftArray(list.Items.Where(parameter => !IsInBody(parameter)).Select(parameter => bundle.Parts.Copy(OpenApiPart.Parameter, parameter))).UnlessEmpty();

    private DraftObject Operation(Value operation, Value shared)
    {
        if (operation["$ref"] is { Kind: ValueKind.String } reference)
        {
            return bundle.Dangling(reference);
        }

        var (draft, own) = (new DraftObject(), bundle.Opened(operation["parameters"]));
        List<Value> parameters = [.. shared.Items, .. own.Items];
        var body = _bodies.Request(parameters.FindAll(IsInBody), operation);
        foreach (var (name, value) in operation.Members)
        {
            switch (name)
            {
                case "parameters":
                    (draft[name], draft["requestBody"]) = (Parameters(own), body);
                    break;
                case "responses" when bundle.Opened(value) is { Kind: ValueKind.Object } responses && !responses["$ref"].Exists:
                    draft["requestBody"] = body;
                    draft[name] = DraftObject.Of(responses.Members.Select(entry =>
                        (entry.Name, ContractSource.IsExtension(entry) ? bundle.Data.Copy(entry.Value) : _bodies.Response(entry.Value, operation))));
                    break;
                case "schemes" when value != bundle.Source.Root["schemes"] && bundle.Job.Options.Url is null:
                    draft["servers"] = SwaggerServers.Of(bundle.Source.Root, value);
                    break;
                case not ("consumes" or "produces" or "schemes"):
                    draft[name] = bundle.Parts.CopyField(OpenApiPart.Operation, name, value);
                    break;
            }
        }

        draft["requestBody"] = body;
        SwaggerAuthorization.Require(bundle, draft, parameters.Select(bundle.Opened));
        return draft;
    }
}
