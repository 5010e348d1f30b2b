using Plumbline.Contracts;

namespace Plumbline.Testing;

/// <summary>One request for an operation, and whether the contract allows it.</summary>
public sealed partial class TestCase
{
    internal TestCase(OperationPlan plan, Draft draft) => (Plan, Draft) = (plan, draft);

    /// <summary>The method and the contract's own path template, such as <c>POST /users</c>.</summary>
    public string Operation => Described.Name;

    /// <summary>The values of the path's variables.</summary>
    public IReadOnlyDictionary<string, Value> PathParameters => ParametersIn(ParameterLocation.Path);

    /// <summary>The query parameters that are sent.</summary>
    public IReadOnlyDictionary<string, Value> Query => ParametersIn(ParameterLocation.Query);

    /// <summary>The header parameters that are sent.</summary>
    public IReadOnlyDictionary<string, Value> Headers => ParametersIn(ParameterLocation.Header);

    /// <summary>The cookie parameters that are sent.</summary>
    public IReadOnlyDictionary<string, Value> Cookies => ParametersIn(ParameterLocation.Cookie);

    /// <summary>The body before it is serialized; undefined when there is none.</summary>
    public Value Body => Draft.Body;

    /// <summary>The body's media type, as the contract writes it.</summary>
    public string? MediaType => Body.Exists ? Draft.Media?.MediaType.ToString() : null;

    /// <summary>Whether the contract allows the request, judged as it is on the wire.</summary>
    public bool IsValid => Fault is null;

    /// <summary>What is wrong with an invalid request.</summary>
    public string? Fault => Flaw?.Description;

    /// <summary>The request as it goes on the wire, before credentials and hooks.</summary>
    public ApiRequest Request { get; internal set; } = null!;

    internal OperationPlan Plan { get; }

    internal Operation Described => Plan.Operation;

    internal Draft Draft { get; }

    internal Flaw? Flaw { get; set; }

    private Dictionary<string, Value> ParametersIn(ParameterLocation location) => Described.Parameters.Zip(Draft.Parts)
        .Where(pair => pair.First.In == location && pair.Second.Exists).ToDictionary(pair => pair.First.Name, pair => pair.Second);
}

/// <summary>The way in which a request breaks the contract.</summary>
/// <param name="Spot">Where; null for the message as a whole.</param>
/// <param name="Keyword">The schema's keyword, or a word for another kind of flaw.</param>
/// <param name="Description">For people, with the part's name.</param>
/// <param name="IsPlain">Whether every fair reader of the contract would refuse the request.</param>
internal sealed record Flaw(Spot? Spot, string Keyword, string Description, bool IsPlain)
{
    /// <summary>The value that is refused.</summary>
    public Value Value { get; init; }

    /// <summary>What tells it from other flaws of this keyword at this place.</summary>
    public string Detail { get; init; } = "";

    /// <summary>The keyword in the contract.</summary>
    public Value Source { get; init; }
}
