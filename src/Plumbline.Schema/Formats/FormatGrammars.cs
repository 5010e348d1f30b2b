namespace Plumbline.Schema;

/// <summary>The <see cref="FormatLanguage"/> of each built-in format. Tests hold each against the format's own check.</summary>
internal static class FormatGrammars
{
    private const string Hex = "[0-9A-Fa-f]";
    private const string NonAscii = @"\u0080-\u{10FFFF}";
    private const string HasNonAscii = $"(?=[^]*[{NonAscii}])";

    private const string MonthAndDay = @"(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)";
    private const string LeapYear = @"(?:\d\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)";
    private const string Date = $@"(?:\d{{4}}-{MonthAndDay}|{LeapYear}-02-29)";
    private const string RecentDate = $@"20[12]\d-{MonthAndDay}";
    private const string ModernDate = $@"(?=19|2){Date}";

    private const string Clock = @"(?:[01]\d|2[0-3]):[0-5]\d";
    private const string Zone = $"(?:[Zz]|[+-]{Clock})";
    private const string CommonTime = $@"{Clock}:[0-5]\d(?:\.\d{{3}})?(?:Z|[+-]0[1-9]:00)";
    private const string PlainTime = $@"{Clock}:[0-5]\d(?:\.\d+)?(?:Z|[+-](?:0\d|1[0-3]):[0-5]\d)";

    // Whether a leap second falls at the end of a day in UTC would take thousands of states to tell.
    private const string TimeOver = $@"{Clock}:(?:[0-5]\d|60)(?:\.\d+)?{Zone}";
    private const string TimeUnder = $@"(?:{Clock}:[0-5]\d(?:\.\d+)?{Zone}|23:59:60(?:\.\d+)?(?:[Zz]|[+-]00:00))";

    private const string DurationTime = @"T(?:\d+H(?:\d+M(?:\d+S)?)?|\d+M(?:\d+S)?|\d+S)";
    private const string Duration = $@"P(?:(?:\d+Y(?:\d+M(?:\d+D)?)?|\d+M(?:\d+D)?|\d+D)(?:{DurationTime})?|{DurationTime}|\d+W)";

    private const string Octet = @"(?:\d|[1-9]\d|1\d\d|2[0-4]\d|25[0-5])";
    private const string Ipv4 = $@"{Octet}(?:\.{Octet}){{3}}";
    private const string Group = $"{Hex}{{1,4}}";
    private const string LastGroups = $"(?:{Group}:{Group}|{Ipv4})";
    private const string Ipv6 =
        $"(?:(?:(?:{Group}:){{6}}|::(?:{Group}:){{0,5}}|{Group}::(?:{Group}:){{0,4}}|(?:{Group}:){{2}}:(?:{Group}:){{0,3}}"
        + $"|(?:{Group}:){{3}}:(?:{Group}:){{0,2}}|(?:{Group}:){{4}}:(?:{Group}:)?|(?:{Group}:){{5}}:){LastGroups}"
        + $"|(?:(?:{Group}:){{1,6}}|:):(?:{Group})?|(?:{Group}:){{7}}:)";

    private const string Label = "[A-Za-z0-9](?:[A-Za-z0-9-]{0,61}[A-Za-z0-9])?";
    private const string Host = $@"{Label}(?:\.{Label})*";
    private const string UnencodedHost = $@"(?![Xx][Nn]--){Label}(?:\.(?![Xx][Nn]--){Label})*";
    private const string InternationalHostOver = $"[A-Za-z0-9.{NonAscii}-]+";
    private const string ExampleDomain = @"example\.(?:com|org|net)";
    private const string ExampleHost = $@"(?:(?:www|api|app|cdn)\.)?{ExampleDomain}";
    private const string LongExampleHost = $@"(?:[a-z0-9]{{1,63}}\.)*{ExampleDomain}";
    private const string BrokenHost = "[a-z]*!";

    private const string Atom = "[A-Za-z0-9!#$%&'*+/=?^_`{|}~-]+";
    private const string DottedAtoms = $@"(?=[^@]{{1,64}}@){Atom}(?:\.{Atom})*";
    private const string QuotedCharacter = @"[ !#-\[\]-~]";
    private const string MailDomain = $@"(?:{Host}|\[(?:{Ipv4}|[Ii][Pp][Vv]6:{Ipv6})\])";

    // An escape counts twice towards the 64 characters of a local part, which a repeat cannot express.
    private const string EmailOver = $@"(?:{DottedAtoms}|""(?:{QuotedCharacter}|\\[ -~]){{0,62}}"")@{MailDomain}";
    private const string EmailUnder = $@"(?:{DottedAtoms}|""(?:{QuotedCharacter}{{0,62}}|(?:{QuotedCharacter}|\\[ -~]){{0,31}})"")@{MailDomain}";

