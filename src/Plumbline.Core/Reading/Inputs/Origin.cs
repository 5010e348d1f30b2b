namespace Plumbline;

/// <summary>One kind of place that an <see cref="Input"/> gets bytes from.</summary>
internal abstract class Origin
{
    public abstract string Name { get; }

    public abstract Uri? Address { get; }

    /// <summary>The part of the name whose extension gives the format.</summary>
    public virtual string FileName => Name;

    /// <exception cref="PlumblineException">It cannot be opened; the message names it and the cause.</exception>
    public abstract Stream Open(CancellationToken cancellationToken);

    protected PlumblineException Failure(string cause, Exception? inner = null) => new($"{Name}: {cause}", inner: inner);
}
