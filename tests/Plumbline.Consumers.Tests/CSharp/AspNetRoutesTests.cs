namespace Plumbline.Consumers.Tests;

public class AspNetRoutesTests
{
    [Theory]
    [InlineData("app.MapGet(\"u/{id:int}/{part?}\", H); app.MapMethods(\"/m\", [HttpMethods.Put, \"head\"], H); app.Map(\"/z/{c:regex(^\\\\d{{2}}$)}\", H); app.MapHealthChecks(\"/up\");", "* /z/{c}, GET /u/{id}, GET /u/{id}/{part}, HEAD /m, PUT /m")]
    [InlineData("var api = app.MapGroup(\"/api\").RequireAuthorization(); api.MapGroup(Paths.U).MapUsers().MapDelete(\"{id}\", H);\n=== U.cs\nstatic class Paths { public const string U = \"u/\"; public static RouteGroupBuilder MapUsers(this RouteGroupBuilder g) { g.MapPost(\"/\", H); return g; } }", "DELETE /api/u/{id}, POST /api/u")]
    [InlineData("app.UsePathBase(\"/b\"); app.UseEndpoints(e => e.MapGet(\"/f/{**rest}\", H)); app.MapGroup(\"/id\").MapIdentityApi<User>();", "GET /b/f, GET /b/f/{*rest}, GET /f, GET /f/{*rest}; * /b/id/..., * /id/...")]
    [InlineData("class Found : IModule { public void Add(IEndpointRouteBuilder routes) => routes.MapGet(\"/u\", H); }", "GET /u; GET /.../u")]
    [InlineData("[Route(\"api/v{v:apiVersion}/[controller]\")] public abstract class Api : ControllerBase { } public class UsersController : Api { [HttpGet(Name = \"x\"), HttpHead] public void A() { } [HttpPost(\"[action]\")] public void SendAsync() { } [HttpPut, Route(\"{id}\")] public void B() { } [HttpGet(\"~/me\")] public void C() { } void D() { } }",
        "GET /api/v{v}/Users, GET /me, HEAD /api/v{v}/Users, POST /api/v{v}/Users/Send, PUT /api/v{v}/Users/{id}")]
    [InlineData("app.MapDefaultControllerRoute(); public class HomeController : Controller { [HttpPost] public void Save() { } [AcceptVerbs(\"GET\", \"PUT\", Route = Root + \"/x\")] public void X() { } const string Root = \"r\"; }", "GET /r/x, POST /Home/Save, POST /Home/Save/{id}, PUT /r/x")]
    public void Routes_are_found_and_so_are_the_places_where_they_cannot_be_known(string code, string routes)
    {
        var table = new RouteTable();

        Followed.Source("Program.cs", $"var app = WebApplication.CreateBuilder(args).Build();\n{code}", ServerLibraries.All(table));

        Assert.Equal(routes, $"{Listed(table.Routes)}; {Listed(table.Doubts.Where(doubt => doubt.Place.Exists))}".TrimEnd(';', ' '));
    }

    [Fact]
    public void The_sample_server_has_every_operation_of_its_contract()
    {
        var folder = Repository.PathOf("samples/LendingLibrary");
        var documented = Contracts.Contract.Load(Input.From(Path.Combine(folder, "openapi.yaml"))).Operations.Select(operation => operation.Name);

        var server = ServerSource.Open(Input.From(folder), new(), CancellationToken.None);

        Assert.Empty(documented.Except(server.Contract.Operations.Select(operation => operation.Name)));
        Assert.Empty(server.Notes);
    }

    private static string Listed(IEnumerable<ServerRoute> routes) =>
        string.Join(", ", routes.Select(route => $"{route.Method ?? "*"} {route.Template.Replace("\0", "...", StringComparison.Ordinal)}").Distinct().Order(StringComparer.Ordinal));
}
