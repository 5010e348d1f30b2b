using System.Buffers;
using System.Text;

namespace Plumbline.Schema;

/// <summary>URI templates by RFC 6570, with the erratum that allows an apostrophe in literal text.</summary>
internal static class UriTemplateSyntax
{
    private static readonly SearchValues<byte> LiteralCharacters =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789!#$&'()*+,-./:;=?@[]_~"u8);

    private static readonly SearchValues<byte> NameCharacters =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_."u8);

    public static bool IsTemplate(ReadOnlySpan<byte> text)
    {
        while (text.IndexOf((byte)'{') is var open and >= 0)
        {
            var close = text.IndexOf((byte)'}');
            if (close < open || !IsLiteral(text[..open]) || !IsExpression(text[(open + 1)..close]))
            {
                return false;
            }

            text = text[(close + 1)..];
        }

        return IsLiteral(text);
    }

    private static bool IsLiteral(ReadOnlySpan<byte> text) => UriSyntax.IsMadeOf(text, LiteralCharacters, allowPrivateUse: true);

    private static bool IsExpression(ReadOnlySpan<byte> text)
    {
        var variables = !text.IsEmpty && "+#./;?&=,!@|"u8.Contains(text[0]) ? text[1..] : text;
        foreach (var place in variables.Split((byte)','))
        {
            if (!IsVariable(variables[place]))
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsVariable(ReadOnlySpan<byte> text)
    {
        var colon = text.IndexOf((byte)':');
        var name = colon >= 0 ? text[..colon] : text.EndsWith((byte)'*') ? text[..^1] : text;
        return (colon < 0 || IsPrefixLength(text[(colon + 1)..]))
            && !name.IsEmpty && name[0] != '.' && name[^1] != '.' && name.IndexOf(".."u8) < 0
            && Ascii.IsValid(name) && UriSyntax.IsMadeOf(name, NameCharacters);
    }

    private static bool IsPrefixLength(ReadOnlySpan<byte> text) =>
        text.Length is >= 1 and <= 4 && text[0] != '0' && !text.ContainsAnyExceptInRange((byte)'0', (byte)'9');
}
