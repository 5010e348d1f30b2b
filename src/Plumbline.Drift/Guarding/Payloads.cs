using Plumbline.Schema;

namespace Plumbline.Drift;

/// <summary>The samples that one call is given, and the key that each belongs to.</summary>
internal sealed class Payloads
{
    private readonly Action<Action<Sample>> _read;

    private Payloads(string name, Action<Action<Sample>> read) => (Name, _read) = (name, read);

    /// <summary>The inputs as errors name them.</summary>
    public string Name { get; }

    public static Payloads Of(Value payload) => payload.Exists
        ? new Payloads(payload.Document.Name, use => use(Sample.Of(payload)))
        : throw new ArgumentException("The value is undefined.", nameof(payload));

    public static Payloads Of(IEnumerable<Input> inputs, Action<PlumblineException>? onSkipped, CancellationToken cancellationToken)
    {
        var all = inputs.ToList();
        return all.Count > 0
            ? new Payloads(
                all.Count == 1 ? all[0].Name : $"{all[0].Name} and {Wording.Counted(all.Count - 1, "other input")}",
                use => all.ForEach(input => Samples.Read(input, use, cancellationToken, onSkipped)))
            : throw new ArgumentException("There are no inputs.", nameof(inputs));
    }

    /// <summary>Streams plain documents to <paramref name="use"/>, then gives the responses that HAR files record, by key.</summary>
    /// <param name="key">The user's key. One that names a recorded operation picks it; any other is a prefix for all.</param>
    /// <param name="use">Gets each sample that has no operation.</param>
    /// <exception cref="PlumblineException">An input cannot be read.</exception>
    public IReadOnlyList<IGrouping<string, Sample>> Read(string? key, Action<Sample> use)
    {
        // What the key means is known only after the last response. They may be kept, since a HAR is in memory whole anyway.
        var recorded = new List<Sample>();
        _read(sample =>
        {
            if (sample.Operation is null)
            {
                use(sample);
            }
            else
            {
                recorded.Add(sample with { Value = new DocumentBuilder(sample.Value.Document.Source).Copy(sample.Value).Build().Root });
            }
        });

        var picked = key is null ? [] : recorded.FindAll(sample => OperationKeys.Match(key, sample.Operation!));
        var groups = picked.Count > 0 ? picked.GroupBy(_ => key!) : recorded.GroupBy(sample => key is null ? sample.Operation! : $"{key} {sample.Operation}");
        return [.. groups.OrderBy(group => group.Key, StringComparer.Ordinal)];
    }
}
