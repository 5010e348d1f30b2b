namespace Plumbline.Consumers;

/// <summary>Changes or adds the tag, attribute or alias that names a field in JSON. The code's own name stays, so its uses need no change.</summary>
internal static class WireNames
{
    /// <param name="code">The file that declares the field.</param>
    /// <param name="declared">The field.</param>
    /// <param name="wanted">Its name in the contract.</param>
    /// <param name="files">The consumer's files, which tell which serialiser it uses.</param>
    public static List<Edit>? Set(Code code, FieldDeclaration declared, string wanted, List<SourceFile> files)
    {
        var field = declared.Field;
        if (!Spelling.IsInert(wanted) || declared.Owner.Members.Count(member => member is FieldSyntax other && field.Type is not null && other.Type?.Start == field.Type.Start) > 1)
        {
            return null;
        }

        if (field.WireName is { IsBare: false } written)
        {
            // An accessor or a constructor's parameter may repeat it.
            var repeats = declared.Owner.Members.SelectMany(member => member is FunctionSyntax function ? function.Parameters.SelectMany(parameter => parameter.Decorators).Concat(function.Decorators) : [])
                .SelectMany(annotation => annotation.Descendants()).OfType<TextSyntax>().Where(text => text.Value == written.Value);
            return [.. repeats.Prepend(written).Select(text => Respelling.ContentOf(code, text))
                .Select(place => code.File.Text.AsSpan(place.Start).StartsWith(written.Value) ? Edit.Replace(place, wanted) : default)];
        }

        return code.File.Language switch
        {
            Language.Go => [Tag(code, field, wanted)],
            Language.CSharp => (Use(files, "System.Text.Json", "FromJsonAsync", "AsJsonAsync", "JsonSerializer.Deserialize"), Use(files, "Newtonsoft.Json")) switch
            {
                (_, false) => Annotate(code, declared, "System.Text.Json.Serialization", "JsonPropertyName", wanted),
                (false, true) => Annotate(code, declared, "Newtonsoft.Json", "JsonProperty", wanted),
                _ => null,
            },
            _ => (Use(files, "com.fasterxml.jackson"), Use(files, "com.google.gson")) switch
            {
                (true, false) => Annotate(code, declared, "com.fasterxml.jackson.annotation", "JsonProperty", wanted),
                (false, true) => Annotate(code, declared, "com.google.gson.annotations", "SerializedName", wanted),
                _ => null,
            },
        };
    }

    private static bool Use(List<SourceFile> files, params string[] words) => files.Exists(file => words.Any(word => file.Text.Contains(word, StringComparison.Ordinal)));

    private static Edit Tag(Code code, FieldSyntax field, string wanted) =>
        Array.Find(field.Decorators, tag => tag.Callee is NameSyntax { Name: "json" }) is { Arguments: [var name, ..] } ? code.Insert(name.Start, wanted)
        : field.Decorators is [var first, ..] ? code.File.Text[first.Start - 1] == '`' ? code.Insert(first.Start, $"json:\"{wanted}\" ") : default
        : code.Insert(field.End, $" `json:\"{wanted}\"`");

    private static List<Edit>? Annotate(Code code, FieldDeclaration declared, string package, string attribute, string wanted)
    {
        var (field, isJava) = (declared.Field, code.File.Language == Language.Java);
        if (field.Decorators.Any(other => JavaWireNames.NameOf(other) == attribute))
        {
            return null;
        }

        List<ImportSyntax> imports = [.. code.Tree.Body.OfType<ImportSyntax>().Where(import => code.Layout.StartsLine(import.Start) && code.Layout.EndsLine(import.End)
            && !code.TextOf(import).Contains("static ", StringComparison.Ordinal) && !code.TextOf(import).StartsWith("global", StringComparison.Ordinal))];
        var isImported = imports.Exists(import => import.Module == package && (!isJava || import.Member is "*" || import.Member == attribute));
        var isParameter = declared.Owner.Members.Any(member => member is FunctionSyntax function && function.Parameters.Any(parameter => parameter.Target.Start == field.Name.Start));
        var name = imports.Count == 0 ? $"{package}.{attribute}" : attribute;
        var text = isJava ? $"@{name}(\"{wanted}\")" : $"[{(isParameter ? "property: " : "")}{name}(\"{wanted}\")]";
        var annotation = !isParameter && code.Layout.StartsLine(field.Start) ? code.InsertBeforeLine(field.Start, text) : code.Insert(field.Start, text + " ");
        if (isImported || imports.Count == 0)
        {
            return [annotation];
        }

        var line = isJava ? $"import {package}.{attribute};" : $"using {package};";
        var before = imports.FindLast(import => string.CompareOrdinal(code.TextOf(import).TrimEnd(';'), line.TrimEnd(';')) < 0);
        return [annotation, before is null ? code.InsertBeforeLine(imports[0].Start, line) : code.InsertAfterLine(before.Start, line, before.Start)];
    }
}
