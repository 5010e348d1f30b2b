namespace Plumbline.Contracts;

/// <summary>One of AsyncAPI 2.0 to 2.6, 3.0 and 3.1.</summary>
internal sealed record AsyncApiVersion(int Major, int Minor)
{
    /// <exception cref="PlumblineException">The document is of another version.</exception>
    public static AsyncApiVersion Of(Value root) => root["asyncapi"u8].AsText()!.Trim().Split('.', '-') switch
    {
        ["2" or "3"] and [var major] => new(major[0] - '0', 0),
        ["2", [>= '0' and <= '6' and var minor], ..] => new(2, minor - '0'),
        ["3", [>= '0' and <= '1' and var minor], ..] => new(3, minor - '0'),
        _ => throw new PlumblineException($"the version {JsonText.Brief(root["asyncapi"u8])} is none of AsyncAPI 2.0 to 2.6, 3.0 and 3.1", root["asyncapi"u8].Location),
    };
}
