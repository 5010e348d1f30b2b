using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Makes content, as OpenAPI 3 has it, from Swagger 2.0's body and form parameters, <c>consumes</c> and <c>produces</c>.</summary>
internal sealed class SwaggerBodyReader(ContractSource source)
{
    /// <param name="parameters">Those in <c>body</c> or <c>formData</c>, the path's before the operation's.</param>
    /// <param name="operation">The operation object.</param>
    /// <param name="direction">The way that the request travels.</param>
    /// <param name="lost">Gains <see cref="LostParts.Body"/> where something cannot be read.</param>
    public RequestBody? ReadRequest(List<Value> parameters, Value operation, Direction direction, ref LostParts lost)
    {
        if (parameters.Count == 0)
        {
            return null;
        }

        lost |= ReadMediaTypes(operation, "consumes", out var types) ? LostParts.None : LostParts.Body;
        var fields = parameters.FindAll(parameter => parameter["in"u8].GetString() == "formData");
        var body = parameters.FindLast(parameter => parameter["in"u8].GetString() == "body");
        if (!body.Exists)
        {
            return ReadForm(fields, types, direction, ref lost);
        }

        if (fields.Count > 0)
        {
            source.Flaw("an operation with a body parameter cannot have form parameters too", fields[0]);
            lost |= LostParts.Body;
        }

        return new RequestBody(source.Flag(body, "required") ?? false, Content(body, types, direction), body);
    }

    /// <summary>Gives a response's content, and whether all of its media types could be read.</summary>
    public bool ReadResponse(Value response, Value operation, Direction direction, out Representation[] content)
    {
        content = [];
        if (response["schema"u8].Kind <= ValueKind.Null)
        {
            return true;
        }

        var isWhole = ReadMediaTypes(operation, "produces", out var types);
        content = Content(response, types, direction);
        return isWhole;
    }

    private Representation[] Content(Value owner, List<(MediaType Type, Value Key)> types, Direction direction)
    {
        var schema = source.Schema(owner["schema"u8], direction);
        if (types.Count == 0)
        {
            types = [(new Shape(schema).IsBinary() ? MediaType.Any : MediaType.Json, owner)];
        }

        return [.. types.Select(entry => ContentReader.Entry(entry.Type, schema, null, PartEncodings.None, owner, entry.Key))];
    }

    private RequestBody ReadForm(List<Value> fields, List<(MediaType Type, Value Key)> types, Direction direction, ref LostParts lost)
    {
        var byName = new OrderedDictionary<string, Value>();
        foreach (var field in fields)
        {
            if (field["name"u8].AsText() is { Length: > 0 } name)
            {
                byName[name] = field;
            }
            else
            {
                source.Flaw("this parameter has no name", field);
                lost |= LostParts.Body;
            }
        }

        var rules = new ObjectRules
        {
            Properties = new OrderedDictionary<string, SchemaNode>(byName.Select(field => KeyValuePair.Create(field.Key, source.Schema(field.Value, direction)))),
            Required = [.. byName.Where(field => source.Flag(field.Value, "required") == true).Select(field => field.Key)],
        };

        // The first field's name stands for the form in locations: the field itself would lend the form its annotations.
        var place = fields[0]["name"u8].Exists ? fields[0]["name"u8] : fields[0]["in"u8];
        var schema = new SchemaNode(place) { Types = Kinds.Object, Object = rules }.Seal();
        types.RemoveAll(entry => entry.Type.Syntax is not (BodySyntax.Form or BodySyntax.Multipart));
        if (types.Count == 0)
        {
            types.Add((rules.Properties.Values.Any(field => new Shape(field).IsBinary()) ? MediaType.FormData : MediaType.Form, fields[0]));
        }

        var encodings = EncodingsOf(byName);
        return new RequestBody(rules.Required.Length > 0,
            [.. types.Select(entry => ContentReader.Entry(entry.Type, schema, null, encodings, fields[0], entry.Key))], fields[0]);
    }

    private PartEncodings EncodingsOf(OrderedDictionary<string, Value> fields)
    {
        var encodings = new Dictionary<string, PartEncoding>();
        foreach (var (name, field) in fields)
        {
            // One field for each item is what a form does unless told otherwise.
            if (StyleNames.FromCollectionFormat(source, field, ParameterLocation.Query) is (var style, false))
            {
                encodings[name] = new PartEncoding { Style = style, Source = field };
            }
        }

        return encodings.Count == 0 ? PartEncodings.None : new PartEncodings(encodings, [], null);
    }

    private bool ReadMediaTypes(Value operation, string keyword, out List<(MediaType Type, Value Key)> types)
    {
        var list = operation[keyword].Exists ? operation[keyword] : source.Root[keyword];
        var isWhole = list.Kind == ValueKind.String || source.IsWalkable(list, ValueKind.Array, keyword);
        types = [];
        foreach (var item in list.Kind == ValueKind.String ? [list] : list.Items.ToArray())
        {
            var type = source.MediaType(item.AsString() ?? item.ToString(), item);
            isWhole &= type is not null;
            if (type is not null && !types.Exists(entry => entry.Type.Equals(type)))
            {
                types.Add((type, item));
            }
        }

        return isWhole;
    }
}