    private const string Escape = $"%{Hex}{Hex}";
    private const string UriName = @"A-Za-z0-9._~!$&'()*+,;=\-";
    private const string Scheme = "[A-Za-z][A-Za-z0-9+.-]*:";
    private const string PrivateUse = @"\uE000-\uF8FF\u{F0000}-\u{FFFFD}\u{100000}-\u{10FFFD}";
    private const string Word = "(?:users|items|orders|docs|files|v1|[a-z]{1,6}|[1-9][0-9]{0,3})";
    private const string Path = $"(?:/{Word}){{1,3}}";
    private const string CommonUri = $@"https://{ExampleHost}(?:{Path}(?:\?[a-z]{{1,4}}={Word})?)?";
    private const string LongPath = "(?:/[A-Za-z0-9][A-Za-z0-9._~-]*)*/?";
    private const string LongUri = $@"https?://{LongExampleHost}{LongPath}(?:\?[A-Za-z0-9=&]+)?";
    private const string OtherUri = $"[a-z][a-z0-9]+://{LongExampleHost}{LongPath}|urn:[a-z]+:[A-Za-z0-9:-]+";
    private const string AnyHostUri = $@"[a-z][a-z0-9]+://[a-z0-9]+(?:[.-][a-z0-9]+)*{LongPath}";
    private const string BrokenReference = @"[a-z]*:// \\";

    private const string Pointer = "(?:/(?:[^~/]|~[01])*)*";
    private const string Variable = $@"(?:\w|{Escape})+(?:\.(?:\w|{Escape})+)*(?::[1-9]\d{{0,3}}|\*)?";

    private static string International =>
        @"\u00A0-\uD7FF\uF900-\uFDCF\uFDF0-\uFFEF\u{E1000}-\u{EFFFD}"
        + string.Concat(Enumerable.Range(1, 13).Select(plane => $@"\u{{{plane:X}0000}}-\u{{{plane:X}FFFD}}"));

    public static FormatLanguage Describe(string name) => name switch
    {
        "date" => new("2024-01-15", Date, RecentDate, ModernDate),
        "time" => new("09:30:00Z", TimeOver, CommonTime, PlainTime) { Under = TimeUnder },
        "date-time" => new("2024-01-15T09:30:00Z", $"{Date}[Tt]{TimeOver}", $"{RecentDate}T{CommonTime}", $"{ModernDate}T{PlainTime}")
        {
            Under = $"{Date}[Tt]{TimeUnder}",
        },
        "duration" => new("P1D", Duration, @"P(?:[1-9]\d?[DWMY]|T[1-9]\d?[HMS]|[1-9]DT[1-9]H(?:[1-5]\dM)?)"),
        "email" => EmailLanguage(),
        "idn-email" => EmailLanguage() with
        {
            Over = $@"{EmailOver}|{HasNonAscii}[^\0-\x1F\x7F]+@(?:{InternationalHostOver}|\[[\w:.]+\])",
            Under = $"{EmailUnder}|[a-zà-ö]{{1,32}}@{ExampleDomain}",
        },
        "hostname" => HostLanguage(),
        "idn-hostname" => HostLanguage() with
        {
            Over = $"{Host}|{HasNonAscii}{InternationalHostOver}",
            Under = $@"{UnencodedHost}|[a-zà-ö]{{1,16}}\.{ExampleDomain}",
        },
        "ipv4" => new("192.0.2.1", Ipv4, $@"(?:192\.0\.2|198\.51\.100|203\.0\.113)\.{Octet}", $@"127(?:\.{Octet}){{3}}"),
        "ipv6" => new("2001:db8::1", Ipv6, "2001:db8:(?::[1-9a-f][0-9a-f]{0,3}){1,3}", $"::1|(?=2001:0?db8:[0-9a-f:]*$){Ipv6}"),
        "uri" => UriLanguage(Uri("", "", isReference: false)),
        "iri" => UriLanguage(Uri(International, PrivateUse, isReference: false)),
        "uri-reference" => ReferenceLanguage(Uri("", "", isReference: true)),
        "iri-reference" => ReferenceLanguage(Uri(International, PrivateUse, isReference: true)),
        "uri-template" => new(
            "https://example.com/users/{id}",
            $@"(?:[{UriName}#/:?@\[\]{International}{PrivateUse}]|{Escape}|\{{[+#./;?&=,!@|]?{Variable}(?:,{Variable})*\}})*",
            $@"https://{ExampleHost}/{Word}/\{{(?:id|name|key)\}}(?:\{{\?(?:page|limit)\}})?",
            @"(?:[a-z0-9/]|\{[a-z]+\})+")
        {
            Broken = @"[a-z]*\{",
        },
        "uuid" => new(
            "3fa85f64-5717-4562-b3fc-2c963f66afa6",
            $"{Hex}{{8}}(?:-{Hex}{{4}}){{3}}-{Hex}{{12}}",
            "[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}"),
        "json-pointer" => new("/a/0", Pointer, Path, "(?:/[a-z0-9]+)+"),
        "relative-json-pointer" => new("0/a", $@"(?:0|[1-9]\d*)(?:#|{Pointer})", $"[0-3](?:#|{Path})?", "[0-9](?:/[a-z0-9]+)*"),
        "regex" => new("^[a-z]+$", "[^]*", @"\^?(?:[a-z]{1,4}|\[a-z\][+*]|\\d[+*?]|\.\*|\([a-z]\|[a-z]\)){1,3}\$?", "[a-z0-9]+")
        {
            Under = @"(?:(?:[^\^$\\.*+?()\[\]{}|]|\.|\\[dws.])[*+?]?|[\^$|])*",
            Broken = @"[a-z]*\(",
        },
        "byte" => Base64Language("[A-Za-z0-9+/]", isPaddingOptional: false),
        "base64url" => Base64Language("[A-Za-z0-9_-]", isPaddingOptional: true),
        _ => throw new ArgumentOutOfRangeException(nameof(name), name, "Not a built-in format."),
    };

