using Plumbline.Contracts;

namespace Plumbline.Consumers;

/// <summary>Equality with a value that is written as JSON.</summary>
internal static class JsonExpectation
{
    /// <summary>The number, boolean or null that text spells; undefined for other text.</summary>
    public static Value Scalar(string text) => text is "true" or "false" or "null" ? Value.Parse(text) : Readings.Number(text);

    /// <param name="json">The value.</param>
    /// <param name="standIn">Gives what a part stands for, where it is not meant as it is written.</param>
    public static Expectation Of(Value json, Func<Value, Expectation?>? standIn = null) => standIn?.Invoke(json) ?? json.Kind switch
    {
        ValueKind.Object => Expectation.Object([.. json.Members.Select(member => (member.Name, Of(member.Value, standIn)))], isWhole: true),
        ValueKind.Array => new ListOf([.. json.Items.Select(item => Of(item, standIn))]),
        _ => Expectation.Equal(json),
    };
}
