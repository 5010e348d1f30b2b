using Plumbline.Contracts;

namespace Plumbline.Pact;

/// <summary>Compares multipart bodies part by part. Boundaries, file names and parts that the pact lacks do not matter.</summary>
internal sealed class MultipartComparison(MismatchList found, bool isStrict, Value source)
{
    /// <summary>Null, with the reason, where the framing is broken.</summary>
    public static List<Field>? TryRead(PactBody body, out string? error)
    {
        error = MultipartReader.Read(body.Bytes, MultipartReader.BoundaryOf(body.Bytes) ?? body.MediaType["boundary"], out var parts);
        return error is null ? parts : null;
    }

    public void Compare(List<Field> expected, PactBody actual, RuleScope scope, string pointer)
    {
        if (TryRead(actual, out var error) is not { } sent)
        {
            found.Add(PactCategory.Body, pointer, "a multipart body", $"{BodyComparison.Show(actual)} ({error})", source);
            return;
        }

        foreach (var group in expected.GroupBy(part => part.Name))
        {
            var namesakes = sent.FindAll(part => part.Name == group.Key);
            foreach (var (index, part) in group.Index())
            {
                var step = part.Name.Length > 0 ? PathStep.Of(part.Name) : PathStep.Of(index);
                ComparePart(part, namesakes.ElementAtOrDefault(index), scope.Enter(step), JsonPointer.Append(pointer, step.ToString()));
            }
        }
    }

    private static bool IsFile(Field part) => part.FileName is not null || part.Name.Length == 0;

    private static PactBody BodyOf(Field part, Value source) => PactBody.OfBytes(part.Bytes!, part.ContentType?.ToString(), source);

    private void ComparePart(Field expected, Field? actual, RuleScope scope, string pointer)
    {
        if (actual is null || IsFile(expected) != IsFile(actual))
        {
            found.Add(PactCategory.Body, pointer, IsFile(expected) ? "a file" : "a field", actual is null ? MismatchList.Nothing : IsFile(actual) ? "a file" : "a field", source);
        }
        else if (IsFile(expected) || (expected.ContentType?.Syntax is BodySyntax.Json or BodySyntax.Xml && scope.Rule?.Matchers is not [RegexMatcher or IncludeMatcher, ..]))
        {
            new BodyComparison(found, isStrict, pointer).Compare(BodyOf(expected, source), BodyOf(actual, default), scope, isTypeFree: expected.ContentType is null);
        }
        else
        {
            ValueComparison.CompareText(found, PactCategory.Body, pointer, expected.Text, actual.Text, scope, source);
        }
    }
}
