namespace Plumbline;

/// <summary>Content with no place of its own. References from standard input start at <paramref name="folder"/>.</summary>
internal sealed class StreamOrigin(string name, Func<Stream> open, string? folder = null) : Origin
{
    public override string Name => name;

    public override Uri? Address => folder is null ? null : FileOrigin.AddressOf(Path.EndsInDirectorySeparator(folder) ? folder : folder + Path.DirectorySeparatorChar);

    public override Stream Open(CancellationToken cancellationToken) => open();
}
