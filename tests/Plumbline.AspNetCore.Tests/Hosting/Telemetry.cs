using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.Logging;

namespace Plumbline.AspNetCore.Tests;

/// <summary>One app's log lines and measurements from the middleware. A measurement reads as its name and then its tags' values.</summary>
internal sealed class Telemetry : ILoggerProvider, ILogger
{
    private readonly MeterListener _listener = new();
    private readonly SemaphoreSlim _news = new(0);

    public ConcurrentQueue<string> Logs { get; } = [];

    public ConcurrentQueue<string> Measurements { get; } = [];

    public void Listen(IMeterFactory factory)
    {
        _listener.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument.Meter.Scope == factory && instrument.Meter.Name == "Plumbline.AspNetCore")
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        _listener.SetMeasurementEventCallback<long>((instrument, _, tags, _) => Add(instrument, tags));
        _listener.SetMeasurementEventCallback<double>((instrument, _, tags, _) => Add(instrument, tags));
        _listener.Start();
    }

    /// <summary>Waits for a measurement, which may come after the client has its response.</summary>
    public async Task SeesAsync(string measurement, int times = 1)
    {
        while (Measurements.Count(seen => seen == measurement) < times)
        {
            Assert.True(await _news.WaitAsync(Shop.Patience, Shop.Stop), $"No {measurement} among:\n{string.Join('\n', Measurements)}");
        }
    }

    public ILogger CreateLogger(string categoryName) => categoryName == "Plumbline.AspNetCore" ? this : Microsoft.Extensions.Logging.Abstractions.NullLogger.Instance;

    public IDisposable BeginScope<TState>(TState state) => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception exception, Func<TState, Exception, string> formatter) =>
        Logs.Enqueue($"{logLevel}: {formatter(state, exception)}{exception}");

    public void Dispose() => _listener.Dispose();

    private void Add(Instrument instrument, ReadOnlySpan<KeyValuePair<string, object>> tags)
    {
        Measurements.Enqueue($"{instrument.Name["plumbline.".Length..]} {string.Join(' ', tags.ToArray().Select(tag => tag.Value))}");
        _news.Release();
    }
}
