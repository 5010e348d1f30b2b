using Plumbline.Schema;

namespace Plumbline.Contracts;

/// <summary>Reads a parameter whose schema leaves one reading, a string or a number, without the search that <see cref="StyleReader"/> makes.</summary>
internal sealed class PlainReader(string name, Escaping escaping, bool isNumber)
{
    /// <summary>Null for any other parameter.</summary>
    public static PlainReader? For(Parameter parameter)
    {
        var hasUsualStyle = parameter.In != ParameterLocation.QueryString && parameter.Style == Parameter.DefaultStyle(parameter.In);
        if (!hasUsualStyle || parameter.Content is not null || parameter.Shape.Variants is not [var only])
        {
            return null;
        }

        var kinds = only.Expected();
        var isNumber = kinds != Kinds.None && (kinds & ~Kinds.Number) == Kinds.None;
        return isNumber || kinds == Kinds.String ? new PlainReader(parameter.Name, Layout.Of(parameter).Escaping, isNumber) : null;
    }

    /// <param name="written">The value alone, still escaped.</param>
    public Decoded Read(string written)
    {
        var text = escaping.Unescape(written);
        return Decoded.Of(isNumber && Readings.Number(text) is { Exists: true } number ? number : Value.Of(text));
    }

    /// <summary>Null where the name is repeated, since the style then decides.</summary>
    public Decoded? Read(IReadOnlyList<Field> fields)
    {
        string? written = null;
        for (var i = 0; i < fields.Count; i++)
        {
            if (fields[i].Name == name)
            {
                if (written is not null)
                {
                    return null;
                }

                written = fields[i].Text;
            }
        }

        return written is null ? Decoded.Absent : Read(written);
    }
}
