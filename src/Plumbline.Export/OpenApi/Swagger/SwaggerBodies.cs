using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>Converts Swagger 2.0's bodies, forms and responses. Their media types are those that the contract's reader finds.</summary>
internal sealed class SwaggerBodies(Bundle bundle)
{
    private readonly SwaggerBodyReader _reader = new(bundle.Source);
    private readonly SwaggerParameters _parameters = new(bundle);

    /// <param name="parameters">Those in <c>body</c> or <c>formData</c> as written, the path's before the operation's.</param>
    /// <param name="operation">The operation object.</param>
    public Draft? Request(List<Value> parameters, Value operation)
    {
        if (parameters.FindLast(parameter => bundle.Opened(parameter)["in"].GetString() == "body") is not { Exists: true } written)
        {
            return parameters.Count == 0 ? null : Form(parameters.ConvertAll(bundle.Opened), operation);
        }

        // A shared body has the document's media types, so an operation with others needs its own.
        var body = bundle.Opened(written);
        return written["$ref"].Exists && RequestTypes([body], operation).SequenceEqual(RequestTypes([body], default))
            ? bundle.Parts.Copy(OpenApiPart.RequestBody, written)
            : DefineBody(body, operation);
    }

    public Draft? Response(Value written, Value operation)
    {
        var response = bundle.Opened(written);
        var isShared = written["$ref"].Exists && ResponseTypes(response, operation).SequenceEqual(ResponseTypes(response, default));
        return isShared || response.Kind != ValueKind.Object ? bundle.Parts.Copy(OpenApiPart.Response, written) : DefineResponse(response, operation);
    }

    public DraftObject DefineBody(Value body, Value operation)
    {
        var draft = bundle.Parts.Fields(OpenApiPart.RequestBody, body.Members.Where(field => field.Name is "description" or "required" || ContractSource.IsExtension(field)));
        var (schema, example) = (SchemaOf(body), draft.Take("x-example"));
        draft["content"] = DraftObject.Of(RequestTypes([body], operation).Select(type => (type, (Draft?)new DraftObject
        {
            ["schema"] = schema,
            ["example"] = Draft.Of(body["x-examples"][type]) ?? example,
        })));
        return draft;
    }

    public DraftObject DefineResponse(Value response, Value operation)
    {
        var draft = bundle.Parts.Fields(OpenApiPart.Response, response.Members.Where(field => field.Name is not ("schema" or "examples")));
        var schema = SchemaOf(response);
        var content = DraftObject.Of(ResponseTypes(response, operation).Select(type => (type, (Draft?)new DraftObject { ["schema"] = schema })));
        var strays = new DraftObject();
        foreach (var (name, example) in bundle.Opened(response["examples"]).Members)
        {
            // With no schema, the examples alone tell what the body is.
            var type = MediaType.Parse(name);
            var home = schema is null && type is not null ? name : content.Members.Select(entry => entry.Name)
                .Where(known => type is not null && MediaType.Parse(known)!.Covers(type) && !content.Child(known).Has("example")).MinBy(known => known != name);
            (home is null ? strays : content.Child(home))[home is null ? name : "example"] = bundle.Data.CopyExample(example);
        }

        (draft["content"], draft["x-examples"]) = (content.UnlessEmpty(), draft["x-examples"] ?? strays.UnlessEmpty());
        if (strays.Count > 0)
        {
            bundle.Job.Warn("an example for a media type that the operation does not produce is kept only under x-examples", response.KeyOf("examples"));
        }

        return draft;
    }

    private static List<string> Spellings(IEnumerable<Representation> content) => [.. content.Select(entry => entry.Key.AsString() ?? entry.MediaType.ToString())];

    private Draft? SchemaOf(Value owner) => owner["schema"].Kind > ValueKind.Null ? bundle.Schemas.Copy(owner["schema"]) : null;

    private List<string> RequestTypes(List<Value> parameters, Value operation)
    {
        var lost = LostParts.None;
        return Spellings(_reader.ReadRequest(parameters, operation, Direction.Request, ref lost)!.Content);
    }

    private List<string> ResponseTypes(Value response, Value operation)
    {
        _reader.ReadResponse(response, operation, Direction.Response, out var content);
        return Spellings(content);
    }

    private DraftObject Form(List<Value> parameters, Value operation)
    {
        var fields = parameters.Where(field => field["name"].AsText() is [_, ..]).GroupBy(field => field["name"].AsText()!, (name, all) => (Name: name, Field: all.Last())).ToList();
        var required = DraftArray.OfTexts(fields.Where(entry => bundle.Source.Flag(entry.Field, "required") == true).Select(entry => entry.Name)).UnlessEmpty();
        var schema = new DraftObject
        {
            ["type"] = "object",
            ["properties"] = DraftObject.Of(fields.Select(entry => (entry.Name, (Draft?)_parameters.Property(entry.Field)))),
            ["required"] = required,
        };
        var (types, encodings) = (RequestTypes(parameters, operation), new DraftObject());
        foreach (var (name, field) in fields)
        {
            var encoding = new DraftObject();
            _parameters.AddStyle(encoding, field, ParameterLocation.Query);
            encodings[name] = encoding.UnlessEmpty();
            if (encoding.Count > 0 && bundle.Writes30 && types.Exists(type => MediaType.Parse(type)!.Syntax == BodySyntax.Multipart))
            {
                bundle.Job.Warn("OpenAPI 3.0 ignores a style in a multipart form, so other tools may send this list as several parts", field);
            }
        }

        return new DraftObject
        {
            ["required"] = required is null ? null : (Draft)true,
            ["content"] = DraftObject.Of(types.Select(type => (type, (Draft?)new DraftObject { ["schema"] = schema, ["encoding"] = encodings.UnlessEmpty() }))),
        };
    }
}
