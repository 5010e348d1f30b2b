using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using Plumbline.Contracts;
using Plumbline.Schema;

namespace Plumbline.Mock;

/// <summary>Whether values are invented or taken from examples, and the seed of those that are invented.</summary>
internal readonly record struct Manner(bool IsDynamic, long Seed)
{
    public static Manner Static => default;
}

/// <summary>A caller's say in a reply's body.</summary>
/// <param name="IsAlwaysAcceptable">Whether to answer in another type when Accept allows none, as for an error.</param>
internal sealed record Content(bool IsAlwaysAcceptable = false)
{
    /// <summary>Changes the value that would be sent. If the result is not valid, the value is sent unchanged.</summary>
    public Func<Value, Recipe, Value>? Mend { get; init; }
}

/// <summary>Makes replies, and checks each against the contract before it goes out. Thread-safe.</summary>
internal sealed class ReplyMaker(ServedExamples examples)
{
    private const int Attempts = 6;

    // The server sets these, or they would change how the body is read.
    private static readonly HashSet<string> Framing =
        new(["Connection", "Content-Encoding", "Content-Length", "Keep-Alive", "Trailer", "Transfer-Encoding", "Upgrade"], StringComparer.OrdinalIgnoreCase);

    private readonly ConcurrentDictionary<object, Recipe> _recipes = [];

    /// <summary>The response that stands for success, and its status.</summary>
    public static (Response? Response, int Status) SuccessOf(Operation operation) =>
        operation.Responses.Where(response => response.Status[0] != '1')
            .OrderBy(response => response.Status switch { ['2', ..] => 0, Response.Default => 1, _ => 2 }).ThenBy(response => response.Status, StringComparer.Ordinal)
            .FirstOrDefault() is { } best
            ? (best, best.Status == Response.Default ? 200 : int.Parse(best.Status.Replace('X', '0'), CultureInfo.InvariantCulture))
            : (null, 200);

    /// <summary>The bytes of a value if they are valid for the entry. Text stands for itself in any syntax but JSON, as an example of XML does.</summary>
    public static EncodedBody? Encode(Representation entry, MediaType type, Value value)
    {
        var raw = value.Kind == ValueKind.String && type.Syntax is not (BodySyntax.Json or BodySyntax.Binary)
            ? new EncodedBody(type, Encoding.UTF8.GetBytes(value.GetString()))
            : null;
        var isValid = entry.Shape.Accepts(value);
        if (isValid && type.Syntax == BodySyntax.Json && !entry.Shape.IsBinary())
        {
            return BodyEncoder.Encode(entry, value, type);
        }

        // Where the schema asks for structure that the type has no syntax for, JSON is the best guess.
        EncodedBody?[] candidates =
            [raw, isValid ? BodyEncoder.Encode(entry, value, type) : null, isValid ? new EncodedBody(type, Encoding.UTF8.GetBytes(value.ToString())) : null];
        return Array.Find(candidates, body => body is not null && Conforms(entry, body, mustBeRead: body == raw && !isValid));
    }

    public static string FlawOf(Response response) =>
        $"No valid body can be made for the {response.Status} response, so its schema has a flaw, at {response.Key.Location}";

    public Recipe RecipeOf(Representation entry) => _recipes.GetOrAdd(entry, _ => new Recipe(entry.WholeShape, "", examples.Of(entry)));

    /// <summary>The reply that Prefer asks for, or else the usual success.</summary>
    public Reply Preferred(Operation operation, Preferences wishes, Manner manner)
    {
        var (response, status) = SuccessOf(operation);
        if (wishes.Code is { } code && !(int.TryParse(code, NumberStyles.None, CultureInfo.InvariantCulture, out status) && status is >= 200 and < 600
            && (response = operation.ResponseFor(status)) is not null))
        {
            var known = Phrases.List([.. operation.Responses.Select(other => other.Status)], "and");
            return Reply.Problem(404, $"{operation.Name} has no response {JsonText.Brief(Value.Of(code))}; it has {known}");
        }

        return response is null ? new Reply(status) : Make(response, status, wishes, manner, new Content());
    }

