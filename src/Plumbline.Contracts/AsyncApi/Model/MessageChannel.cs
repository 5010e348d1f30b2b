namespace Plumbline.Contracts;

/// <summary>A topic, queue or socket that messages pass through.</summary>
/// <param name="Id">Its key in the document, which in AsyncAPI 2 is also its address.</param>
/// <param name="Address">The template of its address; null where that is known only at run time.</param>
/// <param name="Key">The address as written, or else the id.</param>
/// <param name="Source">The channel object, after any references.</param>
internal sealed record MessageChannel(string Id, string? Address, Value Key, Value Source)
{
    /// <summary>One for each expression of the address, in its order, whether or not it is described.</summary>
    public IReadOnlyList<Parameter> Parameters { get; init; } = [];

    /// <summary>All that pass through it, either way.</summary>
    public IReadOnlyList<ChannelMessage> Messages { get; init; } = [];

    /// <summary>The servers that offer it.</summary>
    public IReadOnlyList<Broker> Brokers { get; init; } = [];

    public IReadOnlyList<WireBinding> Bindings { get; init; } = [];

    public string Name => Address is null or "" ? Id : Address;

    /// <summary>The address without the names of its parameters, which never reach the wire.</summary>
    public string? Outline => Address is null ? null : new SegmentPattern(Address).Outline;

    /// <summary>The names between braces in an address or a server's URL.</summary>
    public static IEnumerable<string> ExpressionsIn(string template) =>
        template.Split('{').Skip(1).Where(piece => piece.Contains('}')).Select(piece => piece[..piece.IndexOf('}')]);

    /// <summary>Whether an address without expressions is one of this channel's. A template that is nothing but expressions would claim them all, so it has none.</summary>
    public bool Covers(string address) => Fill(address) is { } values && Parameters.All(parameter => !values.TryGetValue(parameter.Name, out var text) || Takes(parameter, text));

    /// <summary>
    /// Where this address is another's with more parts left open, as <c>{site}/pots/{id}</c> is to <c>north/pots/{id}</c>,
    /// the parameters that stand in the same places. Otherwise null.
    /// </summary>
    public List<(Parameter Wide, Parameter Narrow)>? Generalising(MessageChannel? narrow)
    {
        // Each of the other's expressions becomes a private-use character, which only an expression can match.
        const char FirstMark = '\uE000';
        var marks = narrow?.Parameters.Select((parameter, index) => (Parameter: parameter, Text: ((char)(FirstMark + index)).ToString())).ToList() ?? [];
        if (narrow?.Outline?.Split("{}") is not { } literals || literals.Length != marks.Count + 1
            || Fill(literals[0] + string.Concat(marks.Zip(literals.Skip(1), (mark, literal) => mark.Text + literal))) is not { } values)
        {
            return null;
        }

        var shared = new List<(Parameter, Parameter)>();
        foreach (var parameter in Parameters.Where(parameter => values.ContainsKey(parameter.Name)))
        {
            var text = values[parameter.Name];
            if (marks.Find(mark => mark.Text == text).Parameter is { } counterpart)
            {
                shared.Add((parameter, counterpart));
            }
            else if (!Takes(parameter, text))
            {
                return null;
            }
        }

        return shared.Count == marks.Count ? shared : null;
    }

    private static bool Takes(Parameter parameter, string text) => parameter.Shape.Accepts(Readings.Inner(parameter.Shape, text));

    /// <summary>The text that each expression stands for in an address; null where the address does not fit the template.</summary>
    private Dictionary<string, string>? Fill(string address)
    {
        var (patterns, segments, values) = (Address?.Split('/') ?? [], address.Split('/'), new Dictionary<string, string>());
        return patterns.Length == segments.Length && new SegmentPattern(Address!).LiteralLength > 0
            && patterns.Zip(segments).All(pair => new SegmentPattern(pair.First).Matches(pair.Second, values)) ? values : null;
    }
}

/// <summary>One of an AsyncAPI document's servers.</summary>
/// <param name="Key">Its name as written.</param>
/// <param name="Protocol">As written, such as <c>kafka</c>.</param>
/// <param name="Server">Its host and path.</param>
/// <param name="Security">The alternatives, of which whoever connects must meet one.</param>
/// <param name="Source">The server object, after any references.</param>
/// <param name="Lost">Whether a flaw hides some of its security.</param>
internal sealed record Broker(Value Key, Value Protocol, Server Server, IReadOnlyList<SecurityAlternative> Security, Value Source, LostParts Lost)
{
    public string Name => Key.GetString();
}

/// <summary>A field of a protocol's binding that decides where a message goes or what goes with it.</summary>
/// <param name="Name">Such as <c>kafka.topic</c>.</param>
/// <param name="Text">Its value, equal for equal values.</param>
/// <param name="Source">As written.</param>
internal sealed record WireBinding(string Name, string Text, Value Source);
