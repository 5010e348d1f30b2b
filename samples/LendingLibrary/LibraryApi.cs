using System.Net;
using System.Text;
using System.Text.Json.Serialization;

namespace LendingLibrary;

/// <summary>Puts the API together. It reads two settings: <c>port</c> and <c>faults</c>.</summary>
public static class LibraryApi
{
    public static WebApplication Build(string[] args)
    {
        var builder = WebApplication.CreateSlimBuilder(args);
        builder.Logging.SetMinimumLevel(LogLevel.Warning);
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, builder.Configuration.GetValue("port", 5080));

            // Long or odd input should reach our validation, which answers with a documented problem.
            kestrel.Limits.MaxRequestLineSize = 512 * 1024;
            kestrel.Limits.MaxRequestHeadersTotalSize = 512 * 1024;
            kestrel.RequestHeaderEncodingSelector = _ => Encoding.Latin1;
        });
        builder.Services.ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull;
            json.SerializerOptions.MaxDepth = 2 * Bodies.MaxDepth;
        });
        builder.Services.AddSingleton(TimeProvider.System).AddSingleton<Library>().AddSingleton<Tokens>();
        builder.Services.AddSingleton(services => new Faults(services.GetRequiredService<IConfiguration>()["faults"]));

        var app = builder.Build();
        var library = app.Services.GetRequiredService<Library>();
        var faults = app.Services.GetRequiredService<Faults>();
        var clock = app.Services.GetRequiredService<TimeProvider>();

        app.UseMiddleware<ProblemMiddleware>();
        app.MapGet("/openapi.yaml", () => Results.Stream(typeof(LibraryApi).Assembly.GetManifestResourceStream("openapi.yaml")!, "application/yaml"));
        app.MapPost("/oauth/token", TokenEndpoint.IssueAsync);
        new Books(library, faults).Map(app);
        new Copies(library, faults).Map(app);
        new Reviews(library, faults).Map(app);
        new Classifications(library, faults).Map(app);
        new Transfers(library, faults).Map(app);
        new Search(library, faults).Map(app);
        new Labels(faults).Map(app);
        new Members(library, faults).Map(app);
        new Loans(library, faults, clock).Map(app);
        new Payments(library, faults).Map(app);
        new ReadingLists(library, faults).Map(app);
        new Visitors(faults, clock).Map(app);
        return app;
    }
}
