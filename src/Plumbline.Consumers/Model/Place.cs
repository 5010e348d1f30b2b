namespace Plumbline.Consumers;

/// <summary>A stretch of source code, or a place in a recording. Lines are counted only when a finding needs them.</summary>
internal readonly record struct Place
{
    private readonly SourceLocation? _recorded;

    public Place(SourceFile file, int start, int end) => (File, Start, End) = (file, start, end);

    public Place(SourceFile file, Syntax syntax) => (File, Start, End) = (file, syntax.Start, syntax.End);

    public Place(SourceLocation recorded) => _recorded = recorded;

    /// <summary>Null in a pact, a HAR file or a flow.</summary>
    public SourceFile? File { get; }

    public int Start { get; }

    public int End { get; }

    public bool Exists => File is not null || _recorded is not null;

    public SourceLocation Location => _recorded ?? File?.Locate(Start) ?? throw new InvalidOperationException("There is no place.");

    public bool Contains(Place other) => File is not null && File == other.File && Start <= other.Start && other.End <= End;

    public override string ToString() => Exists ? Location.ToString() : "";
}
