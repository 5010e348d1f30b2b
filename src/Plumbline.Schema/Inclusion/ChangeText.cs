namespace Plumbline.Schema;

/// <summary>Words a difference as a change from the old version to the new, and finds the line that shows it.</summary>
internal static class ChangeText
{
    /// <param name="difference">The difference.</param>
    /// <param name="sourceIsOld">True where the new version refuses more, false where it allows more.</param>
    public static string Describe(Difference difference, bool sourceIsOld)
    {
        var (old, @new) = Versions(difference, sourceIsOld);
        var name = difference.Name;
        return (difference.Kind, difference.Keyword) switch
        {
            (DifferenceKind.OnlyInSource or DifferenceKind.OnlyInTarget, _) or (_, "undeclared") => DescribeProperty(difference, old, @new, sourceIsOld),
            (_, "$ref") => "the schema changed",
            (_, "deprecated") => @new.Parts.Any(part => part.Deprecated) ? "deprecated" : "no longer deprecated",
            (_, "type" or "false") => $"type changed from {old.Types.Describe()} to {@new.Types.Describe()}",
            (_, "enum" or "const") =>
                DescribeValues(old.Values, @new.Values, difference.Source.Values?.Values.Where(value => difference.Target.Values?.Contains(value) == false), sourceIsOld),
            (_, "required") when sourceIsOld => old.Declares(name!) && old.Property(name!).HiddenBy is null ? "now required" : "added as a required property",
            (_, "required") => "no longer required",
            (_, "dependentRequired") => $"{(sourceIsOld ? "now" : "no longer")} required together with {JsonText.Quote(difference.Clause!.Trigger!)}",
            (_, "properties") => sourceIsOld ? "no longer allowed" : "now allowed",
            (_, "additionalProperties" or "unevaluatedProperties") => sourceIsOld ? "undeclared properties are now refused" : "undeclared properties are now allowed",
            (_, "patternProperties") => $"properties whose names match a pattern are now {(sourceIsOld ? "refused" : "allowed")}",
            (_, "items" or "prefixItems" or "unevaluatedItems") => $"further items are now {(sourceIsOld ? "refused" : "allowed")}",
            (_, "uniqueItems") => sourceIsOld ? "items must now be unique" : "items may now repeat",
            (_, "overlap") => sourceIsOld
                ? "oneOf branches now overlap, so a value that matches two is refused"
                : "oneOf branches no longer overlap, so a value that matched two is now valid",
            (_, "branch") => DescribeBranch(difference, sourceIsOld),
            var (_, keyword) => KeywordChange.Describe(keyword, old, @new, sourceIsOld),
        };
    }

    /// <summary>The keyword in the new version; failing that, what the old version had, or the new schema itself.</summary>
    public static SourceLocation Locate(Difference difference, bool sourceIsOld)
    {
        var (old, @new) = Versions(difference, sourceIsOld);
        var keyword = difference.Keyword is "branch" or "overlap" or "type" or "enum" && difference.Clause?.Union is { } union ? union.Keyword : difference.Keyword;
        if (difference.Name is { } name && keyword is "properties" or "undeclared")
        {
            return First([@new, old], part => part.Source["properties"].KeyOf(name)) ?? Start(@new, old);
        }

        if (!sourceIsOld && difference.Keyword == "branch" && @new.Branches is [.., var added])
        {
            return added.Source.Location;
        }

        if (keyword == "required")
        {
            return First([@new], part => sourceIsOld ? part.Source["required"].Items.FirstOrDefault(entry => entry.AsText() == difference.Name) : part.Source["properties"].KeyOf(difference.Name!))
                ?? Start(@new, old);
        }

        var written = sourceIsOld && difference.Clause is { } clause ? new Shape(clause.Owner) : @new;
        return First([written, @new], part => part.Source[keyword]) ?? First([@new], part => part.Source[KeywordChange.Twin(keyword)]) ?? Start(@new, old);
    }

    private static (Shape Old, Shape New) Versions(Difference difference, bool sourceIsOld) =>
        sourceIsOld ? (difference.Source, difference.Target) : (difference.Target, difference.Source);

    private static SourceLocation? First(Shape[] shapes, Func<SchemaNode, Value> find) =>
        shapes.SelectMany(shape => shape.Parts.Concat(Shape.Reach(shape.Branches.Count > 0 ? [] : shape.Roots)))
            .Select(find).Where(value => value.Exists).Select(value => value.Location).FirstOrDefault();

    private static SourceLocation Start(Shape @new, Shape old) =>
        (@new.Roots.Reverse().Concat(old.Roots).FirstOrDefault(root => root != SchemaNode.Anything) ?? SchemaNode.Anything).Source.Location;

    private static string DescribeProperty(Difference difference, Shape old, Shape @new, bool sourceIsOld)
    {
        var name = difference.Name!;
        var isRemoval = (difference.Kind == DifferenceKind.OnlyInTarget) != sourceIsOld;
        return (isRemoval ? @new : old).Property(name).HiddenBy switch
        {
            { } keyword => isRemoval ? $"now {keyword}, so it no longer belongs here" : $"no longer {keyword}, so it now belongs here",
            _ when !isRemoval => "property added",
            _ => difference.Keyword == "undeclared" ? "property removed, and now refused" : "property removed",
        };
    }

    private static string DescribeValues(ValueSet? old, ValueSet? @new, IEnumerable<Value>? outsiders, bool sourceIsOld)
    {
        var listed = Phrases.Values((outsiders ?? []).OrderBy(value => value.ToString(), StringComparer.Ordinal), "and");
        static string Sorted(ValueSet values) => Phrases.Values(values.Values.OrderBy(value => value.ToString(), StringComparer.Ordinal), "or");
        return (old, @new) switch
        {
            (null, null) => "the allowed values changed",
            (null, _) => $"now limited to {Sorted(@new)}",
            (_, null) => $"no longer limited to {Sorted(old)}",
            _ when !old.Values.Any(@new.Contains) => $"value changed from {Sorted(old)} to {Sorted(@new)}",
            _ => $"enum {(sourceIsOld ? "lost" : "gained")} {listed}",
        };
    }

    private static string DescribeBranch(Difference difference, bool sourceIsOld)
    {
        var keyword = difference.Clause!.Keyword;
        var source = difference.Source;
        if (source.Branches is not [.., var branch])
        {
            return sourceIsOld ? $"must now match a branch of {keyword}" : $"need no longer match a branch of {keyword}";
        }

        var tag = new Shape(branch).PinnedProperties().Where(pin => pin.Value.Values.Count == 1)
            .OrderBy(pin => pin.Key, StringComparer.Ordinal).Select(pin => $" where {pin.Key} is {JsonText.Brief(pin.Value.Values[0])}");
        return $"{keyword} branch{(branch.Name is { } name ? " " + name : tag.FirstOrDefault())} {(sourceIsOld ? "removed" : "added")}";
    }
}
