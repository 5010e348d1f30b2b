using System.Text.RegularExpressions;

namespace Plumbline.Testing;

/// <summary>What an entry of a reply's <c>errors</c> says about the server.</summary>
internal enum GraphErrorKind
{
    /// <summary>What a sound API says of what it lacks or does not allow.</summary>
    Ordinary,

    /// <summary>Nothing tells whether it was meant.</summary>
    Unclear,

    /// <summary>It has the code of an internal error, which some servers give to whatever a resolver throws.</summary>
    PerhapsInternal,
    Internal,

    /// <summary>A resolver gave what its type does not allow.</summary>
    BrokenSchema,

    /// <summary>The server does not know a name that the schema has.</summary>
    UnknownName,

    /// <summary>The server finds the request invalid by its own schema.</summary>
    Invalid,
}

/// <summary>Tells crashes from meant errors. GraphQL has no status for either, so this goes by the words of common runtimes and servers.</summary>
internal static partial class GraphErrors
{
    public static string MessageOf(Value error) => Wording.Cut((error["message"u8].AsString() ?? "").Trim().Split('\n')[0].TrimEnd(), 160);

    /// <summary>The words that mark an error as internal, which tell two crashes apart and hold no generated value.</summary>
    public static string SignOf(Value error) => Crash().Match(MessageOf(error)).Value.Split('"')[0];

    public static GraphErrorKind KindOf(Value error)
    {
        var (message, more) = (Wording.Cut(error["message"u8].AsString() ?? "", 2000), error["extensions"u8]);
        var code = Names.Plain(more["code"u8].AsText() ?? more["classification"u8].AsText() ?? more["errorType"u8].AsText() ?? error["errorType"u8].AsText() ?? "");
        var hasInternalCode = code.StartsWith("internal", StringComparison.Ordinal) || code is "500" or "unexpected" or "serviceerror";
        var thrown = (more["stacktrace"u8].Exists ? more : more["exception"u8])["stacktrace"u8][0].AsString() ?? "";
        return BrokenSchema().IsMatch(message) && (error["path"u8].Count > 0 || message.Contains("non-null", StringComparison.Ordinal)) ? GraphErrorKind.BrokenSchema
            : UnknownName().IsMatch(message) && error["path"u8].Count == 0 ? GraphErrorKind.UnknownName
            : Invalid().IsMatch(message) && error["path"u8].Count == 0 ? GraphErrorKind.Invalid
            : Crash().IsMatch(message) || CrashType().IsMatch(thrown) ? GraphErrorKind.Internal
            : Ordinary().IsMatch(message) || (code.Length > 0 && !hasInternalCode) ? GraphErrorKind.Ordinary
            : hasInternalCode ? GraphErrorKind.PerhapsInternal
            : GraphErrorKind.Unclear;
    }

    [GeneratedRegex("""
        ^Cannot\ return\ null\ for\ (a\ )?non-null | declared\ as\ a\ non\ null\ type | requested\ element\ is\ null\ which\ the\ schema | ^Expected\ Iterable
        | ^(Int|Float|String|Boolean|ID|Enum\ ["']\w+["'])\ cannot\ represent | ^Can't\ serialize\ value | ^Abstract\ type\ .*\ (must\ resolve|was\ resolved)
        | ^Runtime\ Object\ type\ .*\ not\ a\ possible\ type | ^Expected\ value\ of\ type\ .*\ but\ got
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex BrokenSchema();

    [GeneratedRegex("""
        ^Cannot\ query\ field | ^Unknown\ (argument|type) | FieldUndefined | UnknownArgument | does(n't|\ not)\ exist\ on\ (the\ )?type | doesn't\ accept\ argument
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex UnknownName();

    [GeneratedRegex("""
        ^Variable\ ["']\$ | ^Expected\ (value\ of\ )?type | ^Field\ ["'] | ^Syntax\ Error | cannot\ represent | ^Value\ ["'].*\ does\ not\ exist\ in
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Invalid();

    [GeneratedRegex("""
        (?i:^(an?\ )?(internal\ (server\ |system\ )?error|unexpected\ (execution\ |internal\ )?error|server\ error)|^INTERNAL_ERROR\ for\ )
        | Cannot\ (read|set|destructure)\ propert | \ is\ not\ (a\ function|iterable|a\ constructor)\b | ^\w+\ is\ not\ defined$ | Maximum\ call\ stack | Invalid\ array\ length
        | Cannot\ convert\ undefined\ or\ null | ^Invalid\ regular\ expression: | ^Invalid\ (count|time)\ value | ^URI\ malformed$
        | Object\ reference\ not\ set | Index\ was\ (out\ of\ range|outside) | Sequence\ contains\ no\ | Attempted\ to\ divide | (NullReference|NullPointer|IndexOutOf\w+|ClassCast)Exception
        | Cannot\ invoke\ " | out\ of\ bounds\ for\ length | /\ by\ zero | (?i:division\ by\ zero) | Traceback\ \( | 'NoneType' | object\ has\ no\ attribute | list\ index\ out\ of\ range
        | unsupported\ operand\ type | undefined\ method\ | nil\ pointer\ dereference | ^runtime\ error: | Call\ to\ a\ member\ function | ^(Type|Reference|Key|Attribute)Error\b
        | SQLSTATE | SQLITE_[A-Z]+ | error\ in\ your\ SQL\ syntax | syntax\ error\ at\ or\ near | near\ ".*":\ syntax\ error | invalid\ byte\ sequence\ for\ encoding
        | Invalid\ `prisma\. | \bORA-\d{5} | ECONNRE(FUSED|SET)
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Crash();

    [GeneratedRegex("^(Type|Reference)Error:", RegexOptions.ExplicitCapture)]
    private static partial Regex CrashType();

    [GeneratedRegex("""
        \b(not|no|cannot|can't|couldn't|doesn't|don't|isn't|must|should|only|already|too|invalid|unknown|missing|required|exceed\w*|limit\w*|expired|empty|duplicate\w*|conflict\w*
        |taken|wrong|bad|incorrect|insufficient|unsupported|unauthori[sz]ed|unauthenticated|authenticat\w+|forbidden|denied|permissions?|log\ ?in|out\ of|depth|complex\w*)\b
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Ordinary();
}
