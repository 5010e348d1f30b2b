using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Plumbline.Pact;

/// <summary>
/// Describes what a consumer expects of a provider, runs the consumer against that, and writes the pact file. Use one for each
/// test: tests that run at once may share a file, but not a builder.
/// </summary>
[RequiresUnreferencedCode(TemplateConverter.UsesReflection)]
[RequiresDynamicCode(TemplateConverter.UsesReflection)]
public sealed class PactBuilder
{
    private readonly string _consumer;
    private readonly string _provider;
    private readonly PactOptions _options;
    private readonly PactFolder _folder;
    private List<RequestBuilder> _described = [];

    /// <summary>A builder for the pact between these two.</summary>
    public PactBuilder(string consumer, string provider, PactOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(consumer);
        ArgumentException.ThrowIfNullOrWhiteSpace(provider);
        (_consumer, _provider, _options) = (consumer, provider, options ?? new PactOptions());
        var folder = Enum.IsDefined(_options.Specification) ? PactFolder.Resolve(_options.Folder)
            : throw new ArgumentOutOfRangeException(nameof(options), "The specification is V2, V3 or V4.");
        (_folder, FilePath) = (new PactFolder(folder, TestRun.Current), Path.Combine(folder, PactFolder.FileName(consumer, provider)));
    }

    /// <summary>The full path of the pact file.</summary>
    public string FilePath { get; }

    /// <summary>Starts an HTTP interaction, which the next verification expects.</summary>
    public RequestBuilder UponReceiving(string description)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(description);
        _described.Add(new RequestBuilder(description, _options));
        return _described[^1];
    }

    /// <summary>Starts an asynchronous message, which has its own verification.</summary>
    public MessageBuilder ExpectsToReceive(string description)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(description);
        return _options.Specification > PactSpecification.V2 ? new MessageBuilder(this, description, _options)
            : throw new PlumblineException("a message needs Pact specification V3, and this pact is V2");
    }

    /// <summary>
    /// Runs a test against a mock of the interactions described since the last verification. They are written to the pact if the
    /// test does not throw, each was requested, and nothing else was.
    /// </summary>
    /// <exception cref="PactMismatchException">A request was missing or unexpected. Whatever the test threw is the inner exception.</exception>
    /// <exception cref="PlumblineException">An interaction is not complete or contradicts another, or the file cannot be written.</exception>
    public async Task VerifyAsync(Func<MockProvider, Task> test, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(test);
        List<HttpInteraction> interactions = [.. Interlocked.Exchange(ref _described, []).Select(request => request.Build())];
        if (interactions.Count == 0)
        {
            throw new PlumblineException("there is nothing to verify: describe an interaction with UponReceiving first");
        }

        var mock = new MockProvider(interactions, _options.TimeProvider);
        ExceptionDispatchInfo? thrown = null;
        try
        {
            await test(mock).ConfigureAwait(false);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            thrown = ExceptionDispatchInfo.Capture(failure);
        }

        var requests = await mock.CloseAsync().ConfigureAwait(false);
        cancellationToken.ThrowIfCancellationRequested();
        if (!requests.AreAsDescribed)
        {
            throw new PactMismatchException(requests.Explain(_provider, thrown?.SourceException), thrown?.SourceException);
        }

        thrown?.Throw();
        await WriteAsync(interactions, cancellationToken).ConfigureAwait(false);
    }

    /// <inheritdoc cref="VerifyAsync"/>
    public void Verify(Action<MockProvider> test) => VerifyAsync(AsAsync(test)).GetAwaiter().GetResult();

    internal static Func<T, Task> AsAsync<T>(Action<T> test)
    {
        ArgumentNullException.ThrowIfNull(test);
        if (test.Method.IsDefined(typeof(AsyncStateMachineAttribute), inherit: false))
        {
            throw new ArgumentException("Verify cannot wait for an async method. Await VerifyAsync.", nameof(test));
        }

        return given =>
        {
            test(given);
            return Task.CompletedTask;
        };
    }

    internal Task WriteAsync(IReadOnlyList<Interaction> interactions, CancellationToken cancellation) =>
        _folder.AddAsync(new PactFile(_consumer, _provider, _options.Specification, interactions), cancellation);
}
