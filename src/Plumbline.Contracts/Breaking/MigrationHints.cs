using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>One line on what clients must do about a change to a schema, and how the provider could spare them.</summary>
internal static class MigrationHints
{
    public const string Ignored = "Clients that send it are now ignored; check that none relies on its effect.";

    public static string? For(ChangeRule rule, Difference difference) =>
        rule == ChangeRule.RequestNarrowed ? ForNarrowed(difference)
        : rule == ChangeRule.ResponseWidened ? ForWidened(difference)
        : rule == ChangeRule.ResponsePropertyRemoved ? "Clients must stop reading it; or keep sending it, marked deprecated."
        : rule == ChangeRule.ResponseEnumGrown ? "Clients need a fallback for values that they do not know."
        : rule == ChangeRule.RequestPropertyRemoved ? Ignored
        : rule == ChangeRule.Undecided ? "Review this change, then accept its fingerprint in plumb.yaml."
        : null;

    private static string ForNarrowed(Difference difference) => difference.Keyword switch
    {
        "required" or "dependentRequired" => "Clients must now send it; or keep it optional, with a default.",
        "type" => $"Clients must send {difference.Target.Types.Describe()}; or accept the old type beside the new.",
        "enum" or "const" => "Clients must switch to a value that is still listed; or keep accepting the old ones.",
        "undeclared" or "properties" => "Clients must stop sending it; or keep accepting it, marked deprecated.",
        "additionalProperties" or "unevaluatedProperties" or "patternProperties" => "Clients must send declared properties only; or ignore the others.",
        "branch" => "Clients must send one of the remaining shapes; or keep accepting this one.",
        "overlap" => "Make the branches exclude each other, or use anyOf.",
        "uniqueItems" => "Clients must drop repeated items; or drop them on the server.",
        "pattern" or "format" => $"Clients must write it to the new {difference.Keyword}; or accept both forms.",
        var keyword => $"Clients must keep to the new {keyword}; or relax it to what it was.",
    };

    private static string ForWidened(Difference difference) => difference.Keyword switch
    {
        "required" or "dependentRequired" => "Clients must cope with its absence; or keep it required.",
        "type" or "false" => $"Clients must handle {difference.Source.Types.Describe()}; or put the new type in a new property.",
        "enum" or "const" => "Clients must handle values that were never listed; or keep to the old ones.",
        "additionalProperties" or "unevaluatedProperties" or "patternProperties" => "Clients must ignore properties that they do not know; or keep the object closed.",
        "branch" => "Clients must handle the new shape; or send it only to those that ask for it.",
        "overlap" => "Clients that enforce oneOf must use the new contract.",
        "pattern" or "format" => $"Clients must stop relying on the old {difference.Keyword}; or put the new form in a new property.",
        var keyword => $"Clients must stop relying on the old {keyword}; or keep promising it.",
    };
}
