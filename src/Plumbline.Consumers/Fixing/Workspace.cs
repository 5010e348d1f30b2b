namespace Plumbline.Consumers;

/// <summary>The consumers' source as it stands after some fixes, and what a check makes of it. It never touches the disk.</summary>
internal sealed class Workspace
{
    private readonly Dictionary<SourceFile, Code> _code = [];

    public Workspace(HeldContract held, IReadOnlyList<FoundFiles> found, CancellationToken cancellation) =>
        (Found, Cancellation, Check) = (found, cancellation, ConsumerCheck.Run(held, ConsumerLoader.Load(found, cancellation), cancellation));

    public IReadOnlyList<FoundFiles> Found { get; }

    public ConsumerCheck Check { get; }

    public CancellationToken Cancellation { get; }

    public IEnumerable<SourceFile> Files => Found.SelectMany(files => files.Sources);

    /// <summary>Each way through the code that is a call in its own right, with the operation that it reaches.</summary>
    public List<(CallMatch Match, ApiCall Call)> Calls => field ??= [.. Check.Matches.SelectMany(match => match.Calls.Select(call => (match, call)))];

    public Code CodeOf(SourceFile file) => _code.TryGetValue(file, out var code) ? code : _code[file] = new Code(file);

    /// <summary>The files of a file's consumer that are in its language.</summary>
    public List<SourceFile> Beside(SourceFile file) => [.. Found.First(files => files.Sources.Contains(file)).Sources.Where(other => other.Language == file.Language)];

    public Workspace With(Dictionary<SourceFile, SourceFile> edited) => new(Check.Held, [.. Found.Select(files =>
    {
        var copy = new FoundFiles(files.Path, files.IsFolder);
        copy.Sources.AddRange(files.Sources.Select(file => edited.GetValueOrDefault(file, file)));
        copy.Recordings.AddRange(files.Recordings);
        copy.Skipped.AddRange(files.Skipped);
        return copy;
    })], Cancellation);
}
