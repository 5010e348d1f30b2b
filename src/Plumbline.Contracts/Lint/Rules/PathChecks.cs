using System.Text;

namespace Plumbline.Contracts;

/// <summary>Path templates, and the parameters that fill them.</summary>
internal static class PathChecks
{
    public static void NoEmptyVariable(LintContext context) => Keys(context, path => path.Utf8.IndexOf("{}"u8) >= 0, "has a variable with no name");

    public static void NoTrailingSlash(LintContext context) => Keys(context, path => path.Utf8 is [_, .., (byte)'/'], "ends with a slash");

    public static void NoQuery(LintContext context) => Keys(context, path => path.Utf8.Contains((byte)'?'), "has a query; declare parameters in query instead");

    public static void Parameters(LintContext context)
    {
        var byOutline = new Dictionary<string, Value>();
        foreach (var path in context.Index.Paths)
        {
            var (outline, variables) = Template(path.Key.GetString());
            if (!byOutline.TryAdd(outline, path.Key))
            {
                context.Report(path.Key, $"the path {JsonText.Brief(path.Key, 200)} is the same as {JsonText.Brief(byOutline[outline], 200)}, but for its variables' names", identity: "same");
            }

            foreach (var name in variables.CountBy(name => name).Where(entry => entry.Value > 1).Select(entry => entry.Key))
            {
                context.Report(path.Key, $"the path has the variable {{{name}}} twice", identity: name);
            }

            var shared = Declared(context, path.Parameters, out var isSharedWhole);
            foreach (var operation in path.Operations)
            {
                var own = Declared(context, context.FieldOf(operation.Value, "parameters"), out var isWhole);
                Match(context, path, operation, variables, [.. shared, .. own], isWhole && isSharedWhole);
            }
        }
    }

    /// <summary>A template's text with its variables' names left out, and those names.</summary>
    public static (string Outline, List<string> Variables) Template(string template)
    {
        var (outline, variables, from) = (new StringBuilder(), new List<string>(), 0);
        while (template.IndexOf('{', from) is var open and >= 0 && template.IndexOf('}', open) is var close and >= 0)
        {
            outline.Append(template, from, open + 1 - from);
            variables.AddRange(close > open + 1 ? [template[(open + 1)..close]] : []);
            from = close;
        }

        return (outline.Append(template, from, template.Length - from).ToString(), variables);
    }

    private static void Keys(LintContext context, Func<Value, bool> isWrong, string fault)
    {
        foreach (var key in context.Index.Paths.Select(path => path.Key).Where(isWrong))
        {
            context.Report(key, $"the path {JsonText.Brief(key, 200)} {fault}");
        }
    }

    /// <summary>The path parameters of a list, and whether every item could be read: one that cannot may be the one that seems missing.</summary>
    private static List<(string Name, Value Item)> Declared(LintContext context, Value list, out bool isWhole)
    {
        var declared = new List<(string Name, Value Item)>();
        isWhole = list.Kind is ValueKind.Array or ValueKind.Undefined;
        foreach (var item in list.Items)
        {
            var parameter = context.Index.Follow(item);
            var (name, place) = (parameter["name"u8], parameter["in"u8]);
            var isReadable = name.Kind is ValueKind.String or ValueKind.Number && place.Kind == ValueKind.String && !context.Index.HasFaultAt(place);
            isWhole &= isReadable;
            if (!isReadable || !place.Utf8.SequenceEqual("path"u8))
            {
                continue;
            }

            if (ParameterConstraints.NotRequiredAt(parameter) is { Exists: true } at)
            {
                context.Report(at, ParameterConstraints.NotRequired);
            }

            var text = name.AsText()!;
            if (declared.Exists(other => other.Name == text))
            {
                context.Report(item, ParameterChecks.Repeated(name, place));
            }

            declared.Add((text, item));
        }

        return declared;
    }

    private static void Match(LintContext context, LintedPath path, IndexedObject operation, List<string> variables, List<(string Name, Value Item)> declared, bool isWhole)
    {
        var unused = declared.FindAll(parameter => !variables.Contains(parameter.Name));
        var missing = isWhole ? variables.FindAll(name => !declared.Exists(parameter => parameter.Name == name)) : [];
        if (unused is [var misnamed] && missing is [var variable])
        {
            // It can only be meant for that variable, and the specification's own example of an operation has this slip.
            context.ReportMildly(misnamed.Item, $"the path parameter {JsonText.Quote(misnamed.Name)} is {{{variable}}} in the path {JsonText.Brief(path.Key, 200)}");
            return;
        }

        foreach (var (name, item) in unused)
        {
            context.Report(item, $"the path parameter {JsonText.Quote(name)} is not in the path {JsonText.Brief(path.Key, 200)}");
        }

        foreach (var name in missing.Distinct())
        {
            context.Report(operation.Value, $"the path's variable {{{name}}} has no parameter in path", operation: path.NameOf(operation), identity: name);
        }
    }
}
