using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;
using Plumbline.Contracts;

namespace Plumbline.AspNetCore;

/// <summary>Adds request and response validation to an app.</summary>
public static class PlumblineExtensions
{
    /// <summary>Registers the middleware with an OpenAPI file, which is read now.</summary>
    /// <exception cref="PlumblineException">The file cannot be read, or is not a contract.</exception>
    public static IServiceCollection AddPlumbline(this IServiceCollection services, string contractPath, Action<PlumblineOptions>? configure = null)
    {
        var contract = Contract.Load(Input.From(contractPath));
        return services.AddPlumbline(options =>
        {
            options.Contract = contract;
            configure?.Invoke(options);
        });
    }

    /// <summary>Registers the middleware with a contract, a selector or schemas that the options name.</summary>
    public static IServiceCollection AddPlumbline(this IServiceCollection services, Action<PlumblineOptions> configure)
    {
        services.AddLogging().AddMetrics().Configure(configure);
        services.TryAddSingleton(TimeProvider.System);
        services.TryAddSingleton(provider => provider.GetRequiredService<IOptions<PlumblineOptions>>().Value is var options && options.Fault() is { } fault
            ? throw new InvalidOperationException($"Plumbline: {fault}.")
            : options);
        services.TryAddSingleton<Instruments>();
        services.TryAddSingleton<Reporter>();
        services.TryAddSingleton<Inspector>();
        services.TryAddSingleton<Rulebooks>();
        services.TryAddSingleton<MonitorQueue>();
        services.TryAddSingleton<ValidationMiddleware>();
        return services.AddHostedService(provider => provider.GetRequiredService<MonitorQueue>());
    }

    /// <summary>Checks the requests that reach this point, and the responses of all that comes after it.</summary>
    /// <exception cref="InvalidOperationException">The middleware is not registered, or its options are not valid.</exception>
    public static IApplicationBuilder UsePlumbline(this IApplicationBuilder app)
    {
        var middleware = app.ApplicationServices.GetService<ValidationMiddleware>()
            ?? throw new InvalidOperationException("Plumbline: call services.AddPlumbline before app.UsePlumbline.");
        return app.Use(next => context => middleware.InvokeAsync(context, next));
    }
}
