using System.Globalization;
using System.Text;

namespace Plumbline.Pact;

/// <summary>Fills in text such as <c>/users/${id}</c> from the values that provider states gave.</summary>
internal static class StateExpression
{
    /// <summary>Undefined where a value is missing, which the context then names.</summary>
    /// <exception cref="PlumblineException">The value cannot have the generator's data type.</exception>
    public static Value Evaluate(ProviderStateGenerator generator, GenerationContext context) =>
        Fill(generator.Expression, context) is { Exists: true } value ? Convert(value, generator) : default;

    private static Value Fill(string expression, GenerationContext context)
    {
        // One name alone, with or without its braces, keeps its value's type.
        if (!expression.Contains("${", StringComparison.Ordinal))
        {
            return Find(expression, context);
        }

        if (expression is ['$', '{', .. var only, '}'] && !only.Contains('}'))
        {
            return Find(only, context);
        }

        var (text, at, isWhole) = (new StringBuilder(), 0, true);
        while (expression.IndexOf("${", at, StringComparison.Ordinal) is >= 0 and var start)
        {
            var end = expression.IndexOf('}', start) is >= 0 and var brace ? brace : throw new PlumblineException($"a ${{ is never closed in {JsonText.Quote(expression)}");
            var value = Find(expression[(start + 2)..end], context);
            text.Append(expression, at, start - at).Append(TextOf(value));
            (at, isWhole) = (end + 1, isWhole && value.Exists);
        }

        return isWhole ? Value.Of(text + expression[at..]) : default;
    }

    private static Value Find(string name, GenerationContext context)
    {
        var value = context.StateValues[name].Exists ? context.StateValues[name] : name.Split('.').Aggregate(context.StateValues, JsonPointer.Step);
        if (!value.Exists)
        {
            context.MissingStateValues.Add(name);
        }

        return value;
    }

    private static string TextOf(Value value) => value.Kind == ValueKind.Null ? "" : value.AsString() ?? value.ToString();

    private static Value Convert(Value value, ProviderStateGenerator generator)
    {
        var text = TextOf(value);
        return generator.DataType switch
        {
            null or "RAW" => value,
            "STRING" => Value.Of(text),
            "BOOLEAN" when bool.TryParse(text, out var flag) => Value.Of(flag),
            "INTEGER" when Int128.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var whole) => Value.Parse(whole.ToString(CultureInfo.InvariantCulture)),
            "DECIMAL" or "FLOAT" when decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) =>
                Value.Parse(number.ToString(CultureInfo.InvariantCulture) + (number.Scale == 0 ? ".0" : "")),
            _ => throw new PlumblineException($"{generator.Expression} must be of type {generator.DataType}, but the provider state gave {JsonText.Brief(value)}"),
        };
    }
}
