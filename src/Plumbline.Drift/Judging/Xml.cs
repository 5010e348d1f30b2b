namespace Plumbline.Drift;

/// <summary>The names that an XML element's text and attributes get as members of an object.</summary>
internal static class Xml
{
    public const string Text = "#text";

    public static bool IsElement(string name) => name is not (Text or ['@', ..]);
}