    private static FormatLanguage EmailLanguage() => new(
        "user@example.com",
        EmailOver,
        $@"(?:user|alice|bob|carol|info|sales)(?:[._][a-z]{{2,6}})?\d{{0,3}}@{ExampleDomain}",
        $"[a-z0-9]{{1,64}}@{LongExampleHost}",
        $@"(?=[^@]{{1,64}}@)[A-Za-z0-9]+(?:[._+-][A-Za-z0-9]+)*@(?:{Label}\.)+[A-Za-z]{{2,63}}")
    {
        Under = EmailUnder,
        MaxLength = EmailSyntax.MaxLength,
    };

    private static FormatLanguage HostLanguage() => new("example.com", Host, $@"(?:(?:www|api|mail|db)\d{{0,2}}\.)?{ExampleDomain}", LongExampleHost)
    {
        Under = UnencodedHost,
        Broken = BrokenHost,
        MaxLength = HostnameSyntax.MaxLength,
    };

    private static FormatLanguage UriLanguage(string grammar) => new("https://example.com/a", grammar, CommonUri, LongUri, OtherUri, AnyHostUri);

    private static FormatLanguage ReferenceLanguage(string grammar) =>
        new("https://example.com/a", grammar, $"{Path}|{CommonUri}", $"[a-z]*{LongPath}|{LongUri}", OtherUri, AnyHostUri) { Broken = BrokenReference };

    private static string Uri(string international, string privateUse, bool isReference)
    {
        string Text(string others) => $"(?:[{UriName}{international}{others}]|{Escape})";
        var authority = $@"(?:{Text(":")}*@)?(?:\[(?:{Ipv6}|[Vv]{Hex}+\.[{UriName}:]+)\]|{Text("")}*)(?::\d*)?";
        var start = isReference ? $"(?:{Scheme}|(?![^/?#]*:))" : Scheme;
        return $@"{start}(?://{authority}(?:/{Text(":@/")}*)?|(?!//){Text(":@/")}*)(?:\?{Text(":@/?" + privateUse)}*)?(?:#{Text(":@/?")}*)?";
    }

    // The preferred values leave no stray bits in their last digit, which strict decoders refuse.
    private static FormatLanguage Base64Language(string digit, bool isPaddingOptional)
    {
        var optional = isPaddingOptional ? "?" : "";
        var ending = isPaddingOptional ? $"{digit}[AQgw]|{digit}{{2}}[AEIMQUYcgkosw048]" : $"{digit}[AQgw]==|{digit}{{2}}[AEIMQUYcgkosw048]=";
        return new(
            "ZGF0YSEh",
            $"(?:{digit}{{4}})*(?:{digit}{{2}}(?:==){optional}|{digit}{{3}}={optional})?",
            $"(?:{digit}{{4}})*(?:{digit}{{4}}|{ending})")
        {
            Broken = "[a-z]*!",
        };
    }
}
