namespace Plumbline.Monitor;

/// <summary>Tells when findings of different checks are about one fault.</summary>
internal static class Causes
{
    private const string RequiredRule = "schema-required";

    public static bool AreSame(Finding one, Finding other) => one.Pointer is not null && other.Pointer is not null && (one.Rule == RequiredRule, other.Rule == RequiredRule) switch
    {
        (true, true) => one.Message == other.Message,
        (true, false) => Lacks(one, other),
        (false, true) => Lacks(other, one),
        _ => Shape(one.Pointer) == Shape(other.Pointer),
    };

    /// <summary>Adds what another check found. Of two findings about one fault the worse stays, and of two as bad the earlier.</summary>
    public static void Add(List<Finding> found, List<Finding> more)
    {
        more.RemoveAll(later => found.Exists(earlier => earlier.Severity >= later.Severity && AreSame(earlier, later)));
        found.RemoveAll(earlier => more.Exists(later => later.Severity > earlier.Severity && AreSame(earlier, later)));
        found.AddRange(more);
    }

    // A schema reports a missing field at the object that lacks it.
    private static bool Lacks(Finding required, Finding other) => other.Pointer!.LastIndexOf('/') is var last and >= 0
        && Shape(other.Pointer[..last]) == Shape(required.Pointer!)
        && required.Message.Contains(JsonText.Quote(JsonPointer.Steps(other.Pointer).Last()), StringComparison.Ordinal);

    private static string Shape(string pointer) => string.Join('/', pointer.Split('/').Select(step => step.Length > 0 && step.All(char.IsAsciiDigit) ? "*" : step));
}
