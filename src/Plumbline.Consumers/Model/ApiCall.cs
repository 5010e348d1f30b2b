using Plumbline.Schema;

namespace Plumbline.Consumers;

/// <summary>
/// One way in which a consumer sends a request, and what it does with the reply. A line that sends for several callers gives
/// one of these for each; they belong together when they reach one operation from one <see cref="UrlPiece.Site"/>.
/// </summary>
internal sealed class ApiCall
{
    /// <summary>The expression that hands the URL to the HTTP library, such as <c>fetch(...)</c> or <c>http.NewRequest(...)</c>.</summary>
    public required Place Site { get; init; }

    /// <summary>The library, as messages name it: <c>fetch</c>, <c>axios</c>, <c>requests</c>. For a recording: <c>pact</c>, <c>har</c>, <c>arazzo</c>.</summary>
    public required string Library { get; init; }

    /// <summary>In upper case. Null where it cannot be known.</summary>
    public required string? Method { get; init; }

    /// <summary>The call that names the method, where a caller passes it in.</summary>
    public Place MethodSite { get; init; }

    /// <summary>The URL up to its query, with the client's base first. A base that cannot be known is a hole.</summary>
    public required IReadOnlyList<UrlPiece> Url { get; init; }

    /// <summary>Names the operation in place of <see cref="Url"/>, as a flow's step may.</summary>
    public string? OperationId { get; init; }

    /// <summary>From the URL and from the library's own arguments.</summary>
    public SentValue Query { get; init; } = SentValue.Nothing;

    public SentValue Headers { get; init; } = SentValue.Unknown;

    /// <summary>Null where no body is sent.</summary>
    public SentValue? Body { get; init; }

    /// <summary>True where the body is a form or multipart, whose values are text whatever their type in the code.</summary>
    public bool BodyIsForm { get; init; }

    /// <summary>The status that a recording shows or expects. A request that is meant to be refused is not judged.</summary>
    public int? ExpectedStatus { get; set; }

    /// <summary>True where the library throws on a status of failure, as axios does.</summary>
    public bool ThrowsOnFailure { get; init; }

    /// <summary>Whether the code looks at the status, catches what is thrown, or leaves the whole reply to a caller that we cannot see.</summary>
    public bool HandlesErrors { get; set; }

    /// <summary>
    /// True where a function was followed with unknown arguments, though it has callers that were followed too. If this call
    /// cannot be matched, those speak for it, and it is not counted.
    /// </summary>
    public bool IsSpokenFor { get; set; }

    /// <summary>The calls through which <see cref="Site"/> was reached, outermost first.</summary>
    public IReadOnlyList<Place> Callers { get; init; } = [];

    /// <summary>The calls whose value is the reply. They differ from <see cref="Site"/> where a request is built first and sent later.</summary>
    public HashSet<Place> Senders { get; } = [];

    public List<FieldRead> Reads { get; } = [];

    /// <summary>Where code asks whether a reply has a field, as in <c>"x" in data</c>. That needs nothing, but must follow a new name.</summary>
    public HashSet<(string Pointer, Place Place)> PresenceTests { get; } = [];

    public List<FieldUse> Uses { get; } = [];

    /// <summary>The statuses that the code compares the reply's with.</summary>
    public List<(int Status, Place Place)> Statuses { get; } = [];
}

/// <summary>A stretch of a URL: known text, or a hole.</summary>
/// <param name="Text">Null for a hole.</param>
/// <param name="Written">Where the text stands in the source. It spells exactly the text only if it has no escapes.</param>
/// <param name="Site">The outermost call that passes this piece in, or else the <see cref="ApiCall.Site"/>. Findings about the piece go there.</param>
internal sealed record UrlPiece(string? Text, Place Written, Place Site)
{
    /// <summary>What fills a hole: a parameter, field or environment variable. Calls whose bases have one name go to one service.</summary>
    public string? Name { get; init; }

    /// <summary>True for a hole that cannot hold a slash: a number, or what was escaped.</summary>
    public bool IsSegment { get; init; }

    /// <summary>The types that a hole's value may have, before it is made text.</summary>
    public Kinds Kinds { get; init; } = Kinds.All;
}
