namespace Plumbline;

/// <summary>The JSON type of a <see cref="Value"/>.</summary>
public enum ValueKind
{
    /// <summary>No value: the result of looking up a member or item that does not exist.</summary>
    Undefined,

    /// <summary><c>null</c>.</summary>
    Null,

    /// <summary><c>true</c> or <c>false</c>.</summary>
    Boolean,

    /// <summary>A number, with its exact digits.</summary>
    Number,

    /// <summary>Text.</summary>
    String,

    /// <summary>An ordered list.</summary>
    Array,

    /// <summary>Named members.</summary>
    Object,
}
