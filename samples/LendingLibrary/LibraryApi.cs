using System.Net;
using System.Text;
using System.Text.Json.Serialization;
using Plumbline;
using Plumbline.AspNetCore;
using Plumbline.Contracts;

namespace LendingLibrary;

/// <summary>Puts the API together. It reads three settings: <c>port</c>, <c>faults</c> and <c>validation</c>.</summary>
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

        var validation = builder.Configuration.GetValue<ValidationMode?>("validation");
        if (validation is { } mode)
        {
            using var file = OpenContract();
            var contract = Contract.Load(Input.FromStream(file, "openapi.yaml"));
            builder.Services.AddPlumbline(options => (options.Contract, options.Mode) = (contract, mode));
        }

        var app = builder.Build();
        var library = app.Services.GetRequiredService<Library>();
        var faults = app.Services.GetRequiredService<Faults>();
        var clock = app.Services.GetRequiredService<TimeProvider>();

        if (validation is not null)
        {
            // First, so that it sees the bodies that ProblemMiddleware gives to errors.
            app.UsePlumbline();
        }

        app.UseMiddleware<ProblemMiddleware>();
        app.MapGet("/openapi.yaml", () => Results.Stream(OpenContract(), "application/yaml"));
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

    private static Stream OpenContract() => typeof(LibraryApi).Assembly.GetManifestResourceStream("openapi.yaml")!;
}
