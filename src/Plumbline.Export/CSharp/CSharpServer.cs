using System.Globalization;
using System.Net;
using Plumbline.Contracts;
using static Plumbline.Export.CSharpCode;

namespace Plumbline.Export;

/// <summary>Writes the server's interface, its results and the method that maps its routes.</summary>
internal static class CSharpServer
{
    /// <summary>Such as NotFound for 404, and ClientError for 4XX.</summary>
    public static string NameOf(string status)
    {
        if (!int.TryParse(status, CultureInfo.InvariantCulture, out var number))
        {
            return status == Response.Default ? "Default" : ((string[])["Information", "Success", "Redirection", "ClientError", "ServerError"])[status[0] - '1'];
        }

        using var response = new HttpResponseMessage((HttpStatusCode)number);
        return CSharpNames.Pascal(response.ReasonPhrase ?? "", "Status" + status);
    }

    public static void WriteInterface(CSharpCode code, CSharpApi api)
    {
        code.Gap().Doc($"What a server of {api.Contract.Title ?? "the API"} implements. Map{api.Stem} gives it its routes.").Open($"public interface {api.Server}");
        foreach (var operation in api.Operations)
        {
            operation.WriteDocs(code.Gap());
            code.Line($"Task<{operation.Result}> {operation.Name}Async({List([.. operation.Inputs.Select(input => input.Declaration), "CancellationToken cancellationToken"])});");
        }

        code.Close();
        foreach (var operation in api.Operations)
        {
            Result(code.Gap(), operation);
        }
    }

    public static void WriteRoutes(CSharpCode code, CSharpApi api) => code.Gap().Open($"public static class {api.Routes}")
        .Doc("Maps a route for each operation, without the base path of the contract's servers. The routes check no credentials.")
        .Doc("The application, or a group that gives a base path.", "param", " name=\"routes\"")
        .Doc("By default, it comes from each request's services.", "param", " name=\"server\"")
        .Doc("Is called for each operation, so that it can require authorization, for one.", "param", " name=\"configure\"")
        .Line($"public static IEndpointConventionBuilder Map{api.Stem}(this IEndpointRouteBuilder routes, {api.Server}? server = null, Action<ApiRoute, IEndpointConventionBuilder>? configure = null) =>")
        .Line($"    ApiServer.Map(routes, typeof({api.Server}), server, ApiOperations.All, configure);")
        .Close();

    private static void Result(CSharpCode code, CSharpOperation operation)
    {
        var name = operation.Result;
        code.Open($"public sealed class {name} : ApiResult").Line($"private {name}(int status, int reply, object? body, object?[] headers) : base(status, reply, body, headers) {{ }}");
        foreach (var (position, reply) in operation.Replies.Index())
        {
            var status = reply.Response.Status.All(char.IsAsciiDigit) ? reply.Response.Status : null;
            var arguments = List([status is null ? "int status" : null, reply.Body is null ? null : $"{reply.Body.Type} body", .. reply.Headers.Select(header => header.DeclarationWithDefault)]);
            var passed = $"{status ?? "status"}, {position}, {(reply.Body is null ? "null" : "body")}, [{List(reply.Headers.Select(header => header.Use))}]";
            code.Doc(reply.Response.Source["description"u8].AsString()).Line($"public static {name} {NameOf(reply.Response.Status)}({arguments}) => new({passed});");
        }

        (operation.Replies.Count == 0 ? code.Line($"public static {name} Default(int status) => new(status, 0, null, []);") : code).Close();
    }
}
