namespace Plumbline.Testing;

/// <summary>Which credentials a request carries.</summary>
internal enum CredentialMode
{
    /// <summary>Those that the user gave.</summary>
    Valid,

    /// <summary>None at all.</summary>
    None,

    /// <summary>Well-formed but wrong ones.</summary>
    Invalid,

    /// <summary>A token for reading, on an operation that needs more.</summary>
    Lesser,
}
