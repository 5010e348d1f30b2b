namespace Plumbline.Diff;

/// <summary>Stores the change between two values, and replays or undoes it.</summary>
public static class Patches
{
    /// <summary>The words for the formats on a command line.</summary>
    public static Vocabulary<PatchFormat?> Formats { get; } = new([("delta", PatchFormat.Delta), ("json-patch", PatchFormat.JsonPatch), ("merge-patch", PatchFormat.MergePatch)]);

    /// <summary>The patch that turns one value into another, with its exact numbers. The order of members is no change.</summary>
    /// <param name="old">The value before.</param>
    /// <param name="new">The value after.</param>
    /// <param name="format">The patch's format.</param>
    /// <param name="options">They guide which list items are paired, and never leave a change out.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="PlumblineException">The format cannot express the change, or a value was read with a repeated key.</exception>
    public static Value Create(Value old, Value @new, PatchFormat format, DiffOptions? options = null, CancellationToken cancellationToken = default)
    {
        RequireWhole(old, nameof(old));
        RequireWhole(@new, nameof(@new));
        var pairing = new ExactPairing(old, @new, options ?? new DiffOptions(), cancellationToken);
        return format switch
        {
            PatchFormat.Delta => DeltaWriter.Write(new EditFinder(pairing, cancellationToken).Between(old, @new)),
            PatchFormat.JsonPatch => JsonPatchWriter.Write(new EditFinder(pairing, cancellationToken).Between(old, @new)),
            PatchFormat.MergePatch => MergePatch.Create(old, @new, pairing, cancellationToken),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
    }

    /// <summary>The document with the whole patch applied. The document itself is immutable.</summary>
    /// <param name="document">The value to start from.</param>
    /// <param name="patch">The patch.</param>
    /// <param name="format">When null, a list is a JSON Patch, an object with the delta's marker is a delta, and all else is a merge patch.</param>
    /// <param name="reverse">Whether to undo the patch, which must be a delta.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="PlumblineException">The patch is malformed or does not fit the document, or either was read with a repeated key.</exception>
    public static Value Apply(Value document, Value patch, PatchFormat? format = null, bool reverse = false, CancellationToken cancellationToken = default)
    {
        RequireWhole(document, nameof(document));
        RequireWhole(patch, nameof(patch));
        return (format ?? Detect(patch), reverse) switch
        {
            (PatchFormat.Delta, false) => DeltaApplier.Apply(document, DeltaReader.Read(patch), "was made from", cancellationToken),
            (PatchFormat.Delta, true) => DeltaApplier.Apply(document, DeltaReader.Read(patch)?.Reversed(), "leads to", cancellationToken),
            (PatchFormat.JsonPatch, false) => JsonPatchApplier.Apply(document, patch, cancellationToken),
            (PatchFormat.JsonPatch, true) => throw NotReversible("a JSON Patch", patch),
            (PatchFormat.MergePatch, false) => MergePatch.Apply(document, patch, cancellationToken),
            (PatchFormat.MergePatch, true) => throw NotReversible("a merge patch", patch),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };
    }

    /// <summary>The delta that undoes this one.</summary>
    /// <exception cref="PlumblineException">The value is not a well-formed delta.</exception>
    public static Value Reverse(Value delta)
    {
        RequireWhole(delta, nameof(delta));
        return DeltaWriter.Write(DeltaReader.Read(delta)?.Reversed());
    }

    /// <summary>Writes a patched document as JSON, with a line end after it.</summary>
    /// <param name="writer">Where the text goes.</param>
    /// <param name="patched">The value to write.</param>
    /// <param name="original">The document whose indentation and line ends to follow. JSON on one line gives one line; YAML and XML give two spaces.</param>
    public static void Write(TextWriter writer, Value patched, Value original)
    {
        ArgumentNullException.ThrowIfNull(writer);
        RequireDefined(patched, nameof(patched));
        RequireDefined(original, nameof(original));
        DocumentLayout.Of(original.Document.Source).Write(writer, patched);
    }

    private static PatchFormat Detect(Value patch)
    {
        if (patch.Kind == ValueKind.Array)
        {
            return PatchFormat.JsonPatch;
        }

        if (patch[DeltaSyntax.Marker].Exists)
        {
            return PatchFormat.Delta;
        }

        // Any object is a valid merge patch, so these mistakes would be merged into the document without a word.
        var lookalike = patch switch
        {
            _ when patch["op"].AsString() is "add" or "remove" or "replace" or "move" or "copy" or "test" && patch["path"].Exists => "one JSON Patch operation without its list",
            _ when patch[DeltaSyntax.Version].Exists && patch[DeltaSyntax.Edits].Kind == ValueKind.Array => $"a delta without its \"{DeltaSyntax.Marker}\" member",
            _ when patch[DeltaSyntax.Version].Exists && patch["changes"].Kind == ValueKind.Array => "a report of differences, not a delta",
            _ => null,
        };
        return lookalike is null ? PatchFormat.MergePatch : throw new PlumblineException($"this looks like {lookalike}; if it is a merge patch, give its type as merge-patch", patch.Location);
    }

    private static PlumblineException NotReversible(string kind, Value patch) =>
        new($"only a delta can be reversed; this is {kind}, which does not hold the values that it replaces", patch.Location);

    private static void RequireDefined(Value value, string parameter)
    {
        if (!value.Exists)
        {
            throw new ArgumentException("The value is undefined.", parameter);
        }
    }

    // The reader kept only the last of a repeated key, so what is written from this value would lose the others.
    private static void RequireWhole(Value value, string parameter)
    {
        RequireDefined(value, parameter);
        if (value.Document.DuplicateKeys.Count == 0)
        {
            return;
        }

        var inside = JsonPointer.Between(value.Document.Root, value) + "/";
        if (value.Document.DuplicateKeys.FirstOrDefault(key => key.Pointer.StartsWith(inside, StringComparison.Ordinal)) is { } repeated)
        {
            throw new PlumblineException($"the key {JsonText.Quote(repeated.Name)} is repeated, and its value on line {repeated.Dropped.Line} would be lost; keep one of the two", repeated.Kept);
        }
    }
}
