using System.Globalization;

namespace Plumbline;

/// <summary>Copies a value with one place changed.</summary>
internal static class Graft
{
    /// <param name="whole">The value.</param>
    /// <param name="pointer">The place. Its last step may be a new member.</param>
    /// <param name="value">What goes there; undefined removes what is there.</param>
    public static Value At(Value whole, string pointer, Value value)
    {
        if (pointer.Length == 0)
        {
            return value;
        }

        return whole.Exists ? Copy(new DocumentBuilder(), whole, [.. JsonPointer.Steps(pointer)], value).Build().Root : whole;
    }

    private static DocumentBuilder Copy(DocumentBuilder builder, Value current, ReadOnlySpan<string> steps, Value value)
    {
        if (steps.IsEmpty || current.Kind < ValueKind.Array)
        {
            return builder.Copy(steps.IsEmpty ? value : current);
        }

        var isRemoval = steps.Length == 1 && !value.Exists;
        if (current.Kind == ValueKind.Array)
        {
            var (target, position) = (int.TryParse(steps[0], NumberStyles.None, CultureInfo.InvariantCulture, out var index) ? index : -1, 0);
            builder.StartArray();
            foreach (var item in current.Items)
            {
                _ = position++ != target ? builder.Copy(item) : isRemoval ? builder : Copy(builder, item, steps[1..], value);
            }

            return builder.End();
        }

        var isNew = true;
        builder.StartObject();
        foreach (var (name, member) in current.Members)
        {
            isNew &= name != steps[0];
            _ = name != steps[0] ? builder.Name(name).Copy(member) : isRemoval ? builder : Copy(builder.Name(name), member, steps[1..], value);
        }

        return (isNew && steps.Length == 1 && value.Exists ? builder.Name(steps[0]).Copy(value) : builder).End();
    }
}
