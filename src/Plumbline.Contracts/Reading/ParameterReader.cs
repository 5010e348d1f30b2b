using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Reads parameters, response headers and request bodies. In Swagger 2.0 a body is a parameter too.</summary>
internal sealed class ParameterReader(ContractSource source)
{
    private readonly Dictionary<(Document, int, Direction), Parameter?> _read = [];
    private readonly ContentReader _content = new(source);

    public (List<Parameter> Parameters, RequestBody? Body) ReadRequest(Value pathParameters, Value operation, Direction direction, ref LostParts lost)
    {
        var parameters = new List<Parameter>();
        var bodyParameters = new List<Value>();
        var isWhole = ReadList(pathParameters, direction, parameters, bodyParameters) & ReadList(operation["parameters"u8], direction, parameters, bodyParameters);
        if (!isWhole)
        {
            lost |= source.IsSwagger ? LostParts.Parameters | LostParts.Body : LostParts.Parameters;
        }

        var body = source.IsSwagger
            ? new SwaggerBodyReader(source).ReadRequest(bodyParameters, operation, direction, ref lost)
            : ReadBody(operation["requestBody"u8], direction, ref lost);
        return (parameters, body);
    }

    /// <summary>Null, after a flaw, where the header cannot be read.</summary>
    public Parameter? ReadHeader(Member header, Direction direction) =>
        source.Follow(header.Value, "a header") is { Exists: true } definition ? Read(header.Key, ParameterLocation.Header, definition, direction) : null;

    private bool ReadList(Value list, Direction direction, List<Parameter> parameters, List<Value> bodyParameters)
    {
        var isWhole = source.IsWalkable(list, ValueKind.Array, "parameters");
        foreach (var item in list.Items)
        {
            var definition = source.Follow(item, "a parameter");
            if (source.IsSwagger && definition["in"u8].AsString() is "body" or "formData")
            {
                bodyParameters.Add(definition);
            }
            else if (!definition.Exists || ReadShared(definition, direction) is not { } parameter)
            {
                isWhole = false;
            }
            else if (!IsDescribedElsewhere(parameter))
            {
                Override(parameters, parameter);
            }
        }

        return isWhole;
    }

    private static void Override(List<Parameter> parameters, Parameter parameter)
    {
        if (parameters.FindIndex(other => other.Is(parameter.Name, parameter.In)) is var position and >= 0)
        {
            parameters[position] = parameter;
        }
        else
        {
            parameters.Add(parameter);
        }
    }

    public bool IsDescribedElsewhere(Parameter parameter) =>
        !source.IsSwagger && parameter.In == ParameterLocation.Header && parameter.Name.ToLowerInvariant() is "accept" or "content-type" or "authorization";

    /// <summary>Null, after a flaw, where the parameter cannot be read.</summary>
    public Parameter? ReadShared(Value definition, Direction direction)
    {
        if (!_read.TryGetValue((definition.Document, definition.Index, direction), out var parameter))
        {
            _read[(definition.Document, definition.Index, direction)] = parameter = ReadNamed(definition, direction);
        }

        return parameter;
    }

    private Parameter? ReadNamed(Value definition, Direction direction)
    {
        var place = definition["in"u8];
        ParameterLocation? location = place.AsString()?.ToLowerInvariant() switch
        {
            "path" => ParameterLocation.Path,
            "query" => ParameterLocation.Query,
            "header" => ParameterLocation.Header,
            "cookie" => ParameterLocation.Cookie,
            "querystring" => ParameterLocation.QueryString,
            _ => null,
        };
        if (definition["name"u8].AsText() is null or "")
        {
            source.Flaw("this parameter has no name", definition);
            return null;
        }

        if (location is null)
        {
            var places = source.IsSwagger ? "path, query, header, body or formData" : "path, query, querystring, header or cookie";
            source.Flaw(place.Exists ? $"a parameter must be in {places}, not {JsonText.Brief(place)}" : "this parameter has no \"in\"",
                place.Exists ? place : definition);
            return null;
        }

        return Read(definition["name"u8], location.Value, definition, direction);
    }

    private Parameter? Read(Value name, ParameterLocation location, Value definition, Direction direction)
    {
        var isWhole = _content.Read(definition["content"u8], direction, out var content);
        if (!isWhole && content.Length == 0)
        {
            return null;
        }

        var (style, explode) = source.IsSwagger ? StyleNames.FromCollectionFormat(source, definition, location) : StyleNames.FromStyle(source, definition, location);

        // A Swagger 2.0 parameter has its schema's keywords among its own fields.
        var schema = source.IsSwagger && (definition["type"u8].Exists || !definition["schema"u8].Exists) ? definition : definition["schema"u8];
        return new Parameter(name.AsText()!, location)
        {
            Source = definition,
            Key = name,
            Required = location == ParameterLocation.Path || (source.Flag(definition, "required") ?? false),
            Deprecated = source.Flag(definition, "deprecated") ?? false,
            Style = style,
            Explode = explode,
            AllowReserved = source.Flag(definition, "allowReserved") ?? false,
            AllowEmptyValue = source.Flag(definition, "allowEmptyValue") ?? false,
            Schema = content is [var first, ..] ? first.Schema : source.Schema(schema, direction),
            Content = content.FirstOrDefault(),
        };
    }

    public RequestBody? ReadBody(Value written, Direction direction, ref LostParts lost)
    {
        if (written.Kind <= ValueKind.Null)
        {
            return null;
        }

        var body = source.Follow(written, "a request body");
        if (!_content.Read(body["content"u8], direction, out var content) || !body.Exists)
        {
            lost |= LostParts.Body;
        }

        return body.Exists ? new RequestBody(source.Flag(body, "required") ?? false, content, body) : null;
    }
}