    public Reply Make(Response response, int status, Preferences wishes, Manner manner, Content content)
    {
        (string, string)[] headers = response.Headers.Count == 0
            ? []
            : [.. response.Headers.Where(header => !Framing.Contains(header.Name)).SelectMany(header => HeaderOf(header, manner))];
        if (response.Content.Count == 0 || status is 204 or 205 or 304)
        {
            return new Reply(status) { Headers = headers };
        }

        var offers = wishes.Negotiate(response.Content).ToList();
        offers = offers.Count == 0 && content.IsAlwaysAcceptable ? [.. default(Preferences).Negotiate(response.Content)] : offers;
        var body = offers.SelectMany(offer => ValuesOf(offer.Entry, wishes, manner, content).Select(value => Encode(offer.Entry, offer.Type, value)))
            .FirstOrDefault(found => found is not null);
        return body is not null ? new Reply(status) { Headers = [("Content-Type", body.MediaType.ToString()), .. headers], Body = body.Bytes }
            : offers.Count == 0 ? Reply.Problem(406,
                $"The response is {Phrases.List([.. response.Content.Select(entry => entry.MediaType.ToString())], "or")}, which Accept rules out")
            : wishes.Example is { } name ? Reply.Problem(404, $"The {status} response has no valid example named {JsonText.Brief(Value.Of(name))}")
            : Reply.Problem(501, FlawOf(response));
    }

    private static bool Conforms(Representation entry, EncodedBody body, bool mustBeRead)
    {
        var isValid = true;
        try
        {
            var check = new BodyCheck([entry], new PartReport(finding => isValid &= finding.Severity != Severity.Error, Strict: false)) { IsRequired = true };
            check.Run(new MessageBody(body.MediaType.ToString(), body.Bytes));
            return isValid && (!mustBeRead || BodyDecoder.Decode(entry, body.MediaType, body.Bytes).Outcome != WireOutcome.Malformed);
        }
        catch (PlumblineException)
        {
            return false;
        }
    }

    private IEnumerable<Value> ValuesOf(Representation entry, Preferences wishes, Manner manner, Content content)
    {
        var (recipe, stated) = (RecipeOf(entry), examples.Of(entry));
        var values = wishes.Example is { } name ? stated.Where(example => example.Name == name).Select(example => example.Value)
            : (manner.IsDynamic ? [] : stated.Select(example => example.Value)).Concat(Invented(recipe, manner));
        return content.Mend is { } mend ? values.SelectMany(value => (Value[])[mend(value, recipe), value]) : values;
    }

    private static IEnumerable<Value> Invented(Recipe recipe, Manner manner) => Enumerable.Range(0, Attempts)
        .Select(attempt => new Inventor(manner with { Seed = manner.Seed + attempt }) { IsSparing = attempt >= Attempts / 2 }.Invent(recipe))
        .Concat(recipe.Solved()).Where(value => value.Exists);

    private IEnumerable<(string, string)> HeaderOf(Parameter header, Manner manner)
    {
        var recipe = _recipes.GetOrAdd(header, _ => new Recipe(header.Shape, header.Name, []));
        bool Arrives(string? text) => text is not null && ParameterDecoder.Decode(header, text) is { Outcome: WireOutcome.Read } read && header.Shape.Accepts(read.Value);
        var isToken = header.Name.Length > 0 && header.Name.All(letter => letter is > ' ' and <= '~' && !"\"(),/:;<=>?@[\\]{}".Contains(letter));
        var stated = manner.IsDynamic ? [] : examples.Of(header).Select(example => example.Value).Concat(recipe.Stated);
        return stated.Concat(StandardHeaders.Guesses(header.Name, manner.Seed)).Concat(Invented(recipe, manner))
            .Select(value => ParameterEncoder.Encode(header, value)).Where(Arrives).Take(isToken ? 1 : 0).Select(text => (header.Name, text!));
    }
}
