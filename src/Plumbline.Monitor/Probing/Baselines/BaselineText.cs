using System.IO.Hashing;

namespace Plumbline.Monitor;

/// <summary>The envelope of a stored baseline, which says its format and its kind.</summary>
internal static class BaselineText
{
    public static string Write(string kind, string json) => $"{{\"formatVersion\":1,\"{kind}\":{json}}}";

    /// <summary>Undefined for a baseline of the other kind, as after a check has been rewritten.</summary>
    /// <exception cref="PlumblineException">The text is corrupt, or is in a newer format.</exception>
    public static Value Read(string text, string kind) => Value.Parse(text) is var root && root["formatVersion"].AsText() == "1"
        && (root[ShapeBaseline.Key].Kind == ValueKind.Object || root[ContractJudge.Key].Kind == ValueKind.Object)
        ? root[kind]
        : throw new PlumblineException("it is not in a format that this Plumbline reads");

    public static Finding Unreadable(PlumblineException error) => new(CheckRules.UnreadableBaseline, Severity.Error, $"the stored baseline cannot be read: {error.Cause}")
    {
        Hint = "accept the change to start a new baseline",
        Identity = "",
    };

    public static string Digest(IEnumerable<string> parts) => $"{XxHash64.HashToUInt64(Utf8Text.Encode(string.Join('\0', parts.Order(StringComparer.Ordinal)))):x16}";
}
