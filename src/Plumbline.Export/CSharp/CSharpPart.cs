namespace Plumbline.Export;

/// <summary>How much of the C# is written.</summary>
public enum CSharpPart
{
    /// <summary>The records, the client and the server.</summary>
    All,

    /// <summary>The records alone.</summary>
    Records,

    /// <summary>The records and the client.</summary>
    Client,

    /// <summary>The records, the server's interface and its routes.</summary>
    Server,
}
