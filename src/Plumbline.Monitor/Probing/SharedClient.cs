using System.Diagnostics.CodeAnalysis;
using Plumbline.Contracts;
using Plumbline.Testing;

namespace Plumbline.Monitor;

/// <summary>A client remembers every token that it has had, to mask it, so it is replaced each day.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A run may still be using an old client, whose connections close by themselves once they are idle.")]
internal sealed class SharedClient(ConnectionOptions options, Contract? contract, HttpClient? own)
{
    private readonly Lock _lock = new();
    private ApiClient _client = new(options, contract, own);
    private long _since = options.TimeProvider.GetTimestamp();

    public ApiClient Current
    {
        get
        {
            lock (_lock)
            {
                if (options.TimeProvider.GetElapsedTime(_since).TotalDays >= 1)
                {
                    (_client, _since) = (new ApiClient(options, contract, own), options.TimeProvider.GetTimestamp());
                }

                return _client;
            }
        }
    }
}
