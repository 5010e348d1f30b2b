using System.Globalization;

namespace Plumbline.Drift;

/// <summary>
/// Keeps a baseline of each key's shape, and reports payloads that drift from it. It is thread-safe. Input that cannot be read
/// and a corrupt baseline throw <see cref="PlumblineException"/>, and nothing is stored.
/// </summary>
/// <remarks>
/// With a HAR file the key may be null, and each operation is then its own key. A key that names one of the operations picks it,
/// and any other key is a prefix for them all.
/// </remarks>
public sealed class SchemaGuard
{
    private readonly IBaselineStore _store;
    private readonly GuardOptions _options;
    private readonly Learning _learning;

    /// <summary>A guard over a store.</summary>
    /// <exception cref="PlumblineException">An ignored path is malformed.</exception>
    public SchemaGuard(IBaselineStore store, GuardOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(store);
        options ??= new GuardOptions();
        (_store, _options) = (store, options with { IgnoredPaths = [.. options.IgnoredPaths] });
        _learning = new Learning(store, _options);

        // A bad path is refused here, where the caller wrote it.
        _ = new DriftLog(_options.Report, _options.IgnoredPaths);
    }

    /// <summary>A report as text. <see cref="Report.Write"/> has more options.</summary>
    public static string Format(Report report, ReportFormat format)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        report.Write(text, format);
        return text.ToString();
    }

#pragma warning disable RS0026 // The types of the required parameters tell the overloads apart, so no call can become ambiguous.
    /// <summary>Holds a payload against the key's latest baseline. The first check of a key takes the baseline.</summary>
    public Task<Report> CheckAsync(string key, Value payload, CancellationToken cancellationToken = default) =>
        new Checking(_store, _options, cancellationToken).RunAsync(key, Payloads.Of(payload));

    /// <summary>Holds every payload of the inputs against its baseline, in one report. The first check of a key takes the baseline.</summary>
    /// <exception cref="ArgumentNullException">The key is null, and an input is not a HAR file.</exception>
    public Task<Report> CheckAsync(string? key, IEnumerable<Input> inputs, CancellationToken cancellationToken = default) =>
        new Checking(_store, _options, cancellationToken).RunAsync(key, PayloadsOf(inputs, cancellationToken));

    /// <summary>Stores a new version from this payload alone. A given version number replaces any baseline that has it.</summary>
    public async Task<Baseline> SnapshotAsync(string key, Value payload, int? version = null, CancellationToken cancellationToken = default) =>
        (await _learning.SnapshotAsync(key, Payloads.Of(payload), version, cancellationToken).ConfigureAwait(false))[0];

    /// <summary>Stores a new version of each key from these inputs alone. A given version number replaces any baseline that has it.</summary>
    /// <exception cref="ArgumentNullException">The key is null, and an input is not a HAR file.</exception>
    public Task<IReadOnlyList<Baseline>> SnapshotAsync(string? key, IEnumerable<Input> inputs, int? version = null, CancellationToken cancellationToken = default) =>
        _learning.SnapshotAsync(key, PayloadsOf(inputs, cancellationToken), version, cancellationToken);

    /// <summary>Adds a payload to the key's latest version, or starts version 1.</summary>
    public async Task<Baseline> LearnAsync(string key, Value payload, CancellationToken cancellationToken = default) =>
        (await _learning.LearnAsync(key, Payloads.Of(payload), cancellationToken).ConfigureAwait(false))[0];

    /// <summary>Adds every payload of the inputs to its key's latest version, or starts version 1.</summary>
    /// <exception cref="ArgumentNullException">The key is null, and an input is not a HAR file.</exception>
    public Task<IReadOnlyList<Baseline>> LearnAsync(string? key, IEnumerable<Input> inputs, CancellationToken cancellationToken = default) =>
        _learning.LearnAsync(key, PayloadsOf(inputs, cancellationToken), cancellationToken);
#pragma warning restore RS0026

    /// <summary>Compares the shapes of two payloads, without the store.</summary>
    public Report Compare(Value before, Value after) => new PayloadComparison(_options).Run(null, Payloads.Of(before), Payloads.Of(after));

    /// <summary>Compares the shapes of two inputs, without the store. Either may be a baseline file. HAR files are compared by operation.</summary>
    /// <param name="before">The earlier payloads.</param>
    /// <param name="after">The later ones.</param>
    /// <param name="key">Labels the findings, or picks one operation of a HAR file.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    public Report Compare(Input before, Input after, string? key = null, CancellationToken cancellationToken = default) =>
        new PayloadComparison(_options).Run(key, PayloadsOf([before], cancellationToken), PayloadsOf([after], cancellationToken));

    /// <summary>Compares two stored versions.</summary>
    /// <param name="key">The key.</param>
    /// <param name="before">By default the version that precedes <paramref name="after"/>.</param>
    /// <param name="after">By default the latest.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public Task<Report> CompareVersionsAsync(string key, int? before = null, int? after = null, CancellationToken cancellationToken = default) =>
        new VersionComparison(_store, Keys.Required(key), cancellationToken).RunAsync(before, after, _options);

    /// <inheritdoc cref="IBaselineStore.ListKeysAsync"/>
    public Task<IReadOnlyList<string>> ListKeysAsync(Action<PlumblineException>? onUnreadable = null, CancellationToken cancellationToken = default) =>
        _store.ListKeysAsync(onUnreadable, cancellationToken);

    /// <inheritdoc cref="IBaselineStore.ListVersionsAsync"/>
    public Task<IReadOnlyList<Baseline>> ListVersionsAsync(string key, CancellationToken cancellationToken = default) =>
        _store.ListVersionsAsync(Keys.Required(key), cancellationToken);

    private Payloads PayloadsOf(IEnumerable<Input> inputs, CancellationToken cancellationToken) => Payloads.Of(inputs, _options.OnSkipped, cancellationToken);
}
