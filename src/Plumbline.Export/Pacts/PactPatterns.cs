using System.Text.RegularExpressions;
using Plumbline.Contracts;
using Plumbline.Pact;
using Plumbline.Schema;

namespace Plumbline.Export;

/// <summary>Regexes for what schemas say of text. Each matches a whole value, and means the same in Ruby's, Java's and JavaScript's dialects.</summary>
internal static partial class PactPatterns
{
    private const int MostListed = 500;
    private const string Anything = @"[\s\S]*";
    private const string Date = @"\d{4}-\d{2}-\d{2}";

    // Pact's own matchers for times take one layout, and RFC 3339 has several.
    private const string Time = @"\d{2}:\d{2}:\d{2}(\.\d+)?([Zz]|[+-]\d{2}:\d{2})";

    public static string Literal(string text) => string.Concat(text.Select(letter => letter switch
    {
        < ' ' => $@"\x{(int)letter:X2}",
        _ => @"\^$.|?*+()[]{}".Contains(letter) ? $@"\{letter}" : $"{letter}",
    }));

    /// <summary>Null unless every one of the schemas lists its values.</summary>
    public static string? ForValues(List<Shape> variants) =>
        variants.TrueForAll(variant => variant.Values is not null)
        && variants.SelectMany(variant => variant.Values!.Values).Select(value => (value.IsInteger ? ScalarMatchers.Plain(value) : value).AsText()).OfType<string>().Distinct().ToList()
            is { Count: > 0 and <= MostListed } texts
            ? $"^({string.Join('|', texts.OrderByDescending(text => text.Length).Select(Literal))})$"
            : null;

    /// <summary>Null where one of the schemas takes any text, or says what a regex cannot.</summary>
    public static string? ForText(List<Shape> variants, string example)
    {
        var each = variants.Select(variant => ForValues([variant]) ?? ForPattern(variant) ?? ForFormat(variant.Format)).Distinct().ToList();
        var regex = ForValues(variants) ?? (each.Contains(null) ? null : string.Join('|', each));
        try
        {
            return regex is not null && PactRegex.Of(regex).IsMatch(example) ? regex : null;
        }
        catch (Exception error) when (error is PlumblineException or PatternBudgetException)
        {
            return null;
        }
    }

    /// <summary>Some verifiers match each comma-separated piece of a header alone, so only a value with no comma is held to its schema.</summary>
    public static string ForHeader(List<Shape> shapes, string example)
    {
        var variants = shapes.SelectMany(shape => shape.Variants).ToList();
        return variants.TrueForAll(variant => variant.Types == Kinds.Integer) ? ForValues(variants) ?? @"^-?\d+$"
            : (variants.TrueForAll(variant => variant.Types == Kinds.String) && !example.Contains(',') ? ForText(variants, example) : null) ?? "^.*$";
    }

    private static string? ForFormat(string? format) => format switch
    {
        "uuid" => "^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$",
        "date" => $"^{Date}$",
        "time" => $"^{Time}$",
        "date-time" => $"^{Date}[Tt ]{Time}$",
        "email" => "^.+@.+$",
        "ipv4" => @"^\d{1,3}(\.\d{1,3}){3}$",
        "uri" => "^[A-Za-z][A-Za-z0-9+.-]*:.*$",
        _ => null,
    };

    /// <summary>A schema's pattern may match anywhere in a value, unless it says otherwise.</summary>
    private static string? ForPattern(Shape variant) =>
        variant.Parts.Where(part => part.String?.Pattern is not null).Select(part => part.Source["pattern"].AsString()).FirstOrDefault() switch
        {
            null => null,
            var pattern when Unportable().IsMatch(pattern) => null,
            ['^', .., not '\\', '$'] and var whole when !whole.Contains('|') => whole,
            var pattern => $"^{Anything}(?:{pattern}){Anything}$",
        };

    /// <summary>Escapes of letters and digits other than the common ones, lookbehind, names, flags, and classes that are empty or seem nested.</summary>
    [GeneratedRegex(@"\\[A-Za-z0-9-[dswtnr]]|\(\?[^:=!]|\[\^?\]|\[[^\]]*(\[|&&)|\[\^[^\]]*\\[dsw]|\\[dsw]-[^\]]|\{(?![0-9]+(,[0-9]*)?\})|[^ -~]")]
    private static partial Regex Unportable();
}
