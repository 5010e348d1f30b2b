namespace Plumbline.Export;

/// <summary>A member of an <see cref="ObjectType"/>.</summary>
internal sealed record TypeProperty(string Name, ApiType Type)
{
    /// <summary>Whether it must be there, in the directions in which it travels.</summary>
    public bool IsRequired { get; init; }

    /// <summary>It is never in a request.</summary>
    public bool IsReadOnly { get; init; }

    /// <summary>It is never in a response.</summary>
    public bool IsWriteOnly { get; init; }

    public bool IsDeprecated { get; init; }

    /// <summary>Its own, not that of a named type which it refers to.</summary>
    public string? Description { get; init; }
}
