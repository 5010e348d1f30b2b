using System.Reflection;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Logging;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Export.Tests;

/// <summary>
/// Calls each operation of an exported client with generated arguments. The request must be written as our own wire layer
/// writes it, and the exported routes must hand the same arguments to the same method.
/// </summary>
internal sealed class CallTrips : IAsyncDisposable
{
    private readonly WebApplication _app;
    private readonly Dictionary<ExportedApi, Recorder> _servers = [];
    private (string Target, Dictionary<string, string> Headers) _last;

    public CallTrips(IEnumerable<ExportedApi> apis)
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0").ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestLineSize = 256 * 1024);
        _app = builder.Build();
        _app.Use((context, next) =>
        {
            _last = (context.Features.Get<IHttpRequestFeature>().RawTarget, context.Request.Headers.ToDictionary(header => header.Key, header => $"{header.Value}", StringComparer.OrdinalIgnoreCase));
            return next(context);
        });
        foreach (var api in apis)
        {
            _servers[api] = (Recorder)DispatchProxy.Create(api.Server, typeof(Recorder));
            api.Map.Invoke(null, [_app.MapGroup(api.Namespace), _servers[api], null]);
        }
    }

    public List<string> Faults { get; } = [];

    /// <summary>Gives the number of calls.</summary>
    public async Task<int> RunAsync(int count)
    {
        await _app.StartAsync();
        var calls = 0;
        foreach (var (api, server) in _servers)
        {
            using var http = new HttpClient { BaseAddress = new Uri($"{_app.Urls.Single()}/{api.Namespace}") };
            var client = Activator.CreateInstance(api.Client, http);
            foreach (var (operation, described) in api.Contract.Operations.Zip(api.Table).Where(pair => !HasTwin(api, pair.First)))
            {
                var method = api.Client.GetMethod(ExportedApi.Field<string>(described, "Name") + "Async");
                var choices = ExportedApi.Field<object[]>(described, "Inputs").Zip(method.GetParameters(), (input, argument) => Choices(api, operation, input, argument, count)).ToList();
                for (var round = 0; round < count && choices.TrueForAll(list => list.Count > 0); round++, calls++)
                {
                    var fault = await CallAsync(api, server, client, method, [.. choices.Select(list => list[round % list.Count])]);
                    Faults.AddRange(fault is null ? [] : [$"{api.Input.Name} {operation}: {fault} ({_last.Target})"]);
                }
            }
        }

        return calls;
    }

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    /// <summary>Values that have a form on the wire and come back from it, and nothing for an input that is optional.</summary>
    private static List<Argument> Choices(ExportedApi api, Operation operation, object input, ParameterInfo argument, int count)
    {
        var (name, place) = (ExportedApi.Field<string>(input, "Name"), ExportedApi.Field<string>(input, "Place"));
        var parameter = place == "body" ? null : operation.Parameters.FirstOrDefault(parameter => parameter.Is(name, Enum.Parse<ParameterLocation>(place, ignoreCase: true)));
        var content = place == "body" ? ExportedApi.Field<object[]>(input, "Content")[0] : null;
        var media = content is null ? null : Representation.BestFor(operation.Body.Content, MediaType.Parse(ExportedApi.Field<string>(content, "MediaType")));
        var isOpaque = (parameter is null && media is null) || argument.ParameterType.Name == "BinaryBody" || (content is not null && argument.ParameterType == typeof(string));
        var values = isOpaque ? [Value.Of(media is null ? "7" : "a b")] : RoundTrips.ValuesOf(media?.Schema ?? parameter.Schema, 3 * count).FindAll(value => value.Kind != ValueKind.Null);
        var choices = new List<Argument>();
        foreach (var value in values.Where(value => isOpaque || (media is null ? Travels(parameter, value) : Travels(media, value))).Take(count))
        {
            var typed = JsonSerializer.Deserialize(value.ToString(), argument.ParameterType, api.Json);
            choices.Add(new(typed, parameter, RoundTrips.Parse(JsonSerializer.Serialize(typed, api.Json))));
        }

        return argument.IsOptional && (choices.Count == 0 || count > 2) ? [.. choices.Take(count - 1), new(null, null, default)] : choices;
    }

    /// <summary>A fragment is not sent, so no server can tell /a#one from /a#two.</summary>
    private static bool HasTwin(ExportedApi api, Operation operation) => api.Contract.Operations.Count(other => other.Name.Split('#')[0] == operation.Name.Split('#')[0]) > 1;

    private static bool Travels(Parameter parameter, Value value) =>
        !(parameter.In == ParameterLocation.Path && value.ToString().Contains("\\u0000", StringComparison.Ordinal)) && WireTrip.Carry(value, parameter, parameter).Value == value;

    private static bool Travels(Representation media, Value value) => media.MediaType.Syntax == BodySyntax.Json || WireTrip.Carry(value, media, media).Value == value;

    private async Task<string> CallAsync(ExportedApi api, Recorder server, object client, MethodInfo method, Argument[] arguments)
    {
        (server.Method, _last) = (null, default);
        try
        {
            await (Task)method.Invoke(client, [.. arguments.Select(argument => argument.Typed), CancellationToken.None]);
        }
        catch (Exception error) when (server.Method is null)
        {
            return $"{error.Message} {error.GetType().GetProperty("Text")?.GetValue(error)}";
        }
        catch (Exception error) when (error.GetType().Name.StartsWith("ApiException", StringComparison.Ordinal))
        {
            // The recorder gives no result.
        }

        return server.Method != method.Name ? $"{server.Method} was called" : arguments.Zip(server.Arguments, (sent, got) =>
            RoundTrips.Difference(sent.Json, got is null ? default : RoundTrips.Parse(JsonSerializer.Serialize(got, api.Json))) is { } difference
                ? $"{sent.Parameter}{difference}"
                : Miswritten(sent)).FirstOrDefault(fault => fault is not null);
    }

    private string Miswritten(Argument argument)
    {
        var written = argument.Parameter?.In switch
        {
            ParameterLocation.Header => _last.Headers.GetValueOrDefault(argument.Parameter.Name),
            ParameterLocation.Cookie => _last.Headers.GetValueOrDefault("Cookie"),
            _ => _last.Target,
        };
        return argument.Parameter is { Content: null } parameter && ParameterEncoder.Encode(parameter, argument.Json) is { } expected && written?.Contains(expected, StringComparison.Ordinal) != true
            ? $"{parameter} should be {expected} in {written}"
            : null;
    }

    private sealed record Argument(object Typed, Parameter Parameter, Value Json);

#pragma warning disable CA1852 // DispatchProxy derives from it.
    private class Recorder : DispatchProxy
#pragma warning restore CA1852
    {
        public string Method { get; set; }

        public object[] Arguments { get; private set; }

        protected override object Invoke(MethodInfo targetMethod, object[] args)
        {
            (Method, Arguments) = (targetMethod.Name, args);
            throw new NotSupportedException();
        }
    }
}
