using System.Text;
using System.Xml;

namespace Crisis.Sfc.Files;

/// <summary>
/// Streams through the element that a reader is at, by local names, as writers differ in their namespaces. Each method
/// leaves the reader at that element's end, so calls can be nested, and a child that is not looked into is passed over.
/// </summary>
internal static class XmlWalk
{
    /// <summary>Stops at every node inside.</summary>
    public static IEnumerable<XmlNodeType> Nodes(this XmlReader xml)
    {
        if (xml.IsEmptyElement)
        {
            yield break;
        }

        int depth = xml.Depth;
        while (xml.Read() && xml.Depth > depth)
        {
            yield return xml.NodeType;
        }
    }

    /// <summary>Stops at every element inside, and gives its name.</summary>
    public static IEnumerable<string> Descendants(this XmlReader xml) =>
        xml.Nodes().Where(node => node == XmlNodeType.Element).Select(_ => xml.LocalName);

    /// <summary>Stops at every element directly inside, and gives its name.</summary>
    public static IEnumerable<string> Children(this XmlReader xml)
    {
        int depth = xml.Depth + 1;
        return xml.Descendants().Where(_ => xml.Depth == depth);
    }

    /// <summary>Moves to the element's end.</summary>
    public static void PassOver(this XmlReader xml) => _ = xml.Nodes().Count();

    public static bool IsText(this XmlNodeType node) =>
        node is XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace;

    public static string InnerText(this XmlReader xml)
    {
        var text = new StringBuilder();
        foreach (XmlNodeType node in xml.Nodes())
        {
            if (node.IsText())
            {
                text.Append(xml.Value);
            }
        }

        return text.ToString();
    }

    /// <summary>The first attribute with this local name.</summary>
    public static string? Attribute(this XmlReader xml, string name)
    {
        string? value = null;
        while (value is null && xml.MoveToNextAttribute())
        {
            value = xml.LocalName == name && xml.Prefix != "xmlns" ? xml.Value : null;
        }

        xml.MoveToElement();
        return value;
    }

    /// <summary>An attribute that is true or false, or null if it is absent.</summary>
    public static bool? Flag(this XmlReader xml, string name) =>
        xml.Attribute(name) is { } value ? value is "1" or "true" : null;
}
