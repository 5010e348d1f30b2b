namespace Plumbline.Contracts;

internal enum OpenApiVersion
{
    Swagger20,
    OpenApi30,
    OpenApi31,
    OpenApi32,
}
