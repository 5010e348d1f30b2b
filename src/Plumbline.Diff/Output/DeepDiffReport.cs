namespace Plumbline.Diff;

/// <summary>Changes as DeepDiff's <c>to_json()</c> gives them at <c>verbose_level=2</c>.</summary>
internal static class DeepDiffReport
{
    public static void Write(IReadOnlyList<Change> changes, TextWriter writer)
    {
        var sectionOpening = "{";
        foreach (var section in changes.GroupBy(ReportKey))
        {
            var entryOpening = $"{sectionOpening}\n  \"{section.Key}\": {{";
            foreach (var change in section)
            {
                writer.Write($"{entryOpening}\n    ");
                writer.Write(VisibleText.Of($"{JsonText.Quote(change.Path)}: {Entry(change)}"));
                entryOpening = ",";
            }

            sectionOpening = "\n  },";
        }

        writer.Line(changes.Count == 0 ? "{}" : "\n  }\n}");
    }

    // To Python, 1 and 1.5 are of different types.
    private static string ReportKey(Change change) => change.Kind switch
    {
        ChangeKind.Added => change.NewPath!.Name is null ? "iterable_item_added" : "dictionary_item_added",
        ChangeKind.Removed => change.OldPath!.Name is null ? "iterable_item_removed" : "dictionary_item_removed",
        ChangeKind.Moved => "iterable_item_moved",
        _ => PythonType(change.Old) == PythonType(change.New) ? "values_changed" : "type_changes",
    };

    private static Value Entry(Change change) => change.Kind switch
    {
        ChangeKind.Added => change.New,
        ChangeKind.Removed => change.Old,
        ChangeKind.Moved => Value.ObjectOf([("new_path", Value.Of(change.NewPath!.ToDeepDiff())), ("value", change.New)]),
        _ => Value.ObjectOf(EditFields(change)),
    };

    private static IEnumerable<(string Name, Value Value)> EditFields(Change change)
    {
        if (PythonType(change.Old) != PythonType(change.New))
        {
            yield return ("old_type", Value.Of(PythonType(change.Old)));
            yield return ("new_type", Value.Of(PythonType(change.New)));
        }

        yield return ("new_value", change.New);
        yield return ("old_value", change.Old);
        if (change.NewPointer is not null)
        {
            yield return ("new_path", Value.Of(change.NewPath!.ToDeepDiff()));
        }

        if (LineDiff(change.Old.AsString(), change.New.AsString()) is { } lines)
        {
            yield return ("diff", Value.Of(lines));
        }
    }

    private static string PythonType(Value value) => value.Kind switch
    {
        ValueKind.Null => "NoneType",
        ValueKind.Boolean => "bool",
        ValueKind.Number => value.Utf8.ContainsAny(".eE"u8) ? "float" : "int",
        ValueKind.String => "str",
        ValueKind.Array => "list",
        _ => "dict",
    };

    private static string? LineDiff(string? old, string? @new) =>
        old is not null && @new is not null && (old.Contains('\n') || @new.Contains('\n')) && UnifiedDiff.Of(PythonLines(old), PythonLines(@new)) is [_, ..] lines
            ? $"--- \n+++ \n{string.Join('\n', lines)}"
            : null;

    private static string[] PythonLines(string text)
    {
        var lines = text.ReplaceLineEndings("\n").Split('\n');
        return lines[^1].Length == 0 ? lines[..^1] : lines;
    }
}
