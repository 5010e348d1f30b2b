namespace Plumbline.Contracts;

/// <summary>Lists of parameters.</summary>
internal static class ParameterChecks
{
    public static void Distinct(LintContext context)
    {
        var seen = new HashSet<(Value, Value)>();
        foreach (var owner in context.Index[ObjectKind.PathItem].Concat(context.Index[ObjectKind.Operation]))
        {
            var (list, hasBody, hasForm) = (context.FieldOf(owner.Value, "parameters"), false, false);
            seen.Clear();
            foreach (var item in list.Items)
            {
                var parameter = context.Index.Follow(item);
                var (name, place) = (parameter["name"u8], parameter["in"u8]);
                if (name.Kind != ValueKind.String || place.Kind != ValueKind.String)
                {
                    continue;
                }

                var (isBody, isForm) = (place.Utf8.SequenceEqual("body"u8), place.Utf8.SequenceEqual("formData"u8));
                if (!seen.Add((place.Utf8.SequenceEqual("header"u8) ? Value.Of(name.GetString().ToLowerInvariant()) : name, place)))
                {
                    context.Report(item, Repeated(name, place));
                }
                else if ((isBody && (hasBody || hasForm)) || (isForm && hasBody && !hasForm))
                {
                    context.Report(item, isBody && hasBody ? "there can be only one parameter in body" : "there cannot be parameters in both body and formData");
                }

                (hasBody, hasForm) = (hasBody || isBody, hasForm || isForm);
            }
        }
    }

    public static string Repeated(Value name, Value place) => $"the {place.GetString()} parameter {JsonText.Brief(name)} is declared twice";

    public static void FormsAreConsumed(LintContext context)
    {
        foreach (var path in context.Index.Paths)
        {
            foreach (var operation in path.Operations.Select(operation => operation.Value))
            {
                var consumes = context.FieldOf(operation["consumes"u8].Exists ? operation : context.Root, "consumes");
                var hasForm = path.Parameters.Items.Concat(context.FieldOf(operation, "parameters").Items).Any(item => context.Index.Follow(item)["in"u8].AsString() == "formData");
                if (hasForm && !consumes.Items.Any(type => MediaType.Parse(type.AsString())?.Essence is "application/x-www-form-urlencoded" or "multipart/form-data"))
                {
                    context.Report(operation, "this operation has parameters in formData, but consumes neither application/x-www-form-urlencoded nor multipart/form-data");
                }
            }
        }
    }

    public static void Described(LintContext context) =>
        context.Index[ObjectKind.Parameter].ForEach(parameter => context.Expect(parameter.Value, "this parameter", "description"));
}
