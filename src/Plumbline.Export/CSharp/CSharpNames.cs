using System.Collections.Frozen;
using System.Text;
using System.Text.RegularExpressions;

namespace Plumbline.Export;

/// <summary>Makes C# identifiers of any text.</summary>
internal static partial class CSharpNames
{
    // Metadata allows 1,023 bytes for a name with its namespace.
    private const int LongestName = 120;

    private static readonly FrozenSet<string> Keywords = Words("""
        abstract as await base bool break byte case catch char checked class const continue decimal default delegate do double else enum event
        explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock long namespace new null object
        operator out override params private protected public readonly ref return sbyte sealed short sizeof stackalloc static string struct switch
        this throw true try typeof uint ulong unchecked unsafe ushort using virtual void volatile while
        """);

    /// <summary>What the file uses beside the contract's types, and what no user could live with a second of.</summary>
    private static readonly FrozenSet<string> TakenTypes = Words("""
        System Microsoft Program Object String Exception Task CancellationToken Stream MemoryStream IDisposable HttpClient NetworkCredential
        DateOnly DateTimeOffset Guid JsonElement JsonSerializerOptions HttpContext RequestDelegate IHttpRequestFeature
        IEndpointRouteBuilder IEndpointConventionBuilder BinaryBody HttpReply IApiEnum ApiUnion ApiJson ApiException ApiResult ApiRoute ApiSupport
        ApiOperation ApiOperations ApiCaller ApiCredential ApiServer ApiValues ApiOptionalConverter ApiBinaryConverter ApiTagAttribute
        ObsoleteAttribute JsonConverterAttribute JsonPropertyNameAttribute JsonIgnoreAttribute JsonRequiredAttribute JsonExtensionDataAttribute
        """);

    private static readonly FrozenSet<string> TakenMembers = Words("""
        Equals GetHashCode ToString GetType MemberwiseClone ReferenceEquals Finalize Clone PrintMembers EqualityContract Deconstruct JsonIgnoreCondition
        """);

    /// <summary>For a type or a namespace. One that is taken gets the suffix.</summary>
    public static string Type(string text, string suffix) => Pascal(text, suffix) is var name && (TakenTypes.Contains(name) || TakenMembers.Contains(name)) ? name + suffix : name;

    /// <summary>For a member of a type.</summary>
    public static string Member(string text, string owner, string otherwise = "Value") =>
        Pascal(text, otherwise) is var name && (name == owner || TakenMembers.Contains(name)) ? name + "Value" : name;

    /// <summary>Without the @ that a keyword needs.</summary>
    public static string Argument(string text) => OperationNames.CamelCase(Pascal(text, "Value")) is var name && char.IsLetter(name[0]) ? name : "_" + name;

    public static string Escaped(string name) => Keywords.Contains(name) ? "@" + name : name;

    /// <summary>A scope for the members of a type.</summary>
    public static UniqueNames MembersOf(string owner, params string[] taken)
    {
        var names = new UniqueNames(StringComparer.Ordinal);
        Array.ForEach([owner, .. taken], name => names.TryTake(name));
        return names;
    }

    public static bool IsNamespace(string text) => text.Length <= 2 * LongestName && Array.TrueForAll(text.Split('.'), part =>
        part.Length > 0 && !char.IsDigit(part[0]) && part.All(letter => letter == '_' || char.IsLetterOrDigit(letter)) && !Keywords.Contains(part));

    public static string Pascal(string text, string otherwise)
    {
        var name = new StringBuilder(text is ['-' or '+', >= '0' and <= '9', ..] ? (text[0] == '-' ? "Minus" : "Plus") : "");
        var isShouted = !text.Any(char.IsLower);
        foreach (var word in Word().Matches(text.Replace("'", "", StringComparison.Ordinal)).Select(match => match.Value))
        {
            // Or else 1.10 and 11.0 would be one name.
            name.Append(char.IsDigit(word[0]) && (name.Length == 0 || char.IsDigit(name[^1])) ? "_" : "")
                .Append(char.ToUpperInvariant(word[0])).Append(isShouted ? word[1..].ToLowerInvariant() : word[1..]);
        }

        var whole = name.Length > 0 ? name.ToString() : string.Concat(text.Select(SymbolName));
        return whole.Length == 0 ? otherwise : whole[..Math.Min(whole.Length, LongestName)];
    }

    private static string SymbolName(char symbol) => symbol switch
    {
        '<' => "Less",
        '>' => "Greater",
        '=' => "Equal",
        '!' => "Not",
        '*' => "Star",
        '+' => "Plus",
        '-' => "Minus",
        _ => "",
    };

    private static FrozenSet<string> Words(string text) => text.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).ToFrozenSet();

    [GeneratedRegex(@"[\p{L}\p{Nd}][\p{L}\p{Nd}\p{Mn}\p{Mc}]*")]
    private static partial Regex Word();
}
