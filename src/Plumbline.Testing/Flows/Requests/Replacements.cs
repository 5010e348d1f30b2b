using System.Globalization;
using System.Xml;
using System.Xml.Linq;

namespace Plumbline.Testing;

/// <summary>Sets parts of a payload.</summary>
internal static class Replacements
{
    /// <summary>Whether a target is a pointer to a part of the value, or to a new member of one, rather than an XPath.</summary>
    public static bool HasPlace(Value whole, string target) =>
        target.StartsWith('/') && !target.AsSpan().ContainsAny("@[(") && JsonPointer.Resolve(whole, target[..target.LastIndexOf('/')]).Kind >= ValueKind.Array;

    /// <summary>Members on the way are made. <c>-</c> and the position after the last add an item.</summary>
    /// <exception cref="StepException">The pointer leads nowhere.</exception>
    public static Value InValue(Value whole, Value target, Value part)
    {
        var pointer = target.GetString();
        return (pointer is "" or ['/', ..] ? Set(whole, [.. JsonPointer.Steps(pointer)], part) : default) is { Exists: true } changed
            ? changed
            : throw new StepException($"the payload has no place {pointer}", target);
    }

    /// <exception cref="StepException">The text is not XML, or a target selects nothing.</exception>
    public static string InXml(string text, IEnumerable<(Value Target, ValueTemplate Value)> replacements, WorkflowFrame frame, Value place)
    {
        var tree = XmlTree.TryParse(text, out var fault) ?? throw new StepException($"the payload's parts cannot be set, since {fault}", place);
        foreach (var (target, template) in replacements)
        {
            if (template.Optional(frame) is { Exists: true } value)
            {
                var nodes = FlowKeys.At(target, () => new XmlQuery(target.GetString()).Select(tree));
                var content = Writable(value.Kind == ValueKind.Null ? "" : FlowExpression.TextOf(value), template.Source);
                if (nodes.FindAll(node => TrySet(node, content)).Count == 0)
                {
                    throw new StepException($"the payload has no place {target.GetString()}", target);
                }
            }
        }

        return XmlTree.Write(tree);
    }

    private static Value Set(Value current, ReadOnlySpan<string> steps, Value part)
    {
        if (steps is not [var step, .. var rest])
        {
            return part;
        }

        var inner = Set(JsonPointer.Step(current, step), rest, part);
        return current.Kind switch
        {
            _ when !inner.Exists => default,
            <= ValueKind.Null => step == "-" ? Value.ArrayOf([inner]) : Value.ObjectOf([(step, inner)]),
            ValueKind.Array when step == "-" || step == current.Count.ToString(CultureInfo.InvariantCulture) => Value.ArrayOf([.. current.Items, inner]),
            _ => current.Kind == ValueKind.Object || JsonPointer.Step(current, step).Exists ? Graft.At(current, JsonPointer.Append("", step), inner) : default,
        };
    }

    private static string Writable(string text, Value source)
    {
        try
        {
            return XmlConvert.VerifyXmlChars(text);
        }
        catch (XmlException)
        {
            throw new StepException("the value has a character that XML cannot hold", source);
        }
    }

    private static bool TrySet(XObject node, string content)
    {
        (node as XElement)?.SetValue(content);
        (node as XAttribute)?.SetValue(content);
        (node as XText)?.Value = content;
        return node is XElement or XAttribute or XText;
    }
}
