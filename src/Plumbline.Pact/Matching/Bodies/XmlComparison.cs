using System.Globalization;

namespace Plumbline.Pact;

/// <summary>
/// Compares XML by namespace and local name, so prefixes do not matter. Order matters only among siblings of one name. A mismatch's
/// pointer has <c>@name</c> for an attribute, <c>#text</c> for text, and a position where a name repeats.
/// </summary>
internal sealed class XmlComparison(MismatchList found, bool isStrict, Value source)
{
    private static readonly string[] TextName = ["#text"];

    /// <summary>The root element; null, with the reason, for what is not well-formed.</summary>
    public static XmlElementNode? TryRead(PactBody body, out string? error)
    {
        error = null;
        try
        {
            return XmlValueReader.ReadRoot(new SourceText("<body>", Utf8Text.Encode(body.Text)), CancellationToken.None);
        }
        catch (PlumblineException fault)
        {
            error = fault.Cause;
            return null;
        }
    }

    /// <summary>What a rule's path may call an element or an attribute.</summary>
    public static string[] NamesOf(string localName, string writtenName, string namespaceName) => namespaceName.Length == 0
        ? [localName]
        : [localName, writtenName, localName is ['@', .. var bare] ? $"@{namespaceName}:{bare}" : $"{namespaceName}:{localName}"];

    public void Compare(XmlElementNode expected, PactBody actual, RuleScope scope, string pointer)
    {
        if (TryRead(actual, out var error) is not { } root)
        {
            Report(pointer, "XML", $"{BodyComparison.Show(actual)} ({error})");
        }
        else if (KeyOf(expected) != KeyOf(root))
        {
            Report(pointer, Show(expected), Show(root));
        }
        else
        {
            CompareElement(expected, root, Enter(scope, expected, 0), JsonPointer.Append(pointer, expected.LocalName));
        }
    }

    private static RuleScope Enter(RuleScope scope, XmlElementNode node, int position) => scope.EnterXml(NamesOf(node.LocalName, node.WrittenName, node.NamespaceName), position);

    private static (string Namespace, string Name) KeyOf(XmlElementNode node) => (node.NamespaceName, node.LocalName);

    private static bool IsAttribute(XmlElementNode node) => node.LocalName[0] == '@';

    private static string TextOf(XmlElementNode node) => IsAttribute(node) ? node.Text!.ToString() : node.Text?.ToString().Trim() ?? "";

    private static string Show(XmlElementNode node) =>
        IsAttribute(node) ? MismatchList.Show(TextOf(node)) : node.NamespaceName.Length == 0 ? $"<{node.LocalName}>" : $"<{node.LocalName} xmlns={JsonText.Quote(node.NamespaceName)}>";

    private void CompareElement(XmlElementNode expected, XmlElementNode actual, RuleScope scope, string pointer)
    {
        if (found.IsFull)
        {
            return;
        }

        CompareSize(actual, scope, pointer);
        if (expected.IsNil != actual.IsNil && (expected.IsNil || isStrict))
        {
            Report(pointer + "/@nil", expected.IsNil ? "true" : MismatchList.Nothing, actual.IsNil ? "true" : MismatchList.Nothing);
        }

        var (examples, sent) = ((expected.Children ?? []).ToLookup(KeyOf), (actual.Children ?? []).ToLookup(KeyOf));
        foreach (var group in examples)
        {
            CompareNamesakes([.. group], [.. sent[group.Key]], scope, JsonPointer.Append(pointer, group.Key.Name));
        }

        // Under a type matcher an element is a list, and a list may not hold things of another kind.
        foreach (var extra in sent.Where(group => !examples.Contains(group.Key)).Select(group => group.First()))
        {
            if (isStrict || (!IsAttribute(extra) && Enter(scope, extra, 0).IsTyped))
            {
                Report(JsonPointer.Append(pointer, extra.LocalName), MismatchList.Nothing, Show(extra));
            }
        }

        var (text, textScope) = (TextOf(expected), scope.EnterXml(TextName, 0));
        if (text.Length > 0 || TextOf(actual).Length > 0 || !textScope.IsInherited)
        {
            ValueComparison.CompareText(found, PactCategory.Body, pointer + "/#text", text, TextOf(actual), textScope, source);
        }
    }

    private void CompareSize(XmlElementNode actual, RuleScope scope, string pointer)
    {
        if (scope.IsInherited)
        {
            return;
        }

        var count = actual.Children?.Count(child => !IsAttribute(child)) is > 0 and var elements ? elements : TextOf(actual).Length > 0 ? 1 : 0;
        var unmet = scope.Rule!.Matchers.Select(matcher => matcher switch
        {
            TypeMatcher type when count < type.Min || count > type.Max => MatcherWords.Sized(type, "child element"),
            NotEmptyMatcher when count == 0 => "an element that is not empty",
            _ => null,
        }).ToList();
        if (unmet.Find(wanted => wanted is not null) is { } first && !(scope.Rule.AnyOf && unmet.Contains(null)))
        {
            found.Add(PactCategory.Body, pointer, first, MismatchList.Count(count, "child element"), scope.Rule.Source.Exists ? scope.Rule.Source : source);
        }
    }

    private void CompareNamesakes(XmlElementNode[] examples, XmlElementNode[] sent, RuleScope parent, string pointer)
    {
        var isList = !IsAttribute(examples[0]) && Enter(parent, examples[0], -1).IsTyped;
        var count = isList ? Math.Max(sent.Length, 1) : isStrict ? Math.Max(examples.Length, sent.Length) : examples.Length;
        for (var i = 0; i < count; i++)
        {
            var (example, actual) = (examples.ElementAtOrDefault(isList ? 0 : i), sent.ElementAtOrDefault(i));
            var place = Math.Max(examples.Length, sent.Length) > 1 ? string.Create(CultureInfo.InvariantCulture, $"{pointer}/{i}") : pointer;
            if (example is null || actual is null)
            {
                Report(place, example is null ? MismatchList.Nothing : Show(example), actual is null ? MismatchList.Nothing : Show(actual));
            }
            else if (IsAttribute(example))
            {
                ValueComparison.CompareText(found, PactCategory.Body, place, TextOf(example), TextOf(actual), Enter(parent, example, i), source);
            }
            else
            {
                CompareElement(example, actual, Enter(parent, example, i), place);
            }
        }
    }

    private void Report(string pointer, string expected, string actual) => found.Add(PactCategory.Body, pointer, expected, actual, source);
}
