using Plumbline.Contracts;
using Plumbline.Pact;

namespace Plumbline.Export;

/// <summary>Names what must exist before a request can succeed: each resource that its path picks.</summary>
internal static class PactStates
{
    /// <summary>For <c>/users/{id}/orders/{orderId}</c>, "user exists" and "order exists", each with the values that lead to it.</summary>
    public static List<ProviderState> Of(SampleRequest request)
    {
        var (states, known, noun) = (new List<ProviderState>(), new List<(string, Value)>(), "resource");
        var segments = request.Operation.Path.Split('?', '#')[0].Split('/', StringSplitOptions.RemoveEmptyEntries);
        foreach (var (position, segment) in segments.Index())
        {
            var variables = request.Parameters.Where(sample => sample.Parameter.In == ParameterLocation.Path && segment.Contains($"{{{sample.Parameter.Name}}}", StringComparison.Ordinal)).ToList();
            if (variables.Count == 0)
            {
                noun = Names.WordsOf(segment) is [.. var words, var last] ? string.Join(' ', [.. words, Names.Singular(last)]) : noun;
                continue;
            }

            known.AddRange(variables.Select(sample => (sample.Parameter.Name, sample.Value)).Except(known).ToList());
            var isCreated = position == segments.Length - 1 && request.Operation.Method is "PUT" or "POST" && request.Operation.Responses.Any(response => response.Status == "201");
            if (!isCreated && segments.ElementAtOrDefault(position + 1)?.Contains('{') != true)
            {
                states.Add(new ProviderState($"{noun} exists", Value.ObjectOf(known)));
            }
        }

        return states;
    }
}
