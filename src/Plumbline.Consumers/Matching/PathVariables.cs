using Plumbline.Contracts;

namespace Plumbline.Consumers;

/// <summary>What the variables of a path template can hold.</summary>
internal static class PathVariables
{
    private static readonly string[] SpreadingNames = ["path", "filepath", "ref", "proxy", "parent", "resource", "wildcard", "catchall"];

    /// <summary>The segments of an operation's template, as written.</summary>
    public static string[] SegmentsOf(Operation operation) => SegmentPattern.Split(operation.Path.Split('?', '#')[0]);

    /// <summary>OpenAPI has no word for a variable that holds slashes, so authors have many.</summary>
    public static bool MaySpread(Operation operation, string segment) => segment is ['{', .. var name, '}']
        && (name is ['+' or '*', ..] or [.., '+' or '*'] || SpreadingNames.Contains(Names.Plain(name)) || (Declared(operation, name) is { } declared
            && (declared.AllowReserved || declared.Source["x-multi-segment"].Exists || declared.Source["x-ms-skip-url-encoding"].Exists
                || Example.In(declared.Shape).Append(declared.Source["example"]).Append(declared.Shape.Annotation("pattern"))
                    .Any(sample => sample.AsString()?.Replace("^/", "", StringComparison.Ordinal).Contains('/') == true))));

    /// <summary>Why a segment of an operation's template cannot be this text, or null if it can.</summary>
    public static string? Refusal(Operation operation, int position, SegmentPattern pattern, string text)
    {
        var values = new Dictionary<string, string>();
        if (pattern.IsShared || !pattern.Matches(text, values) || values.FirstOrDefault() is not { Key: not null } only
            || Declared(operation, only.Key) is not { Style: Style.Simple, Content: null } declared || MaySpread(operation, SegmentsOf(operation)[position]))
        {
            return null;
        }

        // A word where a UUID belongs is a path of its own, while "42" is only a careless id.
        var value = Uri.UnescapeDataString(only.Value);
        var wanted = TextValues.Wanted(declared.Shape, value) ?? (declared.Shape.Format == "uuid" && !value.Any(char.IsAsciiDigit) ? "a UUID" : null);
        return wanted is null ? null : $"{only.Key} in {operation.Path} must be {wanted}";
    }

    private static Parameter? Declared(Operation operation, string name) =>
        operation.Parameters.FirstOrDefault(parameter => parameter.Is(name, ParameterLocation.Path));
}
