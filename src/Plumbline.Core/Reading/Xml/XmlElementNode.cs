using System.Text;

namespace Plumbline;

/// <summary>An element or attribute, held until its siblings are known: only then is it clear what is an array.</summary>
internal sealed class XmlElementNode(string localName, string writtenName, string namespaceName, int offset)
{
    /// <summary>With a leading <c>@</c> for an attribute.</summary>
    public string LocalName => localName;

    /// <summary>The name with its prefix.</summary>
    public string WrittenName => writtenName;

    public string NamespaceName => namespaceName;

    public int Offset => offset;

    public bool IsNil { get; set; }

    /// <summary>Attributes, then elements; null when there are none.</summary>
    public List<XmlElementNode>? Children { get; private set; }

    public StringBuilder? Text { get; private set; }

    /// <summary>Where the first text that is not white space starts; null when there is none.</summary>
    public int? TextOffset { get; private set; }

    public void Add(XmlElementNode child) => (Children ??= []).Add(child);

    public void AddText(string text, int at)
    {
        (Text ??= new(text.Length)).Append(text);
        TextOffset ??= text.AsSpan().ContainsAnyExcept(" \t\r\n") ? at : null;
    }
}
